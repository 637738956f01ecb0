import { exactOr } from '../bounds.ts';
import type { Asking, Session } from '../transport/session.ts';

/** The part of the timeout that one series of growing samples may take. */
const GROWTH_SHARE = 0.15;
/** One query of the series may take twice that, as its time is only estimated. */
const GROWING: Asking = { share: 2 * GROWTH_SHARE, isOptional: true };
/** The bound is raised by the largest of these for which there is time. */
const GROWTH_FACTORS = [15, 8, 3];
const HIGHEST_BOUND = 1_000_000_000;

/** The result of a query that looks at no more than `bound` matches. */
export interface Sampled<T> {
  readonly value: T;
  readonly bound: number;
  /** Whether a higher bound could find more. */
  readonly isSaturated: boolean;
  readonly ms: number;
}

export interface Series<T> {
  /** Names the question. */
  readonly key: string;
  readonly first: Sampled<T>;
  readonly run: (session: Session, bound: number, asking: Asking) => Promise<Sampled<T>>;
  readonly highestBound?: number;
}

/**
 * Runs a bounded query with ever higher bounds, for as long as the last run's time says that the next will fit.
 * Many endpoints keep working on a query whose client has left, so one that cannot finish is best not sent.
 */
export async function grow<T>(session: Session, series: Series<T>): Promise<Sampled<T>> {
  const { key, run, highestBound = HIGHEST_BOUND } = series;
  let last = series.first;
  let msLeft = session.source.options.timeoutMs * GROWTH_SHARE;
  while (last.isSaturated && last.bound < highestBound) {
    const affordable = Math.min(msLeft, session.spareMs) / last.ms;
    const factor = GROWTH_FACTORS.find((one) => one < affordable);
    if (!factor) break;
    const bound = Math.min(last.bound * factor, highestBound);
    const runNext = (own: Session) => run(own, bound, GROWING);
    const next = await exactOr(session, `${key} ${bound}`, runNext, async () => undefined);
    if (!next) break;
    last = next;
    msLeft -= next.ms;
  }
  return last;
}
