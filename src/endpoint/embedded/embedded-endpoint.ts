import { EventEmitter, once } from 'node:events';
import type { Endpoint, Outcome, SelectOptions } from '../endpoint.ts';
import { readResults } from '../results/read.ts';
import { Turns } from '../turns.ts';
import type { Snapshot, StoreRequest } from './protocol.ts';
import { StoreWorker } from './store-worker.ts';

export interface EmbeddedOptions {
  /** Copies of the store. With two, one answers while the other runs a costly query or is being replaced. */
  readonly workers: number;
  readonly queue: number;
  /** How long a new copy takes to load. */
  readonly reloadMs: number;
}

/** An answer is read in slices of 256 kB, between which other work can run. */
const SLICE_BYTES = 262_144;
/** About how long a new worker takes to start, before it loads any data. */
const THREAD_START_MS = 100;
/** A query that runs for longer makes the spare store load, so that other queries need not wait for it. */
const SLOW_QUERY_MS = 250;

/** Oxigraph cannot be interrupted, so a query that is late or abandoned is stopped with its thread, and a new one loads. */
export class EmbeddedEndpoint implements Endpoint {
  private readonly turns: Turns;
  private readonly workers = new Set<StoreWorker>();
  private readonly idle: StoreWorker[] = [];
  private readonly events = new EventEmitter().setMaxListeners(0);
  private loading = 0;
  private isClosed = false;

  constructor(
    first: StoreWorker,
    private readonly snapshot: Snapshot,
    private readonly options: EmbeddedOptions,
  ) {
    this.turns = new Turns({ concurrency: options.workers, queue: options.queue });
    this.workers.add(first);
    this.idle.push(first);
    // A small graph loads as fast as a thread starts, so its second copy can wait until a query is slow.
    if (options.reloadMs > THREAD_START_MS) this.spawnSpares();
  }

  async select(sparql: string, options: SelectOptions): Promise<Outcome> {
    // Background work never takes the only store that is ready.
    while (options.background && !this.isClosed && this.loading > 0) {
      await once(this.events, 'idle', { signal: options.signal });
    }
    const request: StoreRequest = { sparql, format: options.bulk ? 'tsv' : 'json' };
    const body = await this.turns.take(options, async (signal) => {
      for (;;) {
        signal.throwIfAborted();
        const worker = this.idle.shift();
        if (worker) return this.run(worker, request, signal);
        if (this.workers.size === 0) this.spawn();
        await once(this.events, 'idle', { signal });
      }
    });
    return { complete: await readResults(slices(body), options.onRows, Number.POSITIVE_INFINITY), server: 'Oxigraph' };
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.turns.close();
    this.events.emit('idle');
    await Promise.all([...this.workers].map((worker) => worker.stop()));
  }

  /** A query that nobody waits for any more may run on for as long as a new copy would take to load, and no longer. */
  private async run(worker: StoreWorker, request: StoreRequest, signal: AbortSignal): Promise<Uint8Array> {
    let timer: NodeJS.Timeout | undefined;
    const stopSoon = () => {
      timer = setTimeout(() => worker.stop(), THREAD_START_MS + this.options.reloadMs);
    };
    signal.addEventListener('abort', stopSoon);
    const whenSlow = setTimeout(() => this.spawnSpares(), SLOW_QUERY_MS);
    try {
      return await worker.query(request);
    } finally {
      signal.removeEventListener('abort', stopSoon);
      clearTimeout(timer);
      clearTimeout(whenSlow);
      if (worker.isAlive) this.release(worker);
      else if (this.workers.delete(worker)) this.spawn();
    }
  }

  private spawnSpares(): void {
    for (let count = this.workers.size; count < this.options.workers; count++) this.spawn();
  }

  private spawn(): void {
    if (this.isClosed) return;
    const worker = new StoreWorker({ snapshot: this.snapshot });
    this.workers.add(worker);
    this.loading += 1;
    worker.loaded
      .then(
        () => this.idle.push(worker),
        () => this.workers.delete(worker),
      )
      .then(() => {
        this.loading -= 1;
        this.events.emit('idle');
      });
  }

  private release(worker: StoreWorker): void {
    this.idle.push(worker);
    this.events.emit('idle');
  }
}

function* slices(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    yield bytes.subarray(start, start + SLICE_BYTES);
  }
}
