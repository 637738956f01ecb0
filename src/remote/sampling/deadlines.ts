import { createHash } from 'node:crypto';
import { hasCode } from '../../errors.ts';
import type { Source } from '../source.ts';
import { type Asking, Session } from '../transport/session.ts';

/** Parts of the timeout: for an exact query, and for the bounded one that may have to follow it. */
export const EXACT_SHARE = 0.6;
const BOUNDED_SHARE = 0.4;
/** What one series of growing samples may take. */
const GROWTH_SHARE = 0.15;
const FIRST_RETRY_MS = 3000;

const digest = (key: string) => createHash('sha1').update(key).digest('base64');

/**
 * The exact answer, or else the fallback. What was too slow is remembered, and from then on tried in the background
 * only, ever more rarely, until it succeeds.
 */
export async function exactOr<T>(
  session: Session,
  key: string,
  exact: (session: Session) => Promise<T>,
  fallback: () => Promise<T>,
): Promise<T> {
  const { source } = session;
  const mark = source.slow.size > 0 ? source.slow.get(digest(key)) : undefined;
  if (mark) {
    if (Date.now() > mark.retryAt) retry(source, digest(key), mark.delay * 4, exact);
    return fallback();
  }
  try {
    return await exact(session);
  } catch (error) {
    if (!hasCode(error, 'ENDPOINT_TIMEOUT')) throw error;
  }
  const result = await fallback();
  // Only now is it known that the query was at fault, and not the endpoint.
  markSlow(source, digest(key), FIRST_RETRY_MS);
  return result;
}

function markSlow(source: Source, key: string, delay: number): void {
  source.slow.set(key, { delay, retryAt: Date.now() + delay });
}

function retry(source: Source, key: string, delay: number, exact: (session: Session) => Promise<unknown>): void {
  markSlow(source, key, delay);
  source.later(`retry ${key}`, async () => {
    const start = Date.now();
    await exact(Session.background(source));
    if (Date.now() - start < source.options.timeoutMs * EXACT_SHARE) source.slow.delete(key);
  });
}

export interface Sampled<T> {
  readonly value: T;
  readonly bound: number;
  /** Whether a higher bound could find more. */
  readonly isSaturated: boolean;
  readonly ms: number;
}

/** For the first, smallest sample, without which there is no answer. */
export const firstSample = ({ source }: Session): Asking => ({ share: source.isRoomy ? BOUNDED_SHARE : 1 });

/**
 * Runs a bounded query with ever higher bounds, for as long as the last run's time says that the next will fit.
 * Many endpoints keep working on a query whose client has left, so one that cannot finish is best not sent.
 */
export async function grow<T>(
  session: Session,
  key: string,
  first: Sampled<T>,
  run: (session: Session, bound: number, asking: Asking) => Promise<Sampled<T>>,
  highest = 1e9,
): Promise<Sampled<T>> {
  let [last, left] = [first, session.source.options.timeoutMs * GROWTH_SHARE];
  while (last.isSaturated && last.bound < highest) {
    const factor = [15, 8, 3].find((one) => one * last.ms < Math.min(left, session.spareMs));
    if (!factor) break;
    const [higher, kept] = [Math.min(last.bound * factor, highest), last];
    const asking = { share: 2 * GROWTH_SHARE, isOptional: true };
    last = await exactOr(
      session,
      `${key} ${higher}`,
      (own) => run(own, higher, asking),
      async () => kept,
    );
    if (last === kept) break;
    left -= last.ms;
  }
  return last;
}

/** Undefined if the endpoint runs out of time. */
export const ifInTime = <T>(work: Promise<T>): Promise<T | undefined> =>
  work.catch((error) => (hasCode(error, 'ENDPOINT_TIMEOUT') ? undefined : Promise.reject(error)));
