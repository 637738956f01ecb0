import { LRUCache } from 'lru-cache';
import type { Endpoint } from '../endpoint/endpoint.ts';
import type { Vocabulary } from '../rdf/vocabulary.ts';
import type { TextIndex } from '../sparql/context.ts';
import type { Dialect } from '../sparql/dialect.ts';
import { Cache, type CacheCounters } from './cache.ts';
import { Flights } from './transport/flights.ts';

export interface SourceOptions {
  readonly endpoint: Endpoint;
  readonly dialect: Dialect;
  /** Named in the FROM of every query. */
  readonly graphs: readonly string[];
  readonly vocabulary: Vocabulary;
  /** Where bare names live. */
  readonly namespace: string | undefined;
  readonly textIndex: TextIndex;
  readonly hierarchies: boolean;
  readonly timeoutMs: number;
  readonly cacheBytes: number;
  readonly cacheCounters: CacheCounters;
  readonly limits: { readonly sparqlLength: number; readonly requests: number; readonly operationSeconds: number };
  readonly onRequest?: (seconds: number, outcome: string) => void;
  readonly onBackgroundError?: (error: unknown) => void;
}

/** How large the graph is, up to the point where that stops mattering, and how long one pass over it takes. */
export interface Scale {
  readonly triples: number;
  readonly scanMs: number;
}

export const SMALL_GRAPH = 50_000;
export const LARGE_GRAPH = 5_000_000;

/** What all operations on one endpoint share, until the cache is dropped and a new source takes its place. */
export class Source {
  readonly cache: Cache;
  readonly flights = new Flights();
  /** Queries that missed their deadline, with when to try them again. */
  readonly slow = new LRUCache<string, { retryAt: number; delay: number }>({ max: 5000, ttl: 3_600_000 });
  scale: Scale | undefined;
  /** The most rows that an answer is known to have had, so no cap is lower. */
  provenRows = 0;

  private readonly closing = new AbortController();
  private readonly chores = new Map<string, Promise<void>>();
  private lastChore = Promise.resolve();

  constructor(readonly options: SourceOptions) {
    this.cache = new Cache(options.cacheBytes, options.cacheCounters);
  }

  get closed(): AbortSignal {
    return this.closing.signal;
  }

  /** Whether a query over the whole graph can be expected in time. If not, every query is given a bound. */
  get isRoomy(): boolean {
    const { triples, scanMs } = this.scale ?? { triples: Number.POSITIVE_INFINITY, scanMs: 0 };
    return triples < SMALL_GRAPH || (triples <= LARGE_GRAPH && scanMs * 10 < this.options.timeoutMs);
  }

  /** Queues work that no request waits for. Chores run one at a time, and one of each name is queued at most. */
  later(name: string, chore: () => Promise<unknown>): Promise<void> {
    const queued = this.chores.get(name);
    if (queued || this.chores.size >= 100) return queued ?? Promise.resolve();
    this.lastChore = this.lastChore
      .then(() => (this.closed.aborted ? undefined : chore()))
      .catch((error) => this.closed.aborted || this.options.onBackgroundError?.(error))
      .then(() => void this.chores.delete(name));
    this.chores.set(name, this.lastChore);
    return this.lastChore;
  }

  get choresLeft(): number {
    return this.chores.size;
  }

  /** Resolves when no chore is left. */
  async idle(): Promise<void> {
    while (this.chores.size > 0) await this.lastChore;
  }

  /** Ends the background work. Operations under way go on, and the endpoint stays open. */
  retire(): void {
    this.closing.abort();
  }
}
