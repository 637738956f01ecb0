import { type Job, type JobKind, SCHEDULER, type Scheduler } from './scheduler.ts';

/** How long a job runs before it first has to wait. An ordinary click is over by then. */
const FIRST_SLICE_MS = 6;
const SLICE_MS = 1;
/** Past this much work a job counts as large. */
const LARGE_MS = 30;
const MICROSECONDS_PER_MS = 1000;

/** Resolves when all that promises have set off has run. */
const settled = () => new Promise((resolve) => process.nextTick(resolve));

/** One job's share of the thread: `if (pace.isDue()) await pace.turn()`. */
export class Pace implements Job {
  readonly startedAt = performance.now();
  usedMs = 0;
  private sliceEnd = this.startedAt + FIRST_SLICE_MS;
  /** The latest goes first, so that one branch of an answer is finished before the next is begun. */
  private readonly waiting: (() => void)[] = [];

  constructor(
    readonly kind: JobKind,
    private readonly scheduler: Scheduler = SCHEDULER,
  ) {}

  get isLarge(): boolean {
    return this.usedMs >= LARGE_MS;
  }

  get isWaiting(): boolean {
    return this.waiting.length > 0;
  }

  /** For a job that can be seen to be large before it has done anything. */
  markLarge(): void {
    this.usedMs = Math.max(this.usedMs, LARGE_MS);
  }

  /** Whether its slice is over, so that more work must wait for a turn. */
  isDue(): boolean {
    return performance.now() > this.sliceEnd;
  }

  turn(): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      this.scheduler.enter(this);
    });
  }

  async advance(): Promise<number> {
    const start = performance.now();
    const cpuAtStart = process.cpuUsage();
    this.sliceEnd = start + SLICE_MS;
    do {
      this.waiting.pop()?.();
      await settled();
    } while (this.isWaiting && !this.isDue());
    // On a busy machine the clock also runs while other processes do, which is no fault of this job.
    const { user, system } = process.cpuUsage(cpuAtStart);
    const ms = Math.min(performance.now() - start, (user + system) / MICROSECONDS_PER_MS);
    this.usedMs += ms;
    return ms;
  }

  /** For a long step that ran outside its turns. */
  makeUpFor(ms: number): void {
    this.scheduler.makeUpFor(ms);
  }

  /** The operation that it served has its answer. */
  end(): void {
    if (!this.isLarge) this.scheduler.noteSmallOperation();
  }
}
