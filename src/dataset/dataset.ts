import type { Settings } from '../config/settings.ts';
import { column } from '../endpoint/survey.ts';
import { messageOf } from '../errors.ts';
import type { IndexState, Operation, View } from '../graph/view.ts';
import type { CacheCounters } from '../remote/cache.ts';
import type { Source } from '../remote/source.ts';
import { BOOLEAN_PROBE } from '../sparql/dialects/probes.ts';
import { MS_PER_SECOND } from '../units.ts';
import { ConnectingLoader } from './connecting-loader.ts';
import type { Loader, Occasion, Outcome, StateHolder } from './loader.ts';
import type { Opening } from './opening.ts';
import { writeSnapshot } from './snapshot/snapshot.ts';
import { Store } from './snapshot/store.ts';
import { type DatasetContext, hasIndex, type State } from './state.ts';
import { FileLoader } from './whole/file-loader.ts';

const PROBE_TIMEOUT_MS = 5000;
const EMPTY_PAUSE_MS = 3000;
/** A load that fails, or finds the endpoint slow, is tried again after this long, and then ever more rarely. */
const FIRST_RETRY_MS = 2000;
const RETRY_GROWTH = 3;

export interface DatasetFigures extends CacheCounters {
  /** What the index or the cache takes. */
  readonly bytes: number;
  /** Work that no request waits for, queued or under way. */
  readonly jobs: number;
}

/** Holds the present state of the data, replaces it when that is due, and hands each operation its view of it. */
export class Dataset {
  private isIndexOnItsWay = false;
  private retryMs = FIRST_RETRY_MS;
  /** When the time of `--cache-ttl` began. Tries that fail in between do not put its end off. */
  private renewedAt = Date.now();
  private timer: NodeJS.Timeout | undefined;
  /** Loads run one at a time. This resolves when the last one that was begun or queued has ended. */
  private lastLoad: Promise<unknown> = Promise.resolve();
  private loadsLeft = 0;
  private readonly preparations = new Set<Promise<void>>();
  private queuedRefresh: Promise<void> | undefined;

  private constructor(
    private state: State,
    private readonly loader: Loader,
    private readonly context: DatasetContext,
    private readonly closing: AbortController,
  ) {}

  /** Resolves once operations can be answered. An endpoint's index loads after that. */
  static async start(settings: Settings, opening: Opening = {}): Promise<Dataset> {
    const closing = new AbortController();
    const store = await Store.open(settings, opening);
    const context = { settings, opening, store, counters: { hits: 0, misses: 0 }, closed: closing.signal };
    const loader = settings.endpoint ? new ConnectingLoader(context) : new FileLoader(context);
    const dataset = new Dataset(await loader.first(), loader, context, closing);
    dataset.prepare(dataset.state);
    // The first load starts at once, so that no operation sees NONE where an index is about to come.
    dataset.loadsLeft = 1;
    dataset.lastLoad = dataset.load('start').catch(() => {});
    return dataset;
  }

  /** The cache and what is known of the endpoint, unless there is an index. */
  get source(): Source | undefined {
    return this.state.basis.source;
  }

  view(operation: Operation): View {
    return { index: this.indexState(), ...this.state.view(operation) };
  }

  /** Resolves once a state that was read after this call is in place. If it rejects, the old state has stayed. */
  refresh(): Promise<void> {
    this.queuedRefresh ??= this.queue('asked');
    return this.queuedRefresh;
  }

  /** For a dataset that was started with `needsIndex`. Returns the number of triples. */
  async writeSnapshot(path: string): Promise<number> {
    const { state } = this;
    if (!hasIndex(state)) throw new Error('There is no index to write.');
    await state.warmUp?.();
    await writeSnapshot(path, state, this.context.settings);
    return state.basis.memory.index.triples;
  }

  /** Whether operations can be answered now. An index needs no endpoint for that. */
  async isReady(): Promise<boolean> {
    if (this.closing.signal.aborted) return false;
    if (!this.source) return hasIndex(this.state);
    const { endpoint, timeoutMs } = this.source.options;
    return column(endpoint, BOOLEAN_PROBE.sparql, Math.min(timeoutMs, PROBE_TIMEOUT_MS)).then(
      () => true,
      () => false,
    );
  }

  figures(): DatasetFigures {
    const jobs = this.loadsLeft + this.preparations.size + (this.source?.jobsLeft ?? 0);
    return { ...this.context.counters, bytes: this.state.bytes(), jobs };
  }

  /** Resolves when no background work is under way. */
  async idle(): Promise<void> {
    while (this.loadsLeft + this.preparations.size > 0) await Promise.all([this.lastLoad, ...this.preparations]);
    await this.source?.idle();
  }

  async close(): Promise<void> {
    this.closing.abort();
    clearTimeout(this.timer);
    this.state.retire();
    await this.loader.close();
    // A load that was under way may yet have opened a store.
    await this.idle();
    await this.loader.close();
  }

  private indexState(): IndexState {
    if (hasIndex(this.state)) return 'READY';
    return this.isIndexOnItsWay ? 'LOADING' : 'NONE';
  }

  /**
   * Builds the tables of a new index, and then writes it to the store with them. The index that the gateway starts with
   * is not in the store yet, so it is also written before that.
   */
  private prepare(state: State): void {
    const { store, opening } = this.context;
    if (!hasIndex(state) || opening.oneShot) return;
    const work = async () => {
      await store?.write(state);
      await state.warmUp?.();
      await store?.write(state);
    };
    // A warm-up fails when its state is retired. Any other failure comes again to the operation that needs the table.
    const preparation = work().catch(() => {});
    this.preparations.add(preparation);
    void preparation.then(() => this.preparations.delete(preparation));
  }

  private queue(occasion: Occasion): Promise<void> {
    this.loadsLeft += 1;
    const load = this.lastLoad.then(() => this.load(occasion));
    this.lastLoad = load.catch(() => {});
    return load;
  }

  private async load(occasion: Occasion): Promise<void> {
    const { closed, opening } = this.context;
    if (occasion === 'asked') this.queuedRefresh = undefined;
    clearTimeout(this.timer);
    try {
      closed.throwIfAborted();
      this.scheduleNext(occasion, await this.loader.load(this.holder(), occasion));
    } catch (error) {
      if (!closed.aborted) {
        const way = this.source ? 'through SPARQL' : 'from the old index';
        const outcome = this.source || hasIndex(this.state) ? `, so the gateway goes on answering ${way}` : '';
        opening.onNotice?.(`The data was not loaded${outcome}. ${messageOf(error)}`);
        this.scheduleNext(occasion, { again: 'failed' });
      }
      throw error;
    } finally {
      this.isIndexOnItsWay = false;
      this.loadsLeft -= 1;
    }
  }

  private holder(): StateHolder {
    const holder = {
      state: this.state,
      replace: (state: State) => {
        this.state.retire();
        this.state = state;
        holder.state = state;
        this.prepare(state);
      },
      storeAndReplace: async (state: State) => {
        if (hasIndex(state)) await this.context.store?.write(state);
        holder.replace(state);
      },
      announceIndex: () => {
        this.isIndexOnItsWay = true;
      },
    };
    return holder;
  }

  private scheduleNext(occasion: Occasion, { again, since }: Outcome): void {
    const { settings, opening, closed } = this.context;
    if (opening.oneShot || closed.aborted) return;
    if (occasion !== 'again' || again === undefined) this.renewedAt = since?.getTime() ?? Date.now();
    const isRetry = again === 'failed' || again === 'slow';
    const soonMs = isRetry ? this.retryMs : EMPTY_PAUSE_MS;
    this.retryMs = isRetry ? this.retryMs * RETRY_GROWTH : FIRST_RETRY_MS;
    const ttlMs = Math.max(0, this.renewedAt + settings.cacheTtl * MS_PER_SECOND - Date.now());
    const isSoon = again !== undefined && soonMs < ttlMs;
    const next = () => this.queue(isSoon ? 'again' : 'expired').catch(() => {});
    this.timer = setTimeout(next, isSoon ? soonMs : ttlMs).unref();
  }
}
