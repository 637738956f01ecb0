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
const RECENT_MS = 200;

/**
 * An `answer` is that of an operation, and holds more memory the further it gets. `work` is an operation's on the index.
 * A `load` makes an index. No client can ask for one, and all gain from its end, so it never rests.
 */
export type JobKind = 'answer' | 'work' | 'load';

export interface Job {
  readonly kind: JobKind;
  readonly startedAt: number;
  /** The time that its turns have taken. */
  readonly usedMs: number;
  readonly isLarge: boolean;
  readonly isWaiting: boolean;
  /** Lets it go on for one slice. Returns how long that really took. */
  advance(): Promise<number>;
}

/**
 * Gives out one slice for each turn of the event loop. Small jobs go first, and of those the one that has had least.
 * Large ones go in a circle, but only the oldest of the large answers takes part, so that few hold memory.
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
    const now = performance.now();
    if (now - stepMs - this.smallEndedAt > RECENT_MS) return;
    this.isResting = true;
    this.restUntil(now + Math.min(stepMs * REST_FACTOR, MAX_REST_MS));
  }

  /** Ends early once no small operation is about. */
  private restUntil(end: number): void {
    const check = () => {
      const now = performance.now();
      if (now < end && now - this.smallEndedAt < RECENT_MS) return this.restUntil(end);
      this.isResting = false;
      this.schedule();
    };
    setTimeout(check, Math.min(end - performance.now(), RECENT_MS));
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
      if (job.isLarge && job.kind !== 'load') this.makeUpFor(ms);
    }
    this.isScheduled = false;
    if (job) this.schedule();
  }

  private next(): Job | undefined {
    const jobs = [...this.waiting];
    const small = jobs.filter(({ isLarge }) => !isLarge);
    if (small.length > 0) return least(small, ({ usedMs }) => usedMs);
    if (this.isResting) return jobs.find(({ kind }) => kind === 'load');
    const answers = jobs.filter(({ kind }) => kind === 'answer');
    const oldest = least(answers, ({ startedAt }) => startedAt);
    return jobs.find((job) => job.kind !== 'answer' || job === oldest);
  }
}

function least(jobs: readonly Job[], measure: (job: Job) => number): Job | undefined {
  return jobs.length > 0 ? jobs.reduce((best, job) => (measure(job) < measure(best) ? job : best)) : undefined;
}

/** All gateways in a process share its one thread, so they share this too. */
export const SCHEDULER = new Scheduler();
