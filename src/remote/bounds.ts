import { hasCode } from '../errors.ts';
import type { Source } from './source.ts';
import { type Asking, Session } from './transport/session.ts';

/** Parts of the timeout: for an exact query, and for the sample that may have to follow it. */
export const EXACT_SHARE = 0.6;
const SAMPLE_SHARE = 0.4;

/** For an exact query. On a graph that is not roomy a sample came before it, so there is an answer without it. */
export const exactAttempt = ({ source }: Session): Asking => ({ share: EXACT_SHARE, isOptional: !source.isRoomy });

/** For the first, smallest sample, without which there is no answer. */
export const firstSample = ({ source }: Session): Asking => ({ share: source.isRoomy ? SAMPLE_SHARE : 1 });

/** Undefined if the endpoint runs out of time. */
export async function ifInTime<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (hasCode(error, 'ENDPOINT_TIMEOUT')) return undefined;
    throw error;
  }
}

/**
 * The exact answer to the question with this key, or else the fallback. What was too slow is remembered, and from then
 * on tried in the background only, ever more rarely, until it succeeds. So `exact` must use the session that it is given.
 */
export async function exactOr<T>(
  session: Session,
  key: string,
  exact: (session: Session) => Promise<T>,
  fallback: () => Promise<T>,
): Promise<T> {
  const { source } = session;
  if (source.slow.has(key)) {
    if (source.slow.claimRetry(key)) source.later(`retry ${key}`, () => retry(source, key, exact));
    return fallback();
  }
  try {
    return await exact(session);
  } catch (error) {
    if (!hasCode(error, 'ENDPOINT_TIMEOUT')) throw error;
  }
  const result = await fallback();
  // Only now is it known that the query was at fault, and not the endpoint.
  source.slow.add(key);
  return result;
}

async function retry(source: Source, key: string, exact: (session: Session) => Promise<unknown>): Promise<void> {
  const start = Date.now();
  await exact(Session.background(source));
  if (Date.now() - start < source.options.timeoutMs * EXACT_SHARE) source.slow.delete(key);
}
