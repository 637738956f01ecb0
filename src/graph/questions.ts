import { along, type Chain } from '../lisql/chain.ts';
import { queryKey } from '../lisql/key.ts';
import type { Measure, Query } from '../lisql/tree.ts';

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

/** Equal for selections that ask the same. */
export function selectionKey({ items, chain = [], end, search }: Selection): string {
  return `${queryKey(items)} ${chain.length > 0 ? queryKey(along(chain, end)) : ''} ${search ?? ''}`;
}

/** `Graph.statements` refuses a term that stands in this many triples. It is below the usual row cap of 10,000. */
export const MAX_STATEMENTS = 9000;

export interface Window {
  readonly offset: number;
  readonly limit: number;
}

export type Statistic = 'COUNT' | 'SUM' | 'MEAN' | 'MIN' | 'MAX';

/** MIN and MAX are the `min` and `max` of the item's `Statistics`, and compare in value order. */
export interface ChainKey {
  /** It has no variable. */
  readonly chain: Chain;
  readonly by: Statistic;
  readonly descending: boolean;
}

export interface MeasureKey {
  readonly measure: Measure;
  readonly descending: boolean;
}

export type SortKey = ChainKey | MeasureKey;

/** Ties keep the default order: that of `termKey`, with blank nodes last. Labels are in the operation's languages. */
export type ItemOrder =
  | { readonly by: 'default' }
  | { readonly by: 'label' }
  | { readonly by: 'value'; readonly descending: boolean }
  /**
   * By the best `RELEVANCE` of an item's labels, readable name or text or, if it `isForgiving` and there is an index, by
   * the penalties of `about`. Then deprecated items come last, and the others by the falling number of their triples.
   */
  | { readonly by: 'relevance'; readonly text: string; readonly isForgiving?: boolean }
  /** Under each key, equal values tie, and items without a value (for SUM and MEAN, without a number) come last. */
  | { readonly by: 'keys'; readonly keys: readonly SortKey[] };

/** 'count' is by falling number of items. Ties go by key. */
export type ValueOrder = 'count' | 'label' | 'value';

export type HierarchyKind = 'classes' | 'properties';
