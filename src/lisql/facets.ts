import { instanceOf, property, type Query, restriction } from './tree.ts';

/** The features `a c`, `p : ?` and `p of ?`. */
export type FacetKind = 'CLASS' | 'PROPERTY' | 'INVERSE';

export function facetOf(kind: FacetKind, name: string): Query {
  return kind === 'CLASS' ? instanceOf(name) : restriction(property(name, kind === 'PROPERTY' ? 'forward' : 'inverse'));
}

/** The opposite of `facetOf`. Undefined for any other class. */
export function asFacet(query: Query): { kind: FacetKind; name: string } | undefined {
  if (query.kind === 'class') return { kind: 'CLASS', name: query.iri };
  if (query.kind !== 'restriction' || query.qualifier || query.operand.kind !== 'any') return undefined;
  const { iri, direction, opt, trans } = query.property;
  if (opt || trans || direction === 'both') return undefined;
  return { kind: direction === 'forward' ? 'PROPERTY' : 'INVERSE', name: iri };
}
