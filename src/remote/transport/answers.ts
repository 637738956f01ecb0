import type { Row } from '../../endpoint/endpoint.ts';
import { GatewayError } from '../../errors.ts';
import type { Statement } from '../../graph/answers.ts';
import { isNamed, type Term, termKey } from '../../rdf/terms.ts';

/** This many rows and the closing row fit under the row cap of 10,000 that many public endpoints have. */
export const PORTABLE_ROWS = 9000;

/** The endpoint's answer to one query. */
export interface Answer<T = Row> {
  readonly rows: T[];
  /** False when the endpoint cut the answer short. The rows that did come are right. */
  readonly complete: boolean;
  readonly ms: number;
}

export const cutShort = (what: string): GatewayError =>
  new GatewayError('ENDPOINT_ERROR', `The endpoint cut short its answer on ${what}.`);

/** The statements in the rows of a `neighboursQuery`. */
export const statementsIn = (rows: readonly Row[]): Statement[] =>
  rows.flatMap(({ key, value }) => (key && value ? [{ property: key.value, term: value }] : []));

/** The key of a cell, by which rows can be grouped; empty if it is unbound. */
export const keyIn = (cell: Term | undefined): string => (cell ? termKey(cell) : '');

/** The keys of the `?item`s that have names. */
export const itemKeysIn = (rows: readonly Row[]): string[] =>
  rows.flatMap(({ item }) => (isNamed(item) ? [termKey(item)] : []));

/** A count that the endpoint computed. */
export function numberIn(row: Row | undefined, name: string): number {
  const text = row?.[name]?.value ?? '';
  if (/^\d+$/.test(text)) return Number(text);
  throw new GatewayError('ENDPOINT_ERROR', 'The endpoint answered a count with something that is not a number.');
}

/** A number that the query wrote with `doubleAsText`. */
export function doubleIn(row: Row | undefined, name: string): number {
  const [text, remainder] = row?.[name]?.value.split(' ') ?? [];
  const number = Number(text?.replace(/INF$/i, 'Infinity') || Number.NaN) + (Number(remainder) || 0);
  if (!Number.isNaN(number)) return number;
  throw new GatewayError('ENDPOINT_ERROR', 'The endpoint answered a measure with something that is not a number.');
}

/** The sum of a column of counts. */
export const sumIn = (rows: readonly Row[], name: string): number =>
  rows.reduce((sum, row) => sum + numberIn(row, name), 0);

/** The count in a query's only row. Some engines send no row if they can tell that nothing matches. */
export function totalIn({ rows, complete }: Omit<Answer, 'ms'>, name: string): number {
  return rows.length === 0 && complete ? 0 : numberIn(rows[0], name);
}
