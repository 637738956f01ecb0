import type { Row } from '../../endpoint/endpoint.ts';
import { GatewayError } from '../../errors.ts';
import { type Term, termKey } from '../../rdf/terms.ts';
import { envelope, PART } from '../../sparql/envelope.ts';
import { rowCountQuery } from '../../sparql/lookup-queries.ts';
import type { Select } from '../../sparql/syntax.ts';
import { toText } from '../../sparql/text.ts';
import { respelled } from '../engine-gaps/respelling.ts';
import type { Source } from '../source.ts';

export interface Question<T = unknown> {
  readonly query: Select;
  /** Keeps of a row only what is needed, as it arrives. Equal queries must have equal readers. */
  readonly read: (row: Row) => T;
}

export interface Answer<T = Row> {
  readonly rows: T[];
  /** False when the endpoint cut the answer short. The rows that did come are right. */
  readonly whole: boolean;
  readonly ms: number;
}

export interface Sending {
  readonly timeoutMs: number;
  readonly signal: AbortSignal;
  readonly background: boolean;
  /** Wraps each request that is sent, or joined while under way. */
  readonly watch: <T>(sparql: string, request: () => Promise<T>) => Promise<T>;
}

/** The key of a cell, by which rows can be grouped; empty if it is unbound. */
export const keyIn = (cell: Term | undefined): string => (cell ? termKey(cell) : '');

/** A count that the endpoint computed. */
export function numberIn(row: Row | undefined, name: string): number {
  const text = row?.[name]?.value ?? '';
  if (/^\d+$/.test(text)) return Number(text);
  throw new GatewayError('ENDPOINT_ERROR', 'The endpoint answered a count with something that is not a number.');
}

/** The one row of a query that counts. Oxigraph leaves it out if it sees beforehand that nothing matches. */
export function totalIn({ rows, whole }: Answer, name: string): number {
  return rows.length === 0 && whole ? 0 : numberIn(rows[0], name);
}

/** Asks several questions in one request, and finds out whether the answer is whole. */
export async function exchange(
  source: Source,
  questions: readonly Question[],
  sending: Sending,
): Promise<Answer<unknown>[]> {
  const query = envelope(questions.map((question) => question.query));
  const sparql = toText(query, source.options.graphs);
  const { parts, total, closedAt, whole, ms } = await send(source, sparql, sending, questions);
  let isWhole = closedAt === total && (parts.length === 1 || parts.every((rows) => rows.length > 0));
  // An engine that reorders the parts sends the closing row early. It then proves nothing, even if a cut leaves it last.
  if (!isWhole && closedAt > 0 && whole)
    isWhole = total < source.provenRows || (await countRows(source, query, sending)) === total;
  if (isWhole) source.provenRows = Math.max(source.provenRows, total);
  return parts.map((rows) => ({ rows, whole: isWhole, ms }));
}

async function countRows(source: Source, query: Select, sending: Sending): Promise<number> {
  const counting = { query: rowCountQuery(query), read: (row: Row) => row };
  const { parts } = await send(source, toText(counting.query, source.options.graphs), sending, [counting]);
  return numberIn(parts[0]?.[0] as Row | undefined, 'count');
}

function send(source: Source, sparql: string, sending: Sending, questions: readonly Question[]) {
  const { timeoutMs, background } = sending;
  const request = async (signal: AbortSignal) => {
    const parts = questions.map((): unknown[] => []);
    let [total, closedAt, outcome] = [0, -1, 'ok'];
    const onRows = (rows: Row[]) => {
      for (const row of rows) {
        total += 1;
        const part = Number(row[PART.value]?.value ?? 0);
        if (part === questions.length) closedAt = total;
        // Virtuoso answers a pattern that it proves to have no match with one empty row.
        else if (Object.keys(row).length > Number(part > 0))
          parts[part]?.push(questions[part]?.read(source.options.dialect.termIdentity ? row : respelled(row)));
      }
    };
    const start = performance.now();
    try {
      const { whole } = await source.options.endpoint.select(sparql, { timeoutMs, background, signal, onRows });
      return { parts, total, closedAt, whole, ms: performance.now() - start };
    } catch (error) {
      outcome = error instanceof GatewayError ? error.code : 'cancelled';
      throw error;
    } finally {
      source.options.onRequest?.((performance.now() - start) / 1000, outcome);
    }
  };
  // A user never joins a background request, which may be waiting behind all others.
  return sending.watch(sparql, () => source.flights.share(`${background}${sparql}`, sending.signal, request));
}
