import { DCTERMS } from './namespaces.ts';

/** Datatypes other than XSD's whose literals may be a year, a month or a day, as ISO 8601 writes them. */
export const TIME_TEXT_TYPES: readonly string[] = [
  ...['', '/EDTF', '/EDTF-level0', '/EDTF-level1', '/EDTF-level2'].map(
    (level) => `http://id.loc.gov/datatypes/edtf${level}`,
  ),
  'http://id.loc.gov/datatypes/EDTF',
  `${DCTERMS}W3CDTF`,
];
