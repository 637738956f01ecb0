import { GatewayError } from '../errors.ts';
import type { Allowance } from './allowance.ts';
import { busyFor, type QueueLimits, type SelectOptions } from './endpoint.ts';

/** Operations whose use of the endpoint differs by less than this count as equal, and are served as they came. */
const USAGE_STEP_MS = 1000;

const ALLOWANCE_SPENT = 'The gateway has used up its allowance at the endpoint for now.';

type EndTurn = () => void;

interface Entry extends Pick<SelectOptions, 'operation' | 'background'> {
  /** The request is refused as soon as it is clear that the allowance will not let it start by this time. */
  readonly startBy: number;
}

interface Waiter {
  readonly startBy: number;
  readonly admit: (endTurn: EndTurn) => void;
  readonly refuse: (reason: unknown) => void;
}

/** The requests of one operation. */
interface Line {
  readonly isBackground: boolean;
  readonly waiters: Set<Waiter>;
  running: number;
  usedMs: number;
}

/** The milliseconds until the allowance lets a request of the line start. */
type WaitOf = (line: Line) => number;

const newLine = (isBackground: boolean): Line => ({ isBackground, waiters: new Set(), running: 0, usedMs: 0 });

/**
 * Caps the requests in flight, and shares the turns among operations, so that a small one does not wait behind a large
 * one. The next turn goes to the operation with the fewest requests in flight, and then to the one that has used the
 * endpoint least. The last free turn is kept for an operation that has none. No turn is given while the allowance
 * is spent. A library's queue orders by fixed priorities, whereas this order changes with each request that ends.
 */
export class FairQueue {
  private readonly lineOfOperation = new WeakMap<object, Line>();
  private readonly backgroundLine = newLine(true);
  /** The lines that have waiters, in the order in which they came. */
  private readonly waitingLines = new Set<Line>();
  private waiting = 0;
  private running = 0;
  private allowanceTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly limits: QueueLimits,
    private readonly allowance: Allowance,
  ) {}

  get isIdle(): boolean {
    return this.running === 0;
  }

  /** Resolves when the request has its turn. Fails with BUSY if the queue is full or the turn would come too late. */
  enter(request: Entry, signal: AbortSignal): Promise<EndTurn> {
    const line = this.lineOf(request);
    return new Promise((admit, refuse) => {
      const waiter = { admit, refuse, startBy: request.startBy };
      line.waiters.add(waiter);
      this.waitingLines.add(line);
      this.waiting += 1;
      signal.addEventListener('abort', () => {
        this.remove(line, waiter);
        refuse(signal.reason);
        if (this.waiting === 0) clearTimeout(this.allowanceTimer);
      });
      this.admitWaiters();
      if (this.waiting > this.limits.queue) this.refuseOne(line);
    });
  }

  private lineOf({ operation, background }: Entry): Line {
    if (background) return this.backgroundLine;
    if (!operation) return newLine(false);
    const line = this.lineOfOperation.get(operation) ?? newLine(false);
    this.lineOfOperation.set(operation, line);
    return line;
  }

  private admitWaiters(): void {
    // The allowance is read once. If it came back between two readings, a waiter would get neither a turn nor a timer.
    const waits = { visitor: this.allowance.waitMs(false), background: this.allowance.waitMs(true) };
    const waitOf: WaitOf = (line) => (line.isBackground ? waits.background : waits.visitor);
    for (let line = this.nextLine(waitOf); line; line = this.nextLine(waitOf)) {
      const [waiter] = line.waiters;
      if (!waiter) return;
      this.remove(line, waiter);
      waiter.admit(this.startTurn(line));
    }
    this.waitForAllowance(waitOf);
  }

  /** Refuses the waiters for whom the allowance comes back too late, and wakes up when it is back for the others. */
  private waitForAllowance(waitOf: WaitOf): void {
    clearTimeout(this.allowanceTimer);
    let shortestMs = Number.POSITIVE_INFINITY;
    for (const line of this.waitingLines) {
      const waitMs = waitOf(line);
      if (waitMs === 0) continue;
      for (const waiter of line.waiters) {
        if (waiter.startBy >= Date.now() + waitMs) continue;
        this.remove(line, waiter);
        waiter.refuse(busyFor(waitMs, ALLOWANCE_SPENT));
      }
      if (line.waiters.size > 0) shortestMs = Math.min(shortestMs, waitMs);
    }
    if (Number.isFinite(shortestMs)) this.allowanceTimer = setTimeout(() => this.admitWaiters(), Math.ceil(shortestMs));
  }

  private nextLine(waitOf: WaitOf): Line | undefined {
    const freeTurns = this.limits.concurrency - this.running;
    if (freeTurns === 0) return undefined;
    let next: Line | undefined;
    for (const line of this.waitingLines) {
      if (waitOf(line) > 0) continue;
      // With room for no queue, a request that does not get the last turn would be refused beside an idle endpoint.
      const mustLeaveLastTurn = freeTurns === 1 && line.running > 0 && this.waiting <= this.limits.queue;
      if (!mustLeaveLastTurn && (!next || compareClaims(line, next) < 0)) next = line;
    }
    return next;
  }

  private startTurn(line: Line): EndTurn {
    const start = performance.now();
    line.running += 1;
    this.running += 1;
    return () => {
      line.usedMs += performance.now() - start;
      line.running -= 1;
      this.running -= 1;
      this.admitWaiters();
    };
  }

  /** The longest line loses its last request, so that one operation cannot fill the queue and lock the others out. */
  private refuseOne(newcomer: Line): void {
    let longest = newcomer;
    for (const line of this.waitingLines) if (line.waiters.size > longest.waiters.size) longest = line;
    const waiter = [...longest.waiters].at(-1);
    if (!waiter) return;
    this.remove(longest, waiter);
    const message = `${this.waiting} requests are already waiting for the endpoint. Try again soon.`;
    waiter.refuse(new GatewayError('BUSY', message));
  }

  private remove(line: Line, waiter: Waiter): void {
    if (line.waiters.delete(waiter)) this.waiting -= 1;
    if (line.waiters.size === 0) this.waitingLines.delete(line);
  }
}

/** Negative if `a` is to be served before `b`. */
function compareClaims(a: Line, b: Line): number {
  const usage = (line: Line) => Math.floor(line.usedMs / USAGE_STEP_MS);
  return Number(a.isBackground) - Number(b.isBackground) || a.running - b.running || usage(a) - usage(b);
}
