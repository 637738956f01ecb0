import { GatewayError } from '../errors.ts';
import { MS_PER_SECOND } from '../units.ts';
import { Pace } from './pace.ts';
import type { Runner, Work } from './work.ts';

export interface Limits {
  readonly signal?: AbortSignal | undefined;
  readonly seconds?: number;
}

interface Task {
  readonly work: Work<unknown>;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

/** Runs the work of one operation, or of one load, in turns with that of the others. */
export function runnerFor(kind: 'work' | 'load', limits: Limits): Runner {
  const queue = new WorkQueue(new Pace(kind), limits);
  return (work) => queue.add(work);
}

/** One task runs to its end before the next begins, which can then use its results from the cache. */
class WorkQueue {
  private readonly tasks: Task[] = [];

  constructor(
    private readonly pace: Pace,
    private readonly limits: Limits,
  ) {}

  add<T>(work: Work<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.tasks.push({ work, resolve, reject });
      if (this.tasks.length === 1) this.runSlice();
    });
  }

  private runSlice(): void {
    const reason = this.reasonToStop();
    if (reason) this.giveUp(reason);
    while (this.tasks.length > 0 && !this.pace.isDue()) this.step(this.tasks[0] as Task);
    if (this.tasks.length > 0) void this.pace.turn().then(() => this.runSlice());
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

  private reasonToStop(): unknown {
    const { signal, seconds = Number.POSITIVE_INFINITY } = this.limits;
    if (signal?.aborted) return signal.reason;
    const isLate = performance.now() - this.pace.startedAt > seconds * MS_PER_SECOND;
    return isLate ? new GatewayError('LIMIT', `The operation took more than ${seconds} s.`) : undefined;
  }

  private giveUp(reason: unknown): void {
    for (const { work, reject } of this.tasks.splice(0)) {
      work.return(undefined);
      reject(reason);
    }
  }
}
