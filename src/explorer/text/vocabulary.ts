import type { NamedFragment as Term } from '../operations.generated.ts';

export const RDF_TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';
/** Written in full, as the data may have its own meaning for the prefix `rdf:`. */
export const TYPE_CHAIN = `<${RDF_TYPE}> : ?`;

const NUMBER_TYPE = /XMLSchema#(?:\w*[iI]nt(?:eger)?|decimal|double|float|\w*(?:[lL]ong|[sS]hort|[bB]yte))$/;
const TIME_TYPE = /XMLSchema#(?:date|dateTime|dateTimeStamp|gYear|gYearMonth)$/;

/** The two sorts of value that a range can select. */
export type Quantity = 'number' | 'time';

export function quantityOf(term: Pick<Term, 'datatype'> | null | undefined): Quantity | undefined {
  const datatype = term?.datatype ?? '';
  if (NUMBER_TYPE.test(datatype)) return 'number';
  return TIME_TYPE.test(datatype) ? 'time' : undefined;
}

/** Many datasets store a year as a plain number. */
export const isYear = (text: string): boolean => /^(?:1\d|20)\d\d$/.test(text);

/** Any other IRI, such as `javascript:…`, must not become a link. */
export function isWebAddress({ kind, value }: Pick<Term, 'kind' | 'value'>): boolean {
  return kind === 'IRI' && /^https?:\/\//i.test(value);
}
