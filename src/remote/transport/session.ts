import { setMaxListeners } from 'node:events';
import { getOrCreate } from '../../collections.ts';
import { isTooLong } from '../../endpoint/http/refusals.ts';
import { GatewayError } from '../../errors.ts';
import type { Operation, TracedRequest } from '../../graph/view.ts';
import { calls } from '../../sparql/ast/groups.ts';
import type { Select } from '../../sparql/ast/syntax.ts';
import { toText } from '../../sparql/ast/text.ts';
import { MS_PER_SECOND } from '../../units.ts';
import { bytesOfRows } from '../cache.ts';
import type { Source } from '../source.ts';
import type { Answer } from './answers.ts';
import { BatchLoader } from './batch-loader.ts';
import { type SizedQuery, sendBatch } from './batches.ts';
import { exchange, type RowQuery, wholeRow } from './exchange.ts';

/** How a query is to be sent. */
export interface Asking {
  /** Similar queries, such as those for labels, share a family. Each family's queries are batched into one request. */
  readonly family?: string | undefined;
  /** The query is slow. An engine runs a batch on one core, so up to three such queries go in parallel requests instead. */
  readonly isHeavy?: boolean;
  /** The part of the timeout that the request may take. */
  readonly share?: number;
}

const MAX_SIDE_BY_SIDE = 3;
const BACKGROUND_TIMEOUT_MS = 60_000;
/** A request ends just after the operation's deadline, so that it is the operation that is reported as late. */
const DEADLINE_MARGIN_MS = 5;
const TRACED_DECIMALS = 1;

/** One operation's use of the source: its batches, its limits and its trace. */
export class Session {
  readonly requests: TracedRequest[] = [];
  readonly languages: readonly string[];
  cacheHits = 0;
  /** Set once the endpoint has refused a query for its length. Queries then use property paths in place of lists. */
  isTerse = false;
  private hasUsualTimeouts: boolean;
  private readonly memos = new Map<string, unknown>();
  private readonly signal: AbortSignal;
  private readonly deadline: number;

  constructor(
    readonly source: Source,
    { signal = new AbortController().signal, languages }: Operation = { languages: [] },
    readonly isBackground = false,
  ) {
    this.languages = languages;
    this.signal = signal;
    this.hasUsualTimeouts = !isBackground;
    setMaxListeners(0, signal);
    const seconds = isBackground ? Number.POSITIVE_INFINITY : source.options.limits.operationSeconds;
    this.deadline = Date.now() + seconds * MS_PER_SECOND;
  }

  /** For work that no request waits for. */
  static background(source: Source): Session {
    return new Session(source, { signal: source.closed, languages: [] }, true);
  }

  /** For another try, in the background, of what an operation could not get in time. It has that operation's timeouts. */
  static retry(source: Source, languages: readonly string[]): Session {
    const session = new Session(source, { signal: source.closed, languages }, true);
    session.hasUsualTimeouts = true;
    return session;
  }

  /** Computes once in this session. */
  memo<T>(key: string, compute: () => T): T {
    return getOrCreate(this.memos, key, compute) as T;
  }

  /** What `memo` has under the key, if anything. */
  memoized<T>(key: string): T | undefined {
    return this.memos.get(key) as T | undefined;
  }

  /** Reads the cache that all sessions share, and counts a hit for the trace. */
  cached<T>(key: string): T | undefined {
    const value = this.source.cache.get<T>(key);
    if (value !== undefined) this.cacheHits += 1;
    return value;
  }

  /** The rows of a query, from the cache or the endpoint. */
  rows(query: Select, asking: Asking = {}): Promise<Answer> {
    const text = this.textOf(query);
    const fetchRows = async () => {
      const answer = await this.ask({ query, read: wholeRow }, asking, text);
      if (answer.complete) this.source.cache.set(text, answer, bytesOfRows(answer.rows));
      return answer;
    };
    return this.memo(`${asking.share} ${text}`, async () => this.cached<Answer>(text) ?? fetchRows());
  }

  /** Like `rows`, but an answer that reaches the query's own LIMIT counts as incomplete too. */
  async allRows(query: Select, asking?: Asking): Promise<Answer> {
    const answer = await this.rows(query, asking);
    return { ...answer, complete: answer.complete && answer.rows.length < (query.limit ?? Number.POSITIVE_INFINITY) };
  }

  /** Asks the endpoint, and leaves any caching to the caller. */
  async ask<T>(asked: RowQuery<T>, asking: Asking = {}, text = this.textOf(asked.query)): Promise<Answer<T>> {
    const { dialect, limits } = this.source.options;
    const sized = { ...asked, length: text.length };
    const maxLength = limits.sparqlLength / 2;
    const sendTogether = (batch: readonly SizedQuery[]) =>
      sendBatch(batch, maxLength, (some) => this.exchange(some, asking));
    const send = async (batch: readonly SizedQuery[]) => {
      const requests = asking.isHeavy && batch.length <= MAX_SIDE_BY_SIDE ? batch.map((one) => [one]) : [batch];
      return (await Promise.all(requests.map(sendTogether))).flat();
    };
    const newLoader = () => new BatchLoader(send, { cache: false, maxBatchSize: dialect.batchSize });
    // A search may have to read every text of the graph, and must not take a cheap query down with it.
    const batchKey = () => JSON.stringify({ ...asking, readsTexts: calls(asked.query, 'regex') });
    const answer = asking.family ? await this.memo(batchKey(), newLoader).load(sized) : (await send([sized]))[0];
    if (answer instanceof Error) throw answer;
    return answer as Answer<T>;
  }

  /** Does the work, and does it again with terse queries if the endpoint finds one of them too long. */
  async terseIfNeeded<T>(work: () => Promise<T>): Promise<T> {
    const wasTerse = this.isTerse;
    try {
      return await work();
    } catch (error) {
      if (wasTerse || !isTooLong(error)) throw error;
    }
    // The memos hold the failures of the queries that were too long.
    if (!this.isTerse) this.memos.clear();
    this.isTerse = true;
    return work();
  }

  /** Throws once the client has left or the operation's time is up. */
  check(): void {
    this.signal.throwIfAborted();
    if (Date.now() < this.deadline) return;
    throw new GatewayError('LIMIT', `The operation took more than ${this.source.options.limits.operationSeconds} s.`);
  }

  /** Throws if it is too long. */
  textOf(query: Select): string {
    this.check();
    const text = toText(query);
    const { sparqlLength } = this.source.options.limits;
    if (text.length <= sparqlLength) return text;
    throw new GatewayError('LIMIT', `The SPARQL for this has ${text.length} characters; the limit is ${sparqlLength}.`);
  }

  private async exchange(queries: readonly RowQuery[], asking: Asking): Promise<Answer<unknown>[]> {
    this.check();
    const timeoutMs = this.timeoutFor(asking);
    try {
      return await exchange(this.source, queries, {
        timeoutMs,
        signal: this.signal,
        background: this.isBackground,
        operation: this,
        watch: (sparql, request) => this.source.lengthLimit.guard(sparql, () => this.traced(sparql, request)),
      });
    } catch (error) {
      this.check();
      throw error;
    }
  }

  private timeoutFor({ share = 1 }: Asking): number {
    const { timeoutMs } = this.source.options;
    if (!this.hasUsualTimeouts) return Math.max(timeoutMs, BACKGROUND_TIMEOUT_MS);
    return Math.min(timeoutMs * share, this.deadline - Date.now() + DEADLINE_MARGIN_MS);
  }

  private async traced<T>(sparql: string, request: () => Promise<T>): Promise<T> {
    if (this.isBackground) return request();
    const { requests: limit } = this.source.options.limits;
    if (this.requests.length >= limit) {
      const message = `The operation needs more than ${limit} requests to the endpoint. Ask for less at once.`;
      throw new GatewayError('LIMIT', message);
    }
    const traced: TracedRequest = { sparql };
    this.requests.push(traced);
    const start = performance.now();
    try {
      return await request();
    } catch (error) {
      traced.error = error instanceof GatewayError ? error.code : 'CANCELLED';
      throw error;
    } finally {
      traced.ms = Number((performance.now() - start).toFixed(TRACED_DECIMALS));
    }
  }
}
