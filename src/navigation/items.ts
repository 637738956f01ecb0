import { GatewayError } from '../errors.ts';
import type { Item } from '../graph/answers.ts';
import type { ItemOrder, SortKey, Statistic } from '../graph/questions.ts';
import { along } from '../lisql/chain.ts';
import { queryKey } from '../lisql/key.ts';
import { wordsOf } from '../lisql/literals.ts';
import { childrenOf, isJunction, type Query } from '../lisql/tree.ts';
import { hasVariables } from '../lisql/variables.ts';
import { chainOrMeasure, exclusive, isGiven, type Optional } from './arguments.ts';
import { type Page, type Paging, pageOf } from './paging.ts';
import { searchText } from './search.ts';
import { STATISTICS_COST } from './statistics.ts';
import type { Visit } from './visit.ts';

const FIXED_ORDERS = {
  LABEL: { by: 'label' },
  VALUE: { by: 'value', descending: false },
  VALUE_DESC: { by: 'value', descending: true },
} as const satisfies Record<string, ItemOrder>;

const MAX_SORT_KEYS = 10;

type WordTest = Extract<Query, { readonly words: string }>;

export interface SortKeyInput {
  readonly feature: string;
  readonly by?: Optional<Statistic>;
  readonly descending: boolean;
}

export interface ItemOptions extends Paging {
  readonly search?: Optional<string>;
  readonly orderBy?: Optional<keyof typeof FIXED_ORDERS | 'RELEVANCE'>;
  readonly sortBy?: Optional<readonly SortKeyInput[]>;
}

export function itemsPage(visit: Visit, items: Query, options: ItemOptions): Promise<Page<Item>> {
  const search = searchText(options.search);
  const order = orderOf(visit, items, options);
  return pageOf(visit, options, {
    identity: () => ['items', queryKey(items), search, order, order.by !== 'default' && visit.languages()],
    window: (offset, limit) => visit.graph.items({ items, search }, order, { offset, limit }),
    count: () => visit.graph.count({ items, search }),
  });
}

function orderOf(visit: Visit, items: Query, { orderBy, sortBy, search }: ItemOptions): ItemOrder {
  if (sortBy?.length) {
    if (isGiven(orderBy)) throw exclusive('sortBy', 'orderBy');
    return { by: 'keys', keys: sortKeys(visit, sortBy) };
  }
  if (orderBy === 'RELEVANCE') return relevanceOrder(items, searchText(search));
  return isGiven(orderBy) ? FIXED_ORDERS[orderBy] : { by: 'default' };
}

function sortKeys(visit: Visit, inputs: readonly SortKeyInput[]): SortKey[] {
  if (inputs.length > MAX_SORT_KEYS) {
    throw new GatewayError('LIMIT', `"sortBy" has ${inputs.length} keys; the limit is ${MAX_SORT_KEYS}.`);
  }
  visit.spend(inputs.length * STATISTICS_COST);
  return inputs.map(({ feature, by, descending }) => {
    const key = chainOrMeasure(visit, 'sortBy', feature);
    if ('measure' in key) return { ...key, descending };
    if (hasVariables(along(key.chain))) {
      throw new GatewayError('BAD_ARGUMENT', 'A chain in "sortBy" can have no variable.');
    }
    return { ...key, by: by ?? (descending ? 'MAX' : 'MIN'), descending };
  });
}

/** For the search or else for the tests for words: those on the items themselves or, if there are none, on their values. */
function relevanceOrder(items: Query, search: string | undefined): ItemOrder {
  if (search !== undefined) return { by: 'relevance', text: search };
  const within = (query: Query, enters: (part: Query) => boolean): WordTest[] => {
    if ('words' in query) return [query];
    return enters(query) ? childrenOf(query).flatMap((child) => within(child, enters)) : [];
  };
  const own = within(items, isJunction);
  const tests = own.length > 0 ? own : within(items, ({ kind }) => kind !== 'not');
  const texts = tests.map(({ words }) => words);
  if (!tests.some(({ kind }) => kind === 'about')) return { by: 'relevance', text: texts.join(' ') };
  // One text may be sought in several ways, as in `about "dune herbert" or title : called "dune"`.
  const isRepeat = (text: string, i: number) =>
    texts.some((other, j) =>
      other === text
        ? j < i
        : wordsOf(text).every((word) => wordsOf(other).includes(word)) && other.length > text.length,
    );
  return { by: 'relevance', text: texts.filter((text, i) => !isRepeat(text, i)).join(' '), isForgiving: true };
}
