import { OWL, rdf } from './vocabulary.ts';

/** A vocabulary in which a node spells out a triple, and so repeats its value. */
export interface Spelling {
  /** Leads from that node to the property of the triple. */
  readonly predicate: string;
  /** Lead to its subject, its property and its object. */
  readonly parts: readonly string[];
}

const annotated = (part: string) => `${OWL}annotated${part}`;

/** Reified statements, which the triple terms of RDF 1.2 become too, and OWL's annotated axioms. */
export const SPELLINGS: readonly Spelling[] = [
  { predicate: rdf.predicate, parts: [rdf.subject, rdf.predicate, rdf.object] },
  { predicate: annotated('Property'), parts: ['Source', 'Property', 'Target'].map(annotated) },
];

/** The triples that `--hide` takes out: those of these properties, and the three that spell out each of them. */
export interface Hidden {
  readonly properties: ReadonlySet<string>;
  /** Those that the graph uses. */
  readonly spellings: readonly Spelling[];
}
