import { MS_PER_SECOND } from '../units.ts';

const MS_PER_MINUTE = 60_000;
/** Background work starts only while this share of the allowance is left, so that a visitor finds some unspent. */
const SHARE_KEPT_FOR_VISITORS = 0.5;

/** What a client may cost a service. Zero or undefined means no limit. */
export interface Rates {
  /** Seconds of elapsed time, summed over all requests. */
  readonly workPerMinute?: number | undefined;
  /** Requests that are refused, fail or time out. */
  readonly errorsPerMinute?: number | undefined;
}

/**
 * A token bucket that holds one minute's tokens. What a request costs is known only when it has ended, so the level may
 * fall below zero. That debt is paid off before the next request starts. Rate-limit libraries need the cost beforehand.
 */
class Bucket {
  private level: number;
  private updatedAt = performance.now();
  /** Tokens that are being spent each millisecond. */
  private outflow = 0;

  constructor(private readonly perMinute: number) {
    this.level = perMinute;
  }

  spend(tokens: number): void {
    this.update();
    this.level -= tokens;
  }

  changeOutflow(tokensPerMs: number): void {
    this.update();
    this.outflow += tokensPerMs;
  }

  /** The time until this share of the bucket is full, if nothing more is spent. */
  msUntil(share: number): number {
    this.update();
    return Math.max(0, share - this.level / this.perMinute) * MS_PER_MINUTE;
  }

  private update(): void {
    const now = performance.now();
    const change = (now - this.updatedAt) * (this.perMinute / MS_PER_MINUTE - this.outflow);
    this.level = Math.min(this.perMinute, this.level + change);
    this.updatedAt = now;
  }
}

/**
 * Keeps account of what the gateway costs a service, and says how long the next request must wait.
 *
 * With 30 s of work a minute, four requests of 10 s may start at once. They leave the account at about -5 s, since 5 s
 * came back while they ran. A visitor's request then waits 10 s, and a background job 40 s.
 */
export class Allowance {
  private readonly work: Bucket | undefined;
  private readonly errors: Bucket | undefined;

  constructor({ workPerMinute, errorsPerMinute }: Rates = {}) {
    this.work = workPerMinute ? new Bucket(workPerMinute * MS_PER_SECOND) : undefined;
    this.errors = errorsPerMinute ? new Bucket(errorsPerMinute) : undefined;
  }

  get limitsWork(): boolean {
    return this.work !== undefined;
  }

  /** Zero if a request may start now. Requests under way can make the wait longer. */
  waitMs(isBackground: boolean): number {
    const share = isBackground ? SHARE_KEPT_FOR_VISITORS : 0;
    return Math.max(this.work?.msUntil(share) ?? 0, this.errors?.msUntil(share) ?? 0);
  }

  /** Charges the request's time as it passes, so that a long one holds others back before it has ended. */
  async charge<T>(request: () => Promise<T>): Promise<T> {
    this.work?.changeOutflow(1);
    try {
      return await request();
    } finally {
      this.work?.changeOutflow(-1);
    }
  }

  chargeError(): void {
    this.errors?.spend(1);
  }
}
