// Times that are stored as text. The patterns are for SPARQL's REGEX too, so they use nothing that engines read differently.
import { literal, type Term } from './terms.ts';
import { TIME_TEXT_TYPES } from './vocabularies/times.ts';
import { xsd } from './vocabulary.ts';

const YEAR = '-?[0-9]{4}';
const MONTH = `${YEAR}-(0[1-9]|1[0-2])`;
const DAY = `${MONTH}-(0[1-9]|[12][0-9]|3[01])`;
const CLOCK = 'T[0-9][0-9]:[0-9][0-9](:[0-9][0-9]([.][0-9]+)?)?';
const ZONE = '(Z|[+-][0-9][0-9]:[0-9][0-9])';

export const TIME_TEXT = { year: `^${YEAR}$`, month: `^${MONTH}$`, day: `^${DAY}(${CLOCK})?${ZONE}?$` };

const FORMS = [
  { pattern: new RegExp(TIME_TEXT.day), datatype: xsd.date },
  { pattern: new RegExp(TIME_TEXT.month), datatype: xsd.gYearMonth },
  { pattern: new RegExp(TIME_TEXT.year), datatype: xsd.gYear },
];

/**
 * An EDTF or W3CDTF literal, or a string, as the XSD time that it spells. Any other term is returned as it is. So is
 * the string "1850", which may as well be a number, and EDTF's uncertain dates and intervals, such as `185X` and `1850/..`.
 */
export function asTime(term: Term): Term {
  if (term.termType !== 'Literal') return term;
  const { value, language, datatype } = term;
  const isString = language !== '' || datatype.value === xsd.string;
  if (!isString && !TIME_TEXT_TYPES.includes(datatype.value)) return term;
  const form = FORMS.find(({ pattern }) => pattern.test(value));
  if (!form || (isString && form.datatype === xsd.gYear)) return term;
  return literal(value, value.includes('T') ? xsd.dateTime : form.datatype);
}
