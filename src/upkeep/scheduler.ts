// One thread serves all clients, and promises alone never let it read the next request. So whatever goes on for long
// is cut into slices, between which the event loop turns.

/** A slice that takes no longer than this has not overrun. */
const TOLERATED_MS = 3;
/**
 * Some steps cannot be cut, such as reading JSON or collecting garbage. While small operations are about, large jobs make
 * up for a slice that overran by resting this many times as long. So fewer than one click in twenty meets such a step.
 */
const REST_FACTOR = 20;
const MAX_REST_MS = 1000;
/** Small operations are about if one ended this recently. */
const RECENT_MS = 1000;

export interface Job {
  readonly startedAt: number;
  /** The time that its turns have taken. */
  readonly usedMs: number;
  readonly isLarge: boolean;
  /** It holds more memory the further it gets, as an answer does. */
  readonly isGrowing: boolean;
  readonly isWaiting: boolean;
  /** Lets it go on for one slice. Returns how long that really took. */
  advance(): Promise<number>;
}

/**
 * Gives out one slice for each turn of the event loop. Small jobs go first, and of those the one that has had least.
 * Large ones go in a circle, but only the oldest of the growing ones takes part, so that few hold memory.
 */
export class Scheduler {
  /** In the order of their last turns. */
  private readonly waiting = new Set<Job>();
  private isScheduled = false;
  private isResting = false;
  private smallEndedAt = Number.NEGATIVE_INFINITY;

  enter(job: Job): void {
    this.waiting.add(job);
    this.schedule();
  }

  noteSmallOperation(): void {
    this.smallEndedAt = performance.now();
  }

  /** For a step of a large job that took so long. */
  makeUpFor(stepMs: number): void {
    if (stepMs <= TOLERATED_MS || this.isResting) return;
    if (performance.now() - stepMs - this.smallEndedAt > RECENT_MS) return;
    this.isResting = true;
    const resume = () => {
      this.isResting = false;
      this.schedule();
    };
    setTimeout(resume, Math.min(stepMs * REST_FACTOR, MAX_REST_MS));
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(() => this.giveTurn());
  }

  private async giveTurn(): Promise<void> {
    const job = this.next();
    if (job) {
      const ms = await job.advance();
      this.waiting.delete(job);
      if (job.isWaiting) this.waiting.add(job);
      if (job.isLarge) this.makeUpFor(ms);
    }
    this.isScheduled = false;
    if (job) this.schedule();
  }

  private next(): Job | undefined {
    const jobs = [...this.waiting];
    const small = jobs.filter(({ isLarge }) => !isLarge);
    if (small.length > 0 || this.isResting) return least(small, ({ usedMs }) => usedMs);
    const growing = jobs.filter(({ isGrowing }) => isGrowing);
    const oldest = least(growing, ({ startedAt }) => startedAt);
    return jobs.find((job) => !job.isGrowing || job === oldest);
  }
}

function least(jobs: readonly Job[], measure: (job: Job) => number): Job | undefined {
  return jobs.length > 0 ? jobs.reduce((best, job) => (measure(job) < measure(best) ? job : best)) : undefined;
}

/** All gateways in a process share its one thread, so they share this too. */
export const SCHEDULER = new Scheduler();
