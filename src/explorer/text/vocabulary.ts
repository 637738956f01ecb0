import type { NamedFragment as Term } from '../operations.generated.ts';

export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const RDF_TYPE = `${RDF}type`;
/** Written in full, as the data may have its own meaning for the prefix `rdf:`. */
export const TYPE_CHAIN = `<${RDF_TYPE}> : ?`;

const NUMBER_TYPE = /XMLSchema#(?:\w*[iI]nt(?:eger)?|decimal|double|float|\w*(?:[lL]ong|[sS]hort|[bB]yte))$/;
const TIME_TYPE = /XMLSchema#(?:date|dateTime|dateTimeStamp|gYear|gYearMonth)$/;
const STRING_TYPE = /(?:XMLSchema#string|#langString)$/;
const TIME_TEXT_TYPE = /\/datatypes\/edtf|\/W3CDTF$/i;
/** What `during` reads in a text. A bare year is a time only under one of the types above. */
const TIME_TEXT = /^-?\d{4}(?:-(?:0[1-9]|1[0-2])(?:-[0-3]\d(?:T\d\d:\d\d[\d:.]*)?(?:Z|[+-]\d\d:\d\d)?)?)?$/;
/** With a leading zero it is a code. */
const NUMBER_TEXT = /^\s*[+-]?(?:0|[1-9]\d*)(?:\.\d+)?\s*$/;

export type Literal = Pick<Term, 'datatype' | 'label'>;

/** The two sorts of value that a range can select. */
export type Quantity = 'number' | 'time';

export function quantityOf(term: Literal | null | undefined): Quantity | undefined {
  const datatype = term?.datatype ?? '';
  if (!term) return undefined;
  if (NUMBER_TYPE.test(datatype)) return 'number';
  const mayBeTimeText =
    TIME_TEXT_TYPE.test(datatype) || (STRING_TYPE.test(datatype) && !spellsNumber(term) && term.label.includes('-'));
  return TIME_TYPE.test(datatype) || (mayBeTimeText && TIME_TEXT.test(term.label)) ? 'time' : undefined;
}

/** Such a text is shown as it is stored, since it may be a postal code. It can still be put in a range. */
export const spellsNumber = (term: Literal | null | undefined): boolean =>
  STRING_TYPE.test(term?.datatype ?? '') && NUMBER_TEXT.test(term?.label ?? '');

/** What a range over these values would select: the first quantity among them, or numbers if most of them spell one. */
export function quantityAmong(terms: readonly (Literal | null | undefined)[]): Quantity | undefined {
  const areSpelled = terms.filter(spellsNumber).length > terms.length / 2;
  return terms.map(quantityOf).find(Boolean) ?? (areSpelled ? 'number' : undefined);
}

/** Many datasets store a year as a plain number. */
export const isYear = (text: string): boolean => /^(?:1\d|20)\d\d$/.test(text);

/** Any other IRI, such as `javascript:…`, must not become a link. */
export function isWebAddress({ kind, value }: Pick<Term, 'kind' | 'value'>): boolean {
  return kind === 'IRI' && /^https?:\/\//i.test(value);
}
