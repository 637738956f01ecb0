import { type Row, reported } from '../../endpoint/endpoint.ts';
import { envelope, PART } from '../../sparql/ast/envelope.ts';
import type { Select } from '../../sparql/ast/syntax.ts';
import { toText } from '../../sparql/ast/text.ts';
import { withHints } from '../../sparql/dialects/query-hints.ts';
import { rowCountQuery } from '../../sparql/queries/lookup-queries.ts';
import type { Source } from '../source.ts';
import { type Answer, numberIn } from './answers.ts';

/** More than any answer has. Some engines stop early at an inner LIMIT only if the outermost query has one too. */
const OUTER_LIMIT = 1_000_000_000;

export interface RowQuery<T = unknown> {
  readonly query: Select;
  /** Keeps of a row only what is needed, as it arrives. Equal queries must have equal readers. */
  readonly read: (row: Row) => T;
}

export const wholeRow = (row: Row): Row => row;

export interface ExchangeOptions {
  readonly timeoutMs: number;
  readonly signal: AbortSignal;
  readonly background: boolean;
  /** Identifies the operation, so that the endpoint's queue can be fair to each. */
  readonly operation: object;
  /** Wraps each request that is sent, or joined while under way. */
  readonly watch: <T>(sparql: string, request: () => Promise<T>) => Promise<T>;
}

/** What came back for one envelope. */
interface Delivery<T> {
  /** The rows of each query. */
  readonly parts: T[][];
  readonly rowCount: number;
  /** Where the closing row came, counted from 1; undefined if it did not. */
  readonly closingPosition: number | undefined;
  /** The endpoint said so, or the answer was too large to read. */
  readonly isKnownToBeCut: boolean;
  readonly ms: number;
}

/** Sends several queries in one request, and finds out whether the answer is complete. */
export async function exchange(
  source: Source,
  queries: readonly RowQuery[],
  sending: ExchangeOptions,
): Promise<Answer<unknown>[]> {
  const delivery = await send(source, queries, sending);
  const complete = await isComplete(source, delivery, () => countRows(source, queries, sending));
  if (complete) source.provenRows = Math.max(source.provenRows, delivery.rowCount);
  return delivery.parts.map((rows) => ({ rows, complete, ms: delivery.ms }));
}

async function isComplete(
  source: Source,
  delivery: Delivery<unknown>,
  recount: () => Promise<number>,
): Promise<boolean> {
  const { parts, rowCount, closingPosition, isKnownToBeCut } = delivery;
  if (closingPosition === undefined) return false;
  // An engine that reorders the parts sends the closing row early. It then proves nothing, even if a cut leaves it last.
  const cameAfterAllParts = parts.length === 1 || parts.every((rows) => rows.length > 0);
  if (closingPosition === rowCount && cameAfterAllParts) return true;
  if (isKnownToBeCut) return false;
  return rowCount < source.provenRows || (await recount()) === rowCount;
}

async function countRows(source: Source, queries: readonly RowQuery[], sending: ExchangeOptions): Promise<number> {
  const query = rowCountQuery(envelope(queries.map(({ query }) => query)));
  const { parts } = await send(source, [{ query, read: wholeRow }], sending);
  return numberIn(parts[0]?.[0], 'count');
}

function send<T>(source: Source, queries: readonly RowQuery<T>[], sending: ExchangeOptions): Promise<Delivery<T>> {
  const query = { ...envelope(queries.map(({ query }) => query)), limit: OUTER_LIMIT };
  const { dialect, graphs } = source.options;
  const sparql = toText(dialect.queryHints ? withHints(query) : query, graphs);
  const request = (signal: AbortSignal) => receive(source, sparql, queries, { ...sending, signal });
  // A user never joins a background request, which may be waiting behind all others.
  const key = `${sending.background} ${sparql}`;
  return sending.watch(sparql, () => source.sharedRequests.share(key, sending.signal, request));
}

async function receive<T>(
  { options }: Source,
  sparql: string,
  queries: readonly RowQuery<T>[],
  { timeoutMs, background, signal, operation }: ExchangeOptions,
): Promise<Delivery<T>> {
  const parts = queries.map((): T[] => []);
  let rowCount = 0;
  let closingPosition: number | undefined;
  const onRows = (rows: Row[]) => {
    for (const row of rows) {
      rowCount += 1;
      const part = Number(row[PART.value]?.value ?? 0);
      const read = queries[part]?.read;
      if (part === queries.length) closingPosition = rowCount;
      else if (read && hasCells(row)) parts[part]?.push(read(row));
    }
  };

  const start = performance.now();
  const select = () => options.endpoint.select(sparql, { timeoutMs, background, signal, operation, onRows });
  const { complete } = await reported(options.onRequest, select);
  return { parts, rowCount, closingPosition, isKnownToBeCut: !complete, ms: performance.now() - start };
}

/** Some engines answer a pattern that they prove to have no match with one empty row. */
const hasCells = (row: Row): boolean => Object.keys(row).some((name) => name !== PART.value);
