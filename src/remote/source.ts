import type { Endpoint } from '../endpoint/endpoint.ts';
import type { Hierarchy } from '../ontology/hierarchy.ts';
import type { Vocabulary } from '../rdf/vocabulary.ts';
import type { TextIndex } from '../sparql/compile/context.ts';
import type { Dialect } from '../sparql/dialects/dialect.ts';
import { BackgroundJobs } from './background-jobs.ts';
import { Cache, type CacheCounters } from './cache.ts';
import { SlowQuestions } from './slow-questions.ts';
import { LengthLimit } from './transport/length-limit.ts';
import { SharedRequests } from './transport/shared-requests.ts';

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
/** A query that groups the whole graph takes several times as long as one that only counts it. */
const SCANS_PER_TIMEOUT = 10;

/** What all operations on one endpoint share, until the cache is dropped and a new source takes its place. */
export class Source {
  readonly cache: Cache;
  readonly sharedRequests = new SharedRequests();
  readonly slow = new SlowQuestions();
  readonly lengthLimit = new LengthLimit();
  /** Undefined until it has been measured. */
  scale: Scale | undefined;
  /** The most rows that a complete answer has had. The endpoint's row cap is at least this. */
  provenRows = 0;
  /** Kept outside the cache too, for when the endpoint is down. */
  lastHierarchies: { readonly classes?: Hierarchy; readonly properties?: Hierarchy } = {};

  private readonly closing = new AbortController();
  private readonly jobs: BackgroundJobs;

  constructor(readonly options: SourceOptions) {
    this.cache = new Cache(options.cacheBytes, options.cacheCounters);
    this.jobs = new BackgroundJobs(this.closed, options.onBackgroundError);
  }

  get closed(): AbortSignal {
    return this.closing.signal;
  }

  /** Whether a query over the whole graph can be expected in time. */
  get isSmall(): boolean {
    if (!this.scale) return false;
    const { triples, scanMs } = this.scale;
    return triples < SMALL_GRAPH || (triples <= LARGE_GRAPH && scanMs * SCANS_PER_TIMEOUT < this.options.timeoutMs);
  }

  /** Queues work that no request waits for. */
  later(name: string, job: () => Promise<unknown>): Promise<void> {
    return this.jobs.add(name, job);
  }

  get jobsLeft(): number {
    return this.jobs.size;
  }

  /** Resolves when no such work is left. */
  idle(): Promise<void> {
    return this.jobs.idle();
  }

  /** Ends the background work. Operations under way go on, and the endpoint stays open. */
  retire(): void {
    this.closing.abort();
  }
}
