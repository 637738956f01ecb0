import type { FacetKind } from '../../lisql/facets.ts';
import type { IdSet } from '../id-set.ts';
import { Column } from './column.ts';
import type { Dictionary } from './dictionary.ts';
import type { Profiles } from './profiles.ts';

/** The pairs of a property, from subject to object and back. */
export interface Relation {
  readonly forward: Column;
  readonly inverse: Column;
}

export const NO_PAIRS: Relation = { forward: Column.EMPTY, inverse: Column.EMPTY };

/** One state of the data, whole. It never changes. */
export interface Index {
  readonly dictionary: Dictionary;
  /** The terms that stand as a subject or an object. */
  readonly nodes: IdSet;
  /** The stated triples, by the number of their property, in rising order. */
  readonly relations: ReadonlyMap<number, Relation>;
  readonly profiles: Readonly<Record<FacetKind, Profiles>>;
  readonly triples: number;
  readonly bytes: number;
}

/** The triples that are stated with exactly this property. */
export function statedWith({ dictionary, relations }: Pick<Index, 'dictionary' | 'relations'>, iri: string): Relation {
  const id = dictionary.idOfIri(iri);
  return (id !== undefined && relations.get(id)) || NO_PAIRS;
}
