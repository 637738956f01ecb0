import { hasMark, isMeasure } from '../../column-text.ts';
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
import { chainText, figureText } from '../text/format.ts';
import { asPlainMeasure, measureTitle } from '../text/measures.ts';

const XSD_DOUBLE = 'http://www.w3.org/2001/XMLSchema#double';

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
  /** The words to find in each item's texts. */
  readonly search?: string | undefined;
}

export interface Column {
  /** A chain, a class with a mark, or a measure. */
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
  readonly matches?: readonly Match[] | null;
}

/** A text of an item, and where it has the words of a search. */
export interface Match {
  readonly text: string;
  readonly spans: readonly { readonly start: number; readonly end: number }[];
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

type CellAnswer = Term[] | { nodes: Term[] } | number;

interface Answer {
  place: PerColumn<'head', { via: string[] }> & {
    items: {
      nodes: (Item & PerColumn<'cell', CellAnswer>)[];
      totalCount: Count | null;
      pageInfo: { hasNextPage: boolean };
      complete: boolean;
    };
  };
}

/** Written here, and not generated, because it has a field for each column. One answer keeps rows and cells together. */
function operationFor(columns: readonly string[]): Operation<Answer, object> {
  const each = (text: (i: number, column: string) => string) => columns.map((column, i) => text(i, column)).join(' ');
  const whereHeaded = (text: (i: number) => string) => each((i, column) => (chainIn(column) ? text(i) : ''));
  return `query Rows(
    $lisql: String!, $focus: Int!, $offset: Int!, $rows: Int!, $orderBy: ItemOrder, $sortBy: [SortKey!]
    $search: String!, $isSearch: Boolean!
    ${columns.every(isMeasure) ? '' : '$values: Int!'} ${each((i) => `$column${i}: String!`)}
    ${whereHeaded((i) => `$chain${i}: String!`)}
  ) {
    place(lisql: $lisql, focus: $focus) {
      ${whereHeaded((i) => `head${i}: box(chain: $chain${i}) { via }`)}
      items(offset: $offset, first: $rows, orderBy: $orderBy, sortBy: $sortBy) {
        nodes {
          ...Named image deprecated ${each(cellField)}
          matches(text: $search) @include(if: $isSearch) { text spans { start end } }
        }
        totalCount { value exact }
        pageInfo { hasNextPage }
        complete
      }
    }
  } ${NamedFragmentDoc}`;
}

function cellField(i: number, column: string): string {
  if (isMeasure(column)) return `cell${i}: measure(of: $column${i})`;
  return hasMark(column)
    ? `cell${i}: linked(feature: $column${i}, first: $values) { nodes { ...Named } }`
    : `cell${i}: values(feature: $column${i}, first: $values) { ...Named }`;
}

/** The chain whose words make the column's title. Without one, its own text does. */
function chainIn(column: string): string | undefined {
  if (isMeasure(column)) return asPlainMeasure(column)?.chain;
  return hasMark(column) ? undefined : column;
}

function titleOf(column: string, via: readonly string[] = []): string {
  const statistic = asPlainMeasure(column)?.statistic;
  if (via.length === 0) return column;
  return statistic ? measureTitle(statistic, chainText(via)) : chainText(via);
}

/** Rounded for reading; a file gets its `value`. */
const numberTerm = (number: number): Term => ({
  kind: 'LITERAL',
  value: String(number),
  label: figureText(number),
  datatype: XSD_DOUBLE,
  language: null,
  lisql: null,
});

/** Undefined where they are not known. An item without a measure is known to have none. */
function valuesIn(cell: CellAnswer | null | undefined, column: string): Term[] | undefined {
  if (typeof cell === 'number') return [numberTerm(cell)];
  if (!cell) return isMeasure(column) ? [] : undefined;
  return Array.isArray(cell) ? cell : cell.nodes;
}

function orderOf({ sort, isRanked }: Listing): { orderBy?: ItemOrder; sortBy?: SortKey[] } {
  if (!sort) return isRanked ? { orderBy: 'RELEVANCE' } : {};
  if (sort.chain === ANY) return { orderBy: sort.descending ? 'VALUE_DESC' : 'VALUE' };
  return { sortBy: [{ feature: sort.chain, descending: sort.descending }] };
}

export async function loadRows(listing: Listing, window: Window, asking: Asking): Promise<Rows> {
  const { place, columns } = listing;
  const { offset, rows, valuesPerCell, search = '' } = window;
  const chains = Object.fromEntries(
    columns.flatMap((column, i) => [
      [`column${i}`, column],
      [`chain${i}`, chainIn(column)],
    ]),
  );
  // One value beyond those shown tells whether there are more.
  const variables = {
    ...place,
    ...orderOf(listing),
    ...chains,
    offset,
    rows,
    values: valuesPerCell + 1,
    search,
    isSearch: search !== '',
  };
  const answer = (await request(operationFor(columns), variables, asking)).place;
  const cellOf = (values: Term[] | undefined): Cell => ({
    values: toldApart(values?.slice(0, valuesPerCell) ?? []),
    hasMore: (values?.length ?? 0) > valuesPerCell,
    isKnown: Boolean(values),
  });
  return {
    columns: columns.map((chain, i) => ({ chain, title: titleOf(chain, answer[`head${i}`]?.via) })),
    rows: toldApart(answer.items.nodes).map((item) => ({
      item,
      cells: columns.map((column, i) => cellOf(valuesIn(item[`cell${i}`], column))),
    })),
    total: answer.items.totalCount ?? undefined,
    hasNext: answer.items.pageInfo.hasNextPage,
    isComplete: answer.items.complete,
  };
}
