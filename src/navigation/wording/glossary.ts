import type { Names } from '../../lisql/tree.ts';
import type { Name } from './nouns.ts';

/** The words for the IRIs of a query. */
export interface Glossary {
  /** Of a class or a property. */
  nameOf(iri: string): Name;
  /** Of an IRI that stands as a value. */
  labelOf(iri: string): string;
  readonly containment: Names['containment'];
}
