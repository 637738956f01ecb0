import { instanceOf, property, type Query, restriction } from '../lisql/tree.ts';
import type { Hierarchy } from '../ontology/hierarchy.ts';
import type { Vocabulary } from '../sparql/context.ts';
import type { FacetKind } from '../sparql/tally-queries.ts';
import { extensionKey } from './extension.ts';

export const FACET_KINDS: readonly FacetKind[] = ['CLASS', 'PROPERTY', 'INVERSE'];

/** Every class or property of the graph, with the cache key of its extension. */
export type Index = readonly { readonly name: string; readonly key: string }[];

export const indexKey = (kind: FacetKind): string => `index ${kind}`;

export function facetOf(kind: FacetKind, name: string): Query {
  return kind === 'CLASS' ? instanceOf(name) : restriction(property(name, kind === 'PROPERTY' ? 'forward' : 'inverse'));
}

/** The classes or properties that follow from a stated one. The typing property matches stated triples only. */
export const impliedBy = (stated: string, hierarchy: Hierarchy, { type }: Vocabulary): string[] =>
  [...hierarchy.above(stated)].filter((name) => name === stated || name !== type);

export const indexOf = (kind: FacetKind, names: readonly string[]): Index =>
  names.map((name) => ({ name, key: extensionKey(facetOf(kind, name)) }));
