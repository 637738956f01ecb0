import { LRUCache } from 'lru-cache';
import { digest } from '../digest.ts';

const BUDGET_BYTES = 1_000_000;
/** Questions are kept by their digests, so all entries have one size. */
const ENTRY_BYTES = 200;
const ONE_HOUR_MS = 3_600_000;
const FIRST_PAUSE_MS = 3000;
const PAUSE_GROWTH = 4;

interface Retry {
  readonly pauseMs: number;
  readonly at: number;
}

/** The questions that the endpoint did not answer in time, each with when it may be tried again. */
export class SlowQuestions {
  private readonly retries = new LRUCache<string, Retry>({
    maxSize: BUDGET_BYTES,
    sizeCalculation: () => ENTRY_BYTES,
    ttl: ONE_HOUR_MS,
  });

  has(question: string): boolean {
    return this.retries.size > 0 && this.retries.has(digest(question));
  }

  add(question: string, forMs = ONE_HOUR_MS): void {
    this.retries.set(digest(question), retryAfter(FIRST_PAUSE_MS), { ttl: forMs });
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
