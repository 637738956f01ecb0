import type { Chain } from '../lisql/chain.ts';
import type { Query } from '../lisql/tree.ts';

/** The members of a class and, with a chain, the values that it leads to from them. */
export interface Selection {
  readonly items: Query;
  /** It shares its variables with `items`. */
  readonly chain?: Chain;
  /** What the values must be. */
  readonly end?: Query;
  /** Words to find, as `called` does, in the values or, without a chain, in the items. */
  readonly search?: string | undefined;
}

export type ValueSelection = Selection & { readonly chain: Chain };

export interface Window {
  readonly offset: number;
  readonly limit: number;
}

/** Ties keep the default order: that of `termKey`, with blank nodes last. Labels are in the operation's languages. */
export type ItemOrder =
  { readonly by: 'default' } | { readonly by: 'label' } | { readonly by: 'value'; readonly descending: boolean };

export type HierarchyKind = 'classes' | 'properties';
