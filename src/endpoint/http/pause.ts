import { setTimeout as sleep } from 'node:timers/promises';
import { busyFor } from '../endpoint.ts';

/** The first pause after a refusal that names none. It doubles for as long as the refusals go on. */
const FIRST_BACK_OFF_MS = 250;
const MAX_BACK_OFF_MS = 60_000;

/**
 * The time for which the endpoint wants no requests. A retry library would delay only the request that was refused,
 * whereas this delays all of them.
 */
export class Pause {
  private until = 0;
  private reason = '';
  private backOffMs = FIRST_BACK_OFF_MS;

  /** `reason` is told to each request that fails because of the pause. */
  extend(ms: number, reason: string): void {
    if (Date.now() + ms < this.until) return;
    this.until = Date.now() + ms;
    this.reason = reason;
  }

  /** Requests that were under way together and are refused together count as one refusal. */
  backOff(reason: string): void {
    if (this.until > Date.now()) return;
    this.extend(this.backOffMs, reason);
    this.backOffMs = Math.min(this.backOffMs * 2, MAX_BACK_OFF_MS);
  }

  resetBackOff(): void {
    this.backOffMs = FIRST_BACK_OFF_MS;
  }

  /** The error for a request that cannot wait for the end of the pause. */
  refusal(): Error {
    return busyFor(this.until - Date.now(), this.reason);
  }

  /** Fails at once if the pause outlasts the deadline. */
  async waitOut(signal: AbortSignal, deadline: number): Promise<void> {
    while (this.until > Date.now()) {
      if (this.until >= deadline) throw this.refusal();
      await sleep(this.until - Date.now(), undefined, { signal });
    }
  }
}
