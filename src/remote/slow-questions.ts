import { LRUCache } from 'lru-cache';
import { digest } from '../digest.ts';

/** Questions are kept by their digests, so these take about a megabyte. */
const MAX_QUESTIONS = 5000;
const ONE_HOUR_MS = 3_600_000;
const FIRST_PAUSE_MS = 3000;
const PAUSE_GROWTH = 4;

interface Retry {
  readonly pauseMs: number;
  readonly at: number;
}

/**
 * The questions that the endpoint did not answer in time, each with when it may be tried again. A retry library would
 * try again by the clock, whereas these are retried only when a visitor asks for them.
 */
export class SlowQuestions {
  private readonly retries = new LRUCache<string, Retry>({ max: MAX_QUESTIONS, ttl: ONE_HOUR_MS });

  has(question: string): boolean {
    return this.retries.size > 0 && this.retries.has(digest(question));
  }

  add(question: string): void {
    this.retries.set(digest(question), retryAfter(FIRST_PAUSE_MS));
  }

  delete(question: string): void {
    this.retries.delete(digest(question));
  }

  /** Whether a retry is due. If so, the next is put off for longer than this one was. */
  claimRetry(question: string): boolean {
    const retry = this.retries.get(digest(question));
    if (!retry || Date.now() <= retry.at) return false;
    this.retries.set(digest(question), retryAfter(retry.pauseMs * PAUSE_GROWTH));
    return true;
  }
}

const retryAfter = (pauseMs: number): Retry => ({ pauseMs, at: Date.now() + pauseMs });
