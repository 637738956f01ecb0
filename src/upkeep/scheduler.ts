import { GatewayError } from '../errors.ts';
import type { Runner, Work } from '../extensions/work.ts';

/** What a new operation may compute before it first waits for its turn. It is enough for most clicks. */
const HEAD_START_MS = 4;
/** How long one turn holds the event loop, and so how long anyone waits behind costly work. */
const TURN_MS = 1;
/** A job that has had this much is large. */
const LARGE_MS = 30;
/** One step on a large set cannot pause. If it takes longer than this while small jobs are about, large ones rest. */
const TOLERATED_MS = 3;
const REST_FACTOR = 6;
const MAX_REST_MS = 500;
/** Small jobs are about if one finished some work this recently. */
const RECENT_MS = 100;

export interface Limits {
  readonly signal?: AbortSignal | undefined;
  readonly seconds?: number;
}

interface Task {
  readonly work: Work<unknown>;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

/** All gateways in a process share its one thread, so they share this list too. */
const waiting = new Set<Job>();
let isTurnScheduled = false;
let isResting = false;
let smallFinishedAt = Number.NEGATIVE_INFINITY;

/** Runs the work of one operation, or of one load, in turns with that of the others. */
export function runnerFor(limits: Limits = {}): Runner {
  const job = new Job(limits);
  return (work) => job.add(work);
}

class Job {
  /** The job that has had least goes next, so a small operation does not wait for large ones to take their turns. */
  spentMs = 0;
  private allowanceMs = HEAD_START_MS;
  private readonly tasks: Task[] = [];
  private readonly deadline: number;

  constructor(private readonly limits: Limits) {
    this.deadline = performance.now() + (limits.seconds ?? Number.POSITIVE_INFINITY) * 1000;
  }

  get isLarge(): boolean {
    return this.spentMs >= LARGE_MS;
  }

  add<T>(work: Work<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.tasks.push({ work, resolve, reject });
      if (!waiting.has(this)) this.advance();
    });
  }

  takeTurn(): void {
    waiting.delete(this);
    this.allowanceMs = TURN_MS;
    this.advance();
  }

  private advance(): void {
    const start = performance.now();
    const reason = this.reasonToStop(start);
    if (reason) this.giveUp(reason);
    let usedMs = 0;
    while (this.tasks.length > 0 && usedMs < this.allowanceMs) {
      this.step(this.tasks[0] as Task);
      usedMs = performance.now() - start;
    }
    this.allowanceMs -= usedMs;
    this.spentMs += usedMs;
    if (this.isLarge && usedMs > TOLERATED_MS) rest(usedMs);
    if (this.tasks.length === 0) {
      if (!this.isLarge) smallFinishedAt = start;
      return;
    }
    waiting.add(this);
    scheduleTurn();
  }

  private step({ work, resolve, reject }: Task): void {
    try {
      const step = work.next();
      if (!step.done) return;
      resolve(step.value);
    } catch (error) {
      reject(error);
    }
    this.tasks.shift();
  }

  private reasonToStop(now: number): unknown {
    const { signal, seconds } = this.limits;
    if (signal?.aborted) return signal.reason;
    return now > this.deadline ? new GatewayError('LIMIT', `The operation took more than ${seconds} s.`) : undefined;
  }

  private giveUp(reason: unknown): void {
    for (const { work, reject } of this.tasks.splice(0)) {
      work.return(undefined);
      reject(reason);
    }
  }
}

/** One turn for each round of the event loop, so that requests are read and answered in between. */
function scheduleTurn(): void {
  if (isTurnScheduled || waiting.size === 0) return;
  isTurnScheduled = true;
  setImmediate(() => {
    isTurnScheduled = false;
    const next = [...waiting].reduce((least, job) => (job.spentMs < least.spentMs ? job : least));
    if (isResting && next.isLarge) return;
    next.takeTurn();
    scheduleTurn();
  });
}

function rest(overrunMs: number): void {
  if (isResting || performance.now() - overrunMs - smallFinishedAt > RECENT_MS) return;
  isResting = true;
  const resume = () => {
    isResting = false;
    scheduleTurn();
  };
  setTimeout(resume, Math.min(overrunMs * REST_FACTOR, MAX_REST_MS));
}
