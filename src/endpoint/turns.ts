import { setTimeout as sleep } from 'node:timers/promises';
import { GatewayError } from '../errors.ts';
import { type QueueLimits, type SelectOptions, timedOut } from './endpoint.ts';
import { FairQueue } from './fair-queue.ts';

/** Background work waits this long for a quiet moment, and then takes the lowest place in the queue. */
const PATIENCE_MS = 200;

/** Gets a signal for its deadline and for the caller's leaving, and the time of the deadline. */
type Work<T> = (signal: AbortSignal, deadline: number) => Promise<T>;

/** Gives requests their turn and their deadline. */
export class Turns {
  private readonly queue: FairQueue;
  private readonly closing = new AbortController();
  private readonly open = new Set<AbortController>();

  constructor(limits: QueueLimits) {
    this.queue = new FairQueue(limits);
  }

  /** Fails as soon as the signal of `work` is aborted, whether or not `work` heeds it. */
  async take<T>(options: SelectOptions, work: Work<T>): Promise<T> {
    const { timeoutMs, signal, background } = options;
    if (background && !this.queue.isIdle) await sleep(PATIENCE_MS);
    signal?.throwIfAborted();
    this.closing.signal.throwIfAborted();

    const controller = new AbortController();
    const deadline = Date.now() + timeoutMs;
    let endTurn: (() => void) | undefined;
    const late = () =>
      endTurn ? timedOut(timeoutMs) : new GatewayError('BUSY', 'The endpoint had no free turn in time.');
    const timer = setTimeout(() => controller.abort(late()), timeoutMs);
    const leave = () => controller.abort(signal?.reason);
    signal?.addEventListener('abort', leave);
    this.open.add(controller);
    try {
      endTurn = await this.queue.enter(options, controller.signal);
      controller.signal.throwIfAborted();
      return await untilAborted(work(controller.signal, deadline), controller.signal);
    } finally {
      endTurn?.();
      clearTimeout(timer);
      signal?.removeEventListener('abort', leave);
      this.open.delete(controller);
    }
  }

  close(): void {
    this.closing.abort(new GatewayError('ENDPOINT_ERROR', 'The gateway is shutting down.'));
    for (const controller of this.open) controller.abort(this.closing.signal.reason);
  }
}

function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    work.then(resolve, reject);
  });
}
