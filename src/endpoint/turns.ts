import { setTimeout as sleep } from 'node:timers/promises';
import { GatewayError } from '../errors.ts';
import { Allowance } from './allowance.ts';
import { type QueueLimits, type SelectOptions, timedOut } from './endpoint.ts';
import { FairQueue } from './fair-queue.ts';

/** Background work waits this long for a quiet moment, and then takes the lowest place in the queue. */
const PATIENCE_MS = 200;
/** A request that started with less of its time left would spend the allowance only to time out. */
const MAX_WAITING_SHARE = 0.5;

/** Gets a signal for its deadline and for the caller's leaving, and the time of the deadline. */
type Work<T> = (signal: AbortSignal, deadline: number) => Promise<T>;

/** Gives requests their turn and their deadline. */
export class Turns {
  private readonly queue: FairQueue;
  private readonly closing = new AbortController();
  private readonly open = new Set<AbortController>();

  constructor(
    limits: QueueLimits,
    private readonly allowance = new Allowance(),
  ) {
    this.queue = new FairQueue(limits, allowance);
  }

  /**
   * Fails as soon as the caller leaves or the deadline passes, whether or not `work` heeds its signal.
   *
   * An engine goes on with a query whose client has left, and a service charges for that. So under a limit on the work,
   * the caller's leaving does not abort work that has begun: it keeps its turn, and its true cost becomes known.
   */
  async take<T>(options: SelectOptions, work: Work<T>): Promise<T> {
    const { signal, background } = options;
    if (background && !this.queue.isIdle) await sleep(PATIENCE_MS);
    signal?.throwIfAborted();
    this.closing.signal.throwIfAborted();
    const result = this.run(options, work);
    return signal ? untilAborted(result, signal) : result;
  }

  private async run<T>(options: SelectOptions, work: Work<T>): Promise<T> {
    const { timeoutMs, signal, background } = options;
    const { limitsWork } = this.allowance;
    const controller = new AbortController();
    let endTurn: (() => void) | undefined;
    let timer: NodeJS.Timeout | undefined;
    const late = () =>
      endTurn ? timedOut(timeoutMs) : new GatewayError('BUSY', 'The endpoint had no free turn in time.');
    const setDeadline = () => {
      timer = setTimeout(() => controller.abort(late()), timeoutMs);
      return Date.now() + timeoutMs;
    };
    const leave = () => {
      if (!(endTurn && limitsWork)) controller.abort(signal?.reason);
    };
    signal?.addEventListener('abort', leave);
    this.open.add(controller);
    try {
      const deadline = background && limitsWork ? undefined : setDeadline();
      const startBy = deadline ? Date.now() + timeoutMs * MAX_WAITING_SHARE : Number.POSITIVE_INFINITY;
      endTurn = await this.queue.enter({ ...options, startBy }, controller.signal);
      controller.signal.throwIfAborted();
      return await untilAborted(work(controller.signal, deadline ?? setDeadline()), controller.signal);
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
    const abort = () => reject(signal.reason);
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
