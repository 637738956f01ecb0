import { hasCode } from '../errors.ts';
import type { Selection } from '../sparql/compile/selection.ts';
import type { Asking, Session } from './transport/session.ts';

/** For a query that may be too much for the endpoint. It gets part of the timeout, to leave time for a sample. */
export const COSTLY: Asking = { share: 0.6 };

/** About a tenth of what an engine counts in that time, so that a bounded query ends long before its timeout. */
const MATCHES_PER_MS_OF_TIMEOUT = 25;
const MATCHES_OF_SAMPLE = 8000;

/**
 * How many matches a query that counts may look at; undefined for all of them. Many endpoints keep working on a query
 * whose client has left, so on a large graph every such query has a bound. An answer that reaches it is a lower bound.
 */
export function maxMatches({ source }: Session, { isSample }: Selection): number | undefined {
  if (isSample) return MATCHES_OF_SAMPLE;
  return source.isSmall ? undefined : Math.ceil(source.options.timeoutMs * MATCHES_PER_MS_OF_TIMEOUT);
}

/** Undefined if the endpoint runs out of time. */
export async function ifInTime<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (hasCode(error, 'ENDPOINT_TIMEOUT')) return undefined;
    throw error;
  }
}

/** As `ifInTime`, but on a small graph it throws: there a timeout is a fault, and no sign that the answer is too large. */
export const unlessTooLarge = <T>({ source }: Session, work: Promise<T>): Promise<T | undefined> =>
  source.isSmall ? work : ifInTime(work);
