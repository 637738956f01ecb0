import type { NamedFragment as Term } from '../operations.generated.ts';

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const RDFS = 'http://www.w3.org/2000/01/rdf-schema#';
const OWL = 'http://www.w3.org/2002/07/owl#';
const SKOS = 'http://www.w3.org/2004/02/skos/core#';
const SHACL = 'http://www.w3.org/ns/shacl#';

export const RDF_TYPE = `${RDF}type`;
/** Written in full, as the data may have its own meaning for the prefix `rdf:`. */
export const TYPE_CHAIN = `<${RDF_TYPE}> : ?`;

/** These say something of ordinary things, whatever their namespace. */
const EVERYDAY_TERMS = [`${RDF}value`, `${RDFS}label`, `${RDFS}comment`, `${RDFS}seeAlso`, `${OWL}sameAs`];

const NUMBER_TYPE = /XMLSchema#(?:\w*[iI]nt(?:eger)?|decimal|double|float|\w*(?:[lL]ong|[sS]hort|[bB]yte))$/;
const TIME_TYPE = /XMLSchema#(?:date|dateTime|dateTimeStamp|gYear|gYearMonth)$/;

/** The two sorts of value that a range can select. */
export type Quantity = 'number' | 'time';

export function quantityOf(term: Pick<Term, 'datatype'> | null | undefined): Quantity | undefined {
  const datatype = term?.datatype ?? '';
  if (NUMBER_TYPE.test(datatype)) return 'number';
  return TIME_TYPE.test(datatype) ? 'time' : undefined;
}

/** Whether a class or a property is there to describe the schema, and not what the data is about. */
export function isSchemaTerm(term: Pick<Term, 'value'> | null | undefined): boolean {
  const iri = term?.value ?? '';
  return [RDF, RDFS, OWL, SHACL].some((namespace) => iri.startsWith(namespace)) && !EVERYDAY_TERMS.includes(iri);
}

const BOOKKEEPING = [
  'http://purl.org/dc/terms/modified',
  `${OWL}sameAs`,
  ...['inScheme', 'changeNote', 'editorialNote', 'historyNote', 'exactMatch', 'closeMatch'].map((name) => SKOS + name),
];

/** Whether a property is about a record's upkeep or its twins in other datasets, and not about its subject. */
export function isBookkeeping(term: Pick<Term, 'value'> | null | undefined): boolean {
  return BOOKKEEPING.includes(term?.value ?? '');
}

/** Any other IRI, such as `javascript:…`, must not become a link. */
export function isWebAddress({ kind, value }: Pick<Term, 'kind' | 'value'>): boolean {
  return kind === 'IRI' && /^https?:\/\//i.test(value);
}
