/** A waiting job may keep its operation's data in memory, so few may wait. Further ones are dropped, and come up again later. */
const MAX_JOBS = 16;

/** Runs background jobs one at a time. Unlike a library's queue, it merges a job with a waiting one of the same name. */
export class BackgroundJobs {
  private readonly queued = new Map<string, Promise<void>>();
  private last = Promise.resolve();

  constructor(
    private readonly closed: AbortSignal,
    private readonly onError?: (error: unknown) => void,
  ) {}

  get size(): number {
    return this.queued.size;
  }

  add(name: string, job: () => Promise<unknown>): Promise<void> {
    const same = this.queued.get(name);
    if (same) return same;
    if (this.queued.size >= MAX_JOBS) return Promise.resolve();
    this.last = this.last.then(() => this.run(name, job));
    this.queued.set(name, this.last);
    return this.last;
  }

  /** Resolves when no job is left. */
  async idle(): Promise<void> {
    while (this.queued.size > 0) await this.last;
  }

  private async run(name: string, job: () => Promise<unknown>): Promise<void> {
    try {
      if (!this.closed.aborted) await job();
    } catch (error) {
      if (!this.closed.aborted) this.onError?.(error);
    } finally {
      this.queued.delete(name);
    }
  }
}
