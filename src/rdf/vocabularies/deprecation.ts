import { OWL, rdf, rdfs } from '../vocabulary.ts';
import { ADMS, DCTERMS, MADS, OBO, OBO_IN_OWL, schemaOrg, WIKIBASE, within } from './namespaces.ts';

/** A statement that marks its subject as no longer to be used. */
export interface DeprecationMark {
  readonly property: string;
  /** The IRIs, or the texts of the literals, that make it a mark. Without them, any value does. */
  readonly values?: readonly string[];
}

const EU_AUTHORITY = 'http://publications.europa.eu/resource/authority/';

export const DEPRECATION_MARKS: readonly DeprecationMark[] = [
  { property: `${OWL}deprecated`, values: ['true', '1'] },
  { property: rdf.type, values: [...within(OWL, 'DeprecatedClass DeprecatedProperty'), `${MADS}DeprecatedAuthority`] },
  { property: rdfs.subClassOf, values: [`${OBO_IN_OWL}ObsoleteClass`] },
  { property: 'http://www.w3.org/2003/06/sw-vocab-status/ns#term_status', values: ['deprecated', 'archaic'] },
  {
    property: `${ADMS}status`,
    values: [
      ...within('http://purl.org/adms/status/', 'Deprecated Withdrawn'),
      ...within(`${EU_AUTHORITY}dataset-status/`, 'DEPRECATED WITHDRAWN'),
    ],
  },
  {
    property: 'http://publications.europa.eu/ontology/euvoc#status',
    values: [`${EU_AUTHORITY}concept-status/DEPRECATED`],
  },
  { property: `${WIKIBASE}rank`, values: [`${WIKIBASE}DeprecatedRank`] },
  // IAO_0100001 is "term replaced by" in the OBO ontologies.
  ...[`${DCTERMS}isReplacedBy`, ...schemaOrg('supersededBy'), `${OBO}IAO_0100001`].map((property) => ({ property })),
];
