// Some stores respell a literal as they load it. The reference is given the graph that the store really holds.
import { literal } from '../../../src/rdf/terms.ts';
import { xsd } from '../../../src/rdf/vocabulary.ts';

const respelling = (datatype, respell) => (triples) =>
  triples.map(([subject, predicate, object]) => [
    subject,
    predicate,
    object.datatype?.value === datatype ? respell(object.value) : object,
  ]);

export const asStoredByOxigraph = respelling(xsd.dateTimeStamp, (text) => literal(text, xsd.dateTime));
export const asStoredByBlazegraph = respelling(xsd.dateTime, (text) =>
  literal(new Date(text).toISOString(), xsd.dateTime),
);
