import { setMaxListeners } from 'node:events';
import DataLoader from 'dataloader';
import { getOrCreate } from '../../collections.ts';
import { type Row, timedOut } from '../../endpoint/endpoint.ts';
import { GatewayError, hasCode } from '../../errors.ts';
import type { Operation, TracedRequest } from '../../graph/view.ts';
import type { Select } from '../../sparql/syntax.ts';
import { toText } from '../../sparql/text.ts';
import type { Source } from '../source.ts';
import { type Answer, exchange, type Question } from './exchange.ts';

/** The items of a selection, from one answer of the endpoint. Those of a plain class are its extension. */
export interface Members {
  /** The `termKey` of each named item. */
  readonly keys: readonly string[];
  /** Blank items cannot be told apart from one answer to the next, so they are only counted. */
  readonly blanks: number;
  /** False when there are more. */
  readonly whole: boolean;
}

export interface Asking {
  /** Questions of one family that are asked at the same moment travel in one request. */
  readonly family?: string | undefined;
  /** The part of the timeout that the request may take. */
  readonly share?: number;
  /** There is an answer without it, so it gets no more than the operation's spare time. */
  readonly isOptional?: boolean;
}

type Sized = Question & { readonly length: number };

/** Statuses by which a request is refused for its size. */
const TOO_LONG = [413, 414, 431];
const BACKGROUND_TIMEOUT_MS = 60_000;
/** After this part of the timeout, an operation stops improving its answers, and fetches their labels. */
const SPARE_SHARE = 0.7;

export const isTooLong = (error: unknown): boolean =>
  error instanceof GatewayError && TOO_LONG.includes(error.details.endpointStatus ?? 0);

/** One operation's dealings with the source: its batches, its limits, and the record of what it sent. */
export class Session {
  readonly requests: TracedRequest[] = [];
  readonly languages: readonly string[];
  cacheHits = 0;
  /** The lists of items that this operation has been sent, which it keeps even without a cache. */
  readonly members = new Map<string, Members>();
  private readonly memos = new Map<string, unknown>();
  private readonly signal: AbortSignal;
  private readonly deadline: number;
  private readonly started = Date.now();

  constructor(
    readonly source: Source,
    { signal = new AbortController().signal, languages }: Operation = { languages: [] },
    readonly isBackground = false,
  ) {
    this.languages = languages;
    this.signal = signal;
    setMaxListeners(0, signal);
    this.deadline = isBackground
      ? Number.POSITIVE_INFINITY
      : Date.now() + source.options.limits.operationSeconds * 1000;
  }

  /** For work that no request waits for. */
  static background(source: Source): Session {
    return new Session(source, { signal: source.closed, languages: [] }, true);
  }

  get spareMs(): number {
    return this.started + this.source.options.timeoutMs * SPARE_SHARE - Date.now();
  }

  /** Computes once in this session. */
  memo<T>(key: string, compute: () => T): T {
    return getOrCreate(this.memos, key, compute) as T;
  }

  recall<T>(key: string): T | undefined {
    const value = this.source.cache.get<T>(key);
    if (value === undefined) return undefined;
    this.cacheHits += 1;
    return value;
  }

  /** The rows, from the cache or the endpoint. */
  rows(query: Select, asking: Asking = {}): Promise<Answer> {
    const text = this.textOf(query);
    return this.memo(
      `${asking.share} ${asking.isOptional} ${text}`,
      async () => this.recall<Answer>(text) ?? loadRows(this, text, query, asking),
    );
  }

  /** Asks the endpoint, and leaves any caching to the caller. */
  async ask<T>(question: Question<T>, asking: Asking = {}, text = this.textOf(question.query)): Promise<Answer<T>> {
    const sized = { ...question, length: text.length };
    const send = (questions: readonly Sized[]) => this.send(questions, asking);
    const batch = () => new DataLoader(send, { cache: false, maxBatchSize: this.source.options.dialect.batchSize });
    const answer = asking.family
      ? await this.memo(JSON.stringify(asking), batch).load(sized)
      : (await send([sized]))[0];
    if (answer instanceof Error) throw answer;
    return answer as Answer<T>;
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

  /** A batch that is too long, or whose answer is cut, is halved. */
  private async send(questions: readonly Sized[], asking: Asking): Promise<(Answer<unknown> | Error)[]> {
    const isSingle = questions.length === 1;
    try {
      if (
        isSingle ||
        questions.reduce((sum, { length }) => sum + length, 0) < this.source.options.limits.sparqlLength / 2
      ) {
        const answers = await this.exchange(questions, asking);
        if (isSingle || answers[0]?.whole) return answers;
      }
    } catch (error) {
      if (isSingle || !isTooLong(error))
        return questions.map(() => (error instanceof Error ? error : new Error('Cancelled', { cause: error })));
    }
    const half = Math.ceil(questions.length / 2);
    return (
      await Promise.all([this.send(questions.slice(0, half), asking), this.send(questions.slice(half), asking)])
    ).flat();
  }

  private async exchange(
    questions: readonly Question[],
    { share = 1, isOptional }: Asking,
  ): Promise<Answer<unknown>[]> {
    this.check();
    const { source, signal, isBackground: background } = this;
    const allowed = background
      ? Math.max(source.options.timeoutMs, BACKGROUND_TIMEOUT_MS)
      : Math.min(source.options.timeoutMs * share, isOptional ? this.spareMs : Number.POSITIVE_INFINITY);
    if (allowed <= 0) throw timedOut(source.options.timeoutMs);
    const timeoutMs = Math.min(allowed, this.deadline - Date.now() + 5);
    try {
      return await exchange(source, questions, {
        timeoutMs,
        signal,
        background,
        watch: (...args) => this.watch(...args),
      });
    } catch (error) {
      this.check();
      throw isOptional && hasCode(error, 'BUSY') ? timedOut(timeoutMs) : error;
    }
  }

  private async watch<T>(sparql: string, request: () => Promise<T>): Promise<T> {
    if (this.isBackground) return request();
    const { requests: limit } = this.source.options.limits;
    if (this.requests.length >= limit) {
      throw new GatewayError(
        'LIMIT',
        `The operation needs more than ${limit} requests to the endpoint. Ask for less at once.`,
      );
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
      traced.ms = Math.round((performance.now() - start) * 10) / 10;
    }
  }
}

async function loadRows(session: Session, text: string, query: Select, asking: Asking): Promise<Answer> {
  const answer = await session.ask({ query, read: (row: Row) => row }, asking, text);
  if (!answer.whole) return answer;
  const rowBytes = (row: Row) =>
    Object.values(row).reduce((sum, term) => sum + 140 + 2 * (term?.value.length ?? 0), 60);
  const bytes = answer.rows.reduce((sum, row) => sum + rowBytes(row), 0);
  session.source.cache.set(text, answer, bytes);
  return answer;
}
