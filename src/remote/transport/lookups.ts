import { chunks } from '../../collections.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import { GatewayError } from '../../errors.ts';
import type { Answer } from './exchange.ts';
import { isTooLong } from './session.ts';

/** An answer of this many rows, and its closing row, pass the cap of 10,000 that public endpoints commonly have. */
export const PORTABLE_ROWS = 9000;
const AT_ONCE = 500;

export const cutShort = (what: string): GatewayError =>
  new GatewayError('ENDPOINT_ERROR', `The endpoint cut short its answer on ${what}.`);

/** Asks about many things in few requests, and about fewer at a time if a request is too long or its answer is cut. */
export async function askAbout<T>(
  things: readonly T[],
  ask: (some: readonly T[]) => Promise<Answer>,
): Promise<{ rows: Row[]; cut: T[] }> {
  const attempt = async (some: readonly T[]): Promise<{ rows: Row[]; cut: T[] }[]> => {
    try {
      const { rows, whole } = await ask(some);
      if (whole || some.length === 1) return [{ rows, cut: whole ? [] : [...some] }];
    } catch (error) {
      if (some.length === 1 || !isTooLong(error)) throw error;
    }
    return (await Promise.all(chunks(some, Math.ceil(some.length / 2)).map(attempt))).flat();
  };
  const parts = (await Promise.all(chunks(things, AT_ONCE).map(attempt))).flat();
  return { rows: parts.flatMap(({ rows }) => rows), cut: parts.flatMap(({ cut }) => cut) };
}
