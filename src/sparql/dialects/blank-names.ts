import { type BlankNode, iri, type NamedNode } from '../../rdf/terms.ts';
import type { Dialect } from './dialect.ts';

/** Virtuoso labels a blank node by the number under which it is stored, and reads that label back as an IRI. */
const STORED_LABEL = /^nodeID:\/\/b?\d+$/;

/** For where the dialect does not matter: whether this label holds from one answer to the next. */
export const isStableLabel = (label: string): boolean => label.startsWith('nodeID://');

/** The IRI by which a later query can ask about a blank node of an answer. Most engines have none. */
export function iriOfBlank({ value: label }: BlankNode, dialect: Dialect): NamedNode | undefined {
  return dialect.stableBlankLabels && STORED_LABEL.test(label) ? iri(label) : undefined;
}
