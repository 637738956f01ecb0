import { type BlankNode, iri, type NamedNode } from '../../rdf/terms.ts';
import type { Dialect } from './dialect.ts';

/** Virtuoso labels a blank node by the number under which it is stored, and reads that label back as an IRI. */
const STORED_LABEL = /^nodeID:\/\/b?\d+$/;

/** Whether the label of a blank node holds from one answer to the next. */
export const namesBlanks = ({ soundOptimizer }: Dialect): boolean => !soundOptimizer;

/** The IRI by which a later query can ask about a blank node of an answer. Most engines have none. */
export function iriOfBlank({ value: label }: BlankNode, dialect: Dialect): NamedNode | undefined {
  return namesBlanks(dialect) && STORED_LABEL.test(label) ? iri(label) : undefined;
}
