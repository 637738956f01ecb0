import { chunks } from '../../collections.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import { isTooLong } from '../../endpoint/http/refusals.ts';
import type { Answer } from './answers.ts';
import type { RowQuery } from './exchange.ts';

/** One query lists this many things at most. */
const LISTED_AT_ONCE = 500;

export interface SizedQuery extends RowQuery {
  /** The length of its text. */
  readonly length: number;
}

const halvesOf = <T>(things: readonly T[]): T[][] => chunks(things, Math.ceil(things.length / 2));

/**
 * Sends the queries together. A batch that is longer than `maxLength`, is refused for its length, or has its answer
 * cut is halved. A failure is returned for each query that it concerns, as DataLoader wants it.
 */
export async function sendBatch(
  queries: readonly SizedQuery[],
  maxLength: number,
  send: (queries: readonly SizedQuery[]) => Promise<Answer<unknown>[]>,
): Promise<(Answer<unknown> | Error)[]> {
  const isSingle = queries.length === 1;
  const length = queries.reduce((sum, one) => sum + one.length, 0);
  try {
    const answers = isSingle || length < maxLength ? await send(queries) : [];
    if (isSingle || answers[0]?.complete) return answers;
  } catch (error) {
    const failure = error instanceof Error ? error : new Error('Cancelled', { cause: error });
    if (isSingle || !isTooLong(error)) return queries.map(() => failure);
  }
  return (await Promise.all(halvesOf(queries).map((half) => sendBatch(half, maxLength, send)))).flat();
}

export interface RowsAbout<T> {
  readonly rows: Row[];
  /** The things whose rows were cut short even when they were asked about alone. */
  readonly cut: T[];
}

/** Asks about many things in few queries, and about fewer at a time if a query is too long or its answer is cut. */
export async function askAbout<T>(
  things: readonly T[],
  ask: (some: readonly T[]) => Promise<Answer>,
): Promise<RowsAbout<T>> {
  const attempt = async (some: readonly T[]): Promise<RowsAbout<T>[]> => {
    try {
      const { rows, complete } = await ask(some);
      if (complete || some.length === 1) return [{ rows, cut: complete ? [] : [...some] }];
    } catch (error) {
      if (some.length === 1 || !isTooLong(error)) throw error;
    }
    return (await Promise.all(halvesOf(some).map(attempt))).flat();
  };
  const parts = (await Promise.all(chunks(things, LISTED_AT_ONCE).map(attempt))).flat();
  return { rows: parts.flatMap(({ rows }) => rows), cut: parts.flatMap(({ cut }) => cut) };
}
