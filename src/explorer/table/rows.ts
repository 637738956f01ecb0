import { ANY, type Place, type Sort } from '../address/address.ts';
import { type Asking, type Operation, request } from '../client/request.ts';
import {
  type AmountFragment as Count,
  type ItemOrder,
  NamedFragmentDoc,
  type SortKey,
  type NamedFragment as Term,
} from '../operations.generated.ts';
import { toldApart } from '../text/apart.ts';
import { chainText } from '../text/format.ts';

/** The items of a place, in an order, with columns. */
export interface Listing {
  readonly place: Place;
  readonly columns: readonly string[];
  readonly sort: Sort | undefined;
  /** Whether, without a sort, the best matches of a search come first. */
  readonly isRanked: boolean;
}

export interface Window {
  readonly offset: number;
  readonly rows: number;
  readonly valuesPerCell: number;
}

export interface Column {
  readonly chain: string;
  readonly title: string;
}

export interface Cell {
  readonly values: readonly Term[];
  readonly hasMore: boolean;
  /** False where the gateway cannot follow the chain, as from some nodes without a name. */
  readonly isKnown: boolean;
}

export interface Item extends Term {
  readonly image: string | null;
  readonly deprecated: boolean | null;
}

export interface Row {
  readonly item: Item;
  readonly cells: readonly Cell[];
}

export interface Rows {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  readonly total: Count | undefined;
  readonly hasNext: boolean;
  readonly isComplete: boolean;
}

type PerColumn<Name extends string, Value> = Record<`${Name}${number}`, Value | null>;

interface Answer {
  place: PerColumn<'head', { via: string[] }> & {
    items: {
      nodes: (Item & PerColumn<'cell', Term[]>)[];
      totalCount: Count | null;
      pageInfo: { hasNextPage: boolean };
      complete: boolean;
    };
  };
}

/** Written here, and not generated, because it has a field for each column. One answer keeps rows and cells together. */
function operationFor(columns: readonly string[]): Operation<Answer, object> {
  const each = (text: (i: number) => string) => columns.map((_, i) => text(i)).join(' ');
  return `query Rows(
    $lisql: String!, $focus: Int!, $offset: Int!, $rows: Int!, $orderBy: ItemOrder, $sortBy: [SortKey!]
    ${columns.length > 0 ? '$values: Int!' : ''} ${each((i) => `$chain${i}: String!`)}
  ) {
    place(lisql: $lisql, focus: $focus) {
      ${each((i) => `head${i}: box(chain: $chain${i}) { via }`)}
      items(offset: $offset, first: $rows, orderBy: $orderBy, sortBy: $sortBy) {
        nodes { ...Named image deprecated ${each((i) => `cell${i}: values(feature: $chain${i}, first: $values) { ...Named }`)} }
        totalCount { value exact }
        pageInfo { hasNextPage }
        complete
      }
    }
  } ${NamedFragmentDoc}`;
}

function orderOf({ sort, isRanked }: Listing): { orderBy?: ItemOrder; sortBy?: SortKey[] } {
  if (!sort) return isRanked ? { orderBy: 'RELEVANCE' } : {};
  if (sort.chain === ANY) return { orderBy: sort.descending ? 'VALUE_DESC' : 'VALUE' };
  return { sortBy: [{ feature: sort.chain, descending: sort.descending }] };
}

export async function loadRows(listing: Listing, window: Window, asking: Asking): Promise<Rows> {
  const { place, columns } = listing;
  const { offset, rows, valuesPerCell } = window;
  const chains = Object.fromEntries(columns.map((chain, i) => [`chain${i}`, chain]));
  // One value beyond those shown tells whether there are more.
  const variables = { ...place, ...orderOf(listing), ...chains, offset, rows, values: valuesPerCell + 1 };
  const answer = (await request(operationFor(columns), variables, asking)).place;
  const cellOf = (values: Term[] | null | undefined): Cell => ({
    values: toldApart(values?.slice(0, valuesPerCell) ?? []),
    hasMore: (values?.length ?? 0) > valuesPerCell,
    isKnown: Boolean(values),
  });
  return {
    columns: columns.map((chain, i) => ({ chain, title: chainText(answer[`head${i}`]?.via ?? []) || chain })),
    rows: toldApart(answer.items.nodes).map((item) => ({
      item,
      cells: columns.map((_, i) => cellOf(item[`cell${i}`])),
    })),
    total: answer.items.totalCount ?? undefined,
    hasNext: answer.items.pageInfo.hasNextPage,
    isComplete: answer.items.complete,
  };
}
