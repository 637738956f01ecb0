import { createHash } from 'node:crypto';
import { hasCode } from '../errors.ts';
import { Session } from './session.ts';
import type { Source } from './source.ts';

/** Parts of the timeout: for an exact query, and for the bounded one that may have to follow it. */
export const EXACT_SHARE = 0.6;
export const BOUNDED_SHARE = 0.4;
/** What one series of growing samples may take. A click runs up to three, one after the other. */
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
  /** Whether a higher bound could find more. */
  readonly isSaturated: boolean;
  readonly ms: number;
}

/**
 * Runs a bounded query with ever higher bounds, for as long as the last run's time says that the next will fit.
 * Many endpoints keep working on a query whose client has left, so one that cannot finish is best not sent.
 */
export async function grow<T>(
  session: Session,
  key: string,
  first: number,
  run: (session: Session, bound: number, share: number) => Promise<Sampled<T>>,
): Promise<T> {
  let bound = first;
  let last = await run(session, bound, session.source.isRoomy ? BOUNDED_SHARE : EXACT_SHARE);
  let left = session.source.options.timeoutMs * GROWTH_SHARE - last.ms;
  while (last.isSaturated && bound < 1e9) {
    const factor = [8, 3].find((one) => one * last.ms < left);
    if (!factor) break;
    const [higher, kept] = [bound * factor, { ...last, isSaturated: false }];
    last = await exactOr(
      session,
      `${key} ${higher}`,
      (own) => run(own, higher, 1.5 * GROWTH_SHARE),
      async () => kept,
    );
    [bound, left] = [higher, left - last.ms];
  }
  return last.value;
}
