import { isMeasure } from '../../column-text.ts';
import { type Api, type Connection, connectionOf, TERM_FIELDS, type Term } from '../api.ts';
import { firstOf, LABEL_LENGTH, numberText, termText } from '../text/format.ts';
import { ROOM } from '../text/sections.ts';

const VALUES_IN_A_CELL = 5;
const LONGEST_TEXT = 4000;

/** The sort key that stands for the item itself. */
export const ITEM = '?';

export interface SortKey {
  readonly feature: string;
  readonly descending: boolean;
}

export interface RowRequest {
  readonly lisql: string;
  /** Measures, chains, and classes with a mark. */
  readonly columns: readonly string[];
  readonly sortBy: readonly SortKey[];
  readonly first: number;
  readonly offset: number;
}

/** A measure or the values of a chain. Null where there is no measure, or where a blank node cannot be followed. */
type Cell = number | Connection<Term> | null;
type Row = Term & Readonly<Record<`c${number}`, Cell>>;

export interface Rows {
  readonly lines: readonly string[];
  readonly complete: boolean;
  /** What the cells leave out, and how to get it. */
  readonly notes: readonly string[];
}

export async function rowsOf(api: Api, { lisql, columns, sortBy, first, offset }: RowRequest): Promise<Rows> {
  const cells = columns.map((column, i) =>
    isMeasure(column)
      ? `c${i}: measure(of: $c${i})`
      : `c${i}: linked(feature: $c${i}, first: ${VALUES_IN_A_CELL}) ${connectionOf(TERM_FIELDS)}`,
  );
  const query = `query(
    $lisql: String! $first: Int! $offset: Int! $sortBy: [SortKey!] $orderBy: ItemOrder
    ${columns.map((_, i) => `$c${i}: String!`).join(' ')}
  ) { place(lisql: $lisql) {
    items(first: $first, offset: $offset, sortBy: $sortBy, orderBy: $orderBy) {
      complete nodes { ${TERM_FIELDS} ${cells.join(' ')} }
    }
  } }`;
  const texts = Object.fromEntries(columns.map((column, i) => [`c${i}`, column]));
  const variables = { lisql, first, offset, ...orderOf(sortBy), ...texts };
  const { nodes, complete } = (await api.ask<{ place: { items: Connection<Row> } }>(query, variables)).place.items;
  return { complete, ...written(nodes, columns) };
}

function orderOf(sortBy: readonly SortKey[]) {
  const [key] = sortBy;
  if (key?.feature === ITEM) return { orderBy: key.descending ? 'VALUE_DESC' : 'VALUE' };
  return { sortBy };
}

function written(rows: readonly Row[], columns: readonly string[]): Pick<Rows, 'lines' | 'notes'> {
  const lists = rows.flatMap((row) => columns.map((_, i) => row[`c${i}`]).filter(isList));
  const literals = [...rows, ...lists.flatMap(({ nodes }) => nodes)].filter(({ kind }) => kind === 'LITERAL');
  // The long texts share half of the room, so a table with few rows shows them whole.
  const long = literals.filter(({ lisql }) => (lisql?.length ?? 0) > LABEL_LENGTH);
  const textLength = Math.max(LABEL_LENGTH, Math.min(LONGEST_TEXT, Math.floor(ROOM / 2 / long.length)));
  const notes = new Set<string>();
  if (long.some(({ lisql }) => (lisql?.length ?? 0) > textLength))
    notes.add(
      `Texts are cut at ${textLength} characters. With fewer rows and columns, up to ${LONGEST_TEXT} are shown.`,
    );

  const cellText = (row: Row, cell: Cell | undefined): string => {
    if (typeof cell === 'number') return numberText(cell);
    if (!cell) {
      if (row.kind !== 'BLANK') return '';
      notes.add('"n/a": this cannot be asked of an unnamed item. Start from a named item that links to it.');
      return 'n/a';
    }
    const total = cell.totalCount ?? { value: cell.nodes.length, exact: false };
    if (total.value > cell.nodes.length)
      notes.add("For all the values of a cell, give `table` the row's item as `lisql` and the column as `groupBy`.");
    return firstOf(
      cell.nodes.map((value) => termText(value, textLength)),
      total,
    );
  };
  const lines = rows.map((row) =>
    [termText(row, textLength), ...columns.map((_, i) => cellText(row, row[`c${i}`]))].join(' | '),
  );
  return { lines, notes: [...notes] };
}

const isList = (cell: Cell | undefined): cell is Connection<Term> => typeof cell === 'object' && cell !== null;
