import { instanceOf, property, type Query, restriction } from './tree.ts';

/** The features `a c`, `p : ?` and `p of ?`. */
export type FacetKind = 'CLASS' | 'PROPERTY' | 'INVERSE';

export function facetOf(kind: FacetKind, name: string): Query {
  return kind === 'CLASS' ? instanceOf(name) : restriction(property(name, kind === 'PROPERTY' ? 'forward' : 'inverse'));
}
