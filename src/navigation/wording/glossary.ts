import type { Names, Property } from '../../lisql/tree.ts';
import type { Name, Noun } from './nouns.ts';

/** What to call the things that a step leads to. Of two kinds that both hold, the deeper one is more specific. */
export interface Kind {
  readonly noun: Noun;
  readonly depth: number;
}

/** The words for the IRIs of a query. */
export interface Glossary {
  /** Of a class or a property. */
  nameOf(iri: string): Name;
  /** Of an IRI that stands as a value. */
  labelOf(iri: string): string;
  /** Of the property that is declared to be the inverse of this one. */
  inverseNameOf(iri: string): Name | undefined;
  /** "painting" for `inMuseum of`, if all that is in a museum is one. */
  kindAlong(step: Property): Kind | undefined;
  readonly containment: Names['containment'];
}
