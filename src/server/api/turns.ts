// One thread serves all clients, and promises alone never let it read the next request. So an operation that goes on
// for long is cut into slices, between which the event loop turns.

/** How long an operation runs before it first has to wait. An ordinary click is over by then. */
const FIRST_SLICE_MS = 6;
const SLICE_MS = 1;
/** Past this much work an operation counts as large. Large ones go one after the other, so that few hold memory. */
const LARGE_MS = 50;
/**
 * Some steps cannot be cut, such as reading JSON. While small operations are about, large ones make up for a slice
 * that overran by resting this many times as long.
 */
const REST_FACTOR = 8;
/** Overruns below this are the noise of garbage collection. */
const TOLERATED_MS = 6;
const MAX_REST_MS = 1000;
/** Small operations are about if one ended this recently. */
const RECENT_MS = 1000;
const MICROSECONDS_PER_MS = 1000;

/** Resolves when all that promises have set off has run. */
const settled = () => new Promise((resolve) => process.nextTick(resolve));

/** One operation's share of the thread. */
export class Pace {
  readonly startedAt = performance.now();
  /** The time that its turns have taken. It stops growing once the operation is large. */
  usedMs = 0;
  private sliceEnd = this.startedAt + FIRST_SLICE_MS;
  /** The latest goes first, so that one branch of an answer is finished before the next is begun. */
  private readonly waiting: (() => void)[] = [];

  constructor(private readonly turns: Turns) {}

  get isLarge(): boolean {
    return this.usedMs >= LARGE_MS;
  }

  get isWaiting(): boolean {
    return this.waiting.length > 0;
  }

  /** For an operation that can be seen to be large before it has done anything. */
  markLarge(): void {
    this.usedMs = LARGE_MS;
  }

  /** Whether its slice is over, so that more work must wait for a turn. */
  isDue(): boolean {
    return performance.now() > this.sliceEnd;
  }

  turn(): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      this.turns.enter(this);
    });
  }

  /** Lets waiting work go on for one slice. Returns how long that really took. */
  async advance(): Promise<number> {
    const start = performance.now();
    const cpuAtStart = process.cpuUsage();
    this.sliceEnd = start + SLICE_MS;
    do {
      this.waiting.pop()?.();
      await settled();
    } while (this.isWaiting && !this.isDue());
    // On a busy machine the clock also runs while other processes do, which is no fault of this operation.
    const { user, system } = process.cpuUsage(cpuAtStart);
    const ms = Math.min(performance.now() - start, (user + system) / MICROSECONDS_PER_MS);
    this.usedMs = Math.min(this.usedMs + ms, LARGE_MS);
    return ms;
  }

  /** For a long step that ran outside its turns. */
  makeUpFor(ms: number): void {
    if (ms > TOLERATED_MS) this.turns.rest(ms);
  }

  end(): void {
    if (!this.isLarge) this.turns.noteSmall();
  }
}

/** Gives out one slice for each turn of the event loop, to the operation that has had least. */
export class Turns {
  private readonly paces = new Set<Pace>();
  private isScheduled = false;
  private smallEndedAt = Number.NEGATIVE_INFINITY;
  private isResting = false;

  enter(pace: Pace): void {
    this.paces.add(pace);
    this.schedule();
  }

  noteSmall(): void {
    this.smallEndedAt = performance.now();
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(() => this.give());
  }

  private async give(): Promise<void> {
    const pace = this.next();
    if (pace) {
      const ms = await pace.advance();
      if (!pace.isWaiting) this.paces.delete(pace);
      if (pace.isLarge && ms > TOLERATED_MS) this.rest(ms);
    }
    this.isScheduled = false;
    if (pace) this.schedule();
  }

  private next(): Pace | undefined {
    let best: Pace | undefined;
    for (const pace of this.paces) {
      if (this.isResting && pace.isLarge) continue;
      if (!best || (pace.usedMs - best.usedMs || pace.startedAt - best.startedAt) < 0) best = pace;
    }
    return best;
  }

  rest(overrunMs: number): void {
    if (this.isResting || performance.now() - this.smallEndedAt > RECENT_MS) return;
    this.isResting = true;
    const resume = () => {
      this.isResting = false;
      this.schedule();
    };
    setTimeout(resume, Math.min(overrunMs * REST_FACTOR, MAX_REST_MS));
  }
}
