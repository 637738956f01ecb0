import { setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import { GatewayError } from '../errors.ts';
import { type QueueLimits, type SelectOptions, timedOut } from './endpoint.ts';

/** Background work waits this long for a quiet moment, and then takes the lowest place in the queue. */
const PATIENCE_MS = 200;

/** Gives requests their turn and their deadline: a cap on those in flight, and a bounded queue before it. */
export class Turns {
  private readonly queue: PQueue;
  private readonly closing = new AbortController();
  private readonly open = new Set<AbortController>();

  constructor(private readonly limits: QueueLimits) {
    this.queue = new PQueue({ concurrency: limits.concurrency });
  }

  /** `work` gets a signal for its deadline and for the caller's leaving, and the time of the deadline. */
  async take<T>(options: SelectOptions, work: (signal: AbortSignal, deadline: number) => Promise<T>): Promise<T> {
    const { timeoutMs, signal, background } = options;
    if (background && this.queue.pending > 0) await Promise.race([this.queue.onIdle(), sleep(PATIENCE_MS)]);
    signal?.throwIfAborted();
    this.closing.signal.throwIfAborted();
    if (this.queue.pending >= this.limits.concurrency && this.queue.size >= this.limits.queue) {
      throw new GatewayError(
        'BUSY',
        `${this.queue.size} requests are already waiting for the endpoint. Try again soon.`,
      );
    }
    const controller = new AbortController();
    const deadline = Date.now() + timeoutMs;
    let started = false;
    const late = () =>
      started ? timedOut(timeoutMs) : new GatewayError('BUSY', 'The endpoint had no free turn in time.');
    const timer = setTimeout(() => controller.abort(late()), timeoutMs);
    const leave = () => controller.abort(signal?.reason);
    signal?.addEventListener('abort', leave);
    this.open.add(controller);
    const run = () => {
      started = true;
      return work(controller.signal, deadline);
    };
    try {
      return await this.queue.add(run, { signal: controller.signal, priority: background ? 0 : 1 });
    } finally {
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
