import { EventEmitter, once } from 'node:events';
import type { Endpoint, Outcome, SelectOptions } from '../endpoint.ts';
import { readResults } from '../results/read.ts';
import { Turns } from '../turns.ts';
import type { Snapshot, StoreRequest } from './protocol.ts';
import { StoreWorker } from './store-worker.ts';

export interface EmbeddedOptions {
  /** Copies of the store. With two, one answers while the other warms the cache or is being replaced. */
  readonly workers: number;
  readonly queue: number;
  /** How long a new copy takes to load. A query that is past its deadline gets as long again to end by itself. */
  readonly reloadMs: number;
}

const SLICE_BYTES = 1 << 18;

/** Oxigraph cannot be interrupted, so a query that passes its deadline is stopped with its thread, and a new one loads. */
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
    for (let i = 1; i < options.workers; i++) this.spawn();
  }

  async select(sparql: string, options: SelectOptions): Promise<Outcome> {
    // Background work never takes the only store that is ready.
    while (options.background && !this.isClosed && this.loading > 0) {
      await once(this.events, 'idle', { signal: options.signal });
    }
    const request: StoreRequest = { sparql, format: options.bulk ? 'tsv' : 'json' };
    const body = await this.turns.take(options, async (signal, deadline) => {
      for (;;) {
        const worker = this.idle.shift();
        if (worker) return this.run(worker, request, deadline);
        if (this.workers.size === 0) this.spawn();
        await once(this.events, 'idle', { signal });
      }
    });
    return { whole: await readResults(slices(body), options.onRows, Number.POSITIVE_INFINITY), server: 'Oxigraph' };
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.turns.close();
    this.events.emit('idle');
    await Promise.all([...this.workers].map((worker) => worker.stop()));
  }

  /** If the caller leaves, the query runs on to its deadline: that is mostly cheaper than loading the store again. */
  private async run(worker: StoreWorker, request: StoreRequest, deadline: number): Promise<Uint8Array> {
    const timer = setTimeout(() => worker.stop(), deadline - Date.now() + 5 + this.options.reloadMs);
    try {
      return await worker.query(request);
    } finally {
      clearTimeout(timer);
      if (worker.isAlive) this.release(worker);
      else if (this.workers.delete(worker)) this.spawn();
    }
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
