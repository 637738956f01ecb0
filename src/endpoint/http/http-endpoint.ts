import { setTimeout as sleep } from 'node:timers/promises';
import SimpleClient from 'sparql-http-client/SimpleClient.js';
import { GatewayError, messageOf } from '../../errors.ts';
import type { Endpoint, Outcome, QueueLimits, Row, SelectOptions } from '../endpoint.ts';
import { readResults } from '../results/read.ts';
import { Turns } from '../turns.ts';
import { type Credentials, Secrets } from './credentials.ts';
import { hasFaithfulTsv, JSON_FIRST, TSV_FIRST } from './formats.ts';
import { isPartial, refusalOf, retryAfterMs } from './refusals.ts';

export interface HttpOptions extends QueueLimits {
  readonly url: string;
  readonly userAgent: string;
  readonly credentials: Credentials;
  readonly maxAnswerBytes: number;
}

type Method = 'postUrlencoded' | 'get';

interface Request {
  readonly sparql: string;
  readonly accept: string;
  readonly signal: AbortSignal;
  readonly deadline: number;
}

/** Statuses after which the other method is worth a try. */
const WRONG_METHOD = [405, 411, 413, 414, 415, 431, 501];
const MAX_RETRIES = 3;
const MAX_REDIRECTS = 5;

export class HttpEndpoint implements Endpoint {
  private readonly secrets: Secrets;
  private readonly turns: Turns;
  private method: Method = 'postUrlencoded';
  /** `Retry-After` binds every request, not only the one that was refused. */
  private pausedUntil = 0;
  /** Found out before the first bulk request. */
  private hasFaithfulTsv: boolean | undefined;

  constructor(private readonly options: HttpOptions) {
    this.secrets = new Secrets(options.url, options.credentials);
    this.turns = new Turns(options);
  }

  select(sparql: string, options: SelectOptions): Promise<Outcome> {
    const { onRows, bulk } = options;
    return this.turns.take(options, async (signal, deadline) => {
      const request = { sparql, accept: JSON_FIRST, signal, deadline };
      if (!bulk) return this.answer(request, onRows, this.options.maxAnswerBytes);
      this.hasFaithfulTsv ??= await this.probeTsv(request);
      const accept = this.hasFaithfulTsv ? TSV_FIRST : JSON_FIRST;
      return this.answer({ ...request, accept }, onRows, Number.POSITIVE_INFINITY);
    });
  }

  async close(): Promise<void> {
    this.turns.close();
  }

  private async probeTsv(request: Request): Promise<boolean> {
    const isFaithful = await hasFaithfulTsv(async (sparql, accept) => {
      const rows: Row[] = [];
      await this.answer({ ...request, sparql, accept }, (some) => rows.push(...some), this.options.maxAnswerBytes);
      return rows;
    });
    // A probe that was cut off by the deadline says nothing of the engine.
    request.signal.throwIfAborted();
    return isFaithful;
  }

  private async answer(request: Request, onRows: SelectOptions['onRows'], maxBytes: number): Promise<Outcome> {
    const response = await this.accepted(request).catch((error) => this.fail(error, request));
    const whole = await readResults(this.bodyOf(response, request), onRows, maxBytes);
    const capped = response.headers.has('x-sparql-maxrows');
    return { whole: whole && !capped, server: response.headers.get('server') ?? undefined };
  }

  private async *bodyOf(response: Response, request: Request): AsyncGenerator<Uint8Array> {
    try {
      yield* response.body ?? [];
    } catch (error) {
      this.fail(error, request);
    }
  }

  private async accepted(request: Request): Promise<Response> {
    const { signal, deadline } = request;
    for (let attempt = 0; ; attempt++) {
      await this.pause(signal, deadline);
      // The server may have closed a kept-alive socket just as it was used.
      const response = await this.send(request).catch((error) => {
        if (attempt > 0 || !['UND_ERR_SOCKET', 'ECONNRESET', 'EPIPE'].includes(error?.cause?.code)) throw error;
      });
      if (!response) continue;
      if (response.ok && !isPartial(response)) return response;
      if (response.ok) {
        await response.body?.cancel();
        throw new GatewayError('ENDPOINT_TIMEOUT', 'The endpoint ran out of time and sent a partial answer.');
      }
      const refusal = await refusalOf(response, this.secrets);
      const wait = retryAfterMs(response) ?? (refusal.code === 'BUSY' ? 250 * 2 ** attempt : undefined);
      if (wait === undefined) throw refusal;
      this.pausedUntil = Math.max(this.pausedUntil, Date.now() + wait);
      if (attempt >= MAX_RETRIES) throw new GatewayError('BUSY', refusal.message);
    }
  }

  private async pause(signal: AbortSignal, deadline: number): Promise<void> {
    while (this.pausedUntil > Date.now()) {
      const wait = this.pausedUntil - Date.now();
      if (this.pausedUntil >= deadline) {
        throw new GatewayError('BUSY', `The endpoint asks for a pause of ${Math.ceil(wait / 1000)} s.`);
      }
      await sleep(wait, undefined, { signal });
    }
  }

  private async send(request: Request): Promise<Response> {
    const { method } = this;
    const response = await this.follow(request, method);
    if (!WRONG_METHOD.includes(response.status)) return response;
    const other = method === 'get' ? 'postUrlencoded' : 'get';
    const second = await this.follow(request, other).catch(() => undefined);
    const helps = second !== undefined && (second.ok || (response.status === 405 && second.status !== 405));
    if (second?.ok) this.method = other;
    await (helps ? response : second)?.body?.cancel();
    return helps ? second : response;
  }

  /** Follows redirects by hand: `fetch` would drop a POST's query, and pass extra headers to any host. */
  private async follow({ sparql, accept, signal }: Request, method: Method): Promise<Response> {
    let { url } = this.secrets;
    let operation = method;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const client = new SimpleClient({
        endpointUrl: url.href,
        headers: [['user-agent', this.options.userAgent], ...this.secrets.headersFor(url)],
        fetch: (input: RequestInfo | URL, init?: RequestInit) => fetch(input, { ...init, signal, redirect: 'manual' }),
      });
      const response = await client.query.select(sparql, { operation, headers: { accept } });
      const location = response.headers.get('location');
      if (!location || response.status < 300 || response.status > 399) return response;
      await response.body?.cancel();
      url = new URL(location, url);
      url.searchParams.delete('query');
      if (response.status === 303) operation = 'get';
      if (!/^https?:$/.test(url.protocol)) break;
    }
    throw new GatewayError('ENDPOINT_ERROR', 'The endpoint redirects in a circle, or to something that is not HTTP.');
  }

  private fail(error: unknown, { signal }: Request): never {
    signal.throwIfAborted();
    if (error instanceof GatewayError) throw error;
    const cause = error instanceof Error && error.cause ? error.cause : error;
    // The code, as the message may name an address that clients should not learn.
    const reason = (cause as { code?: string }).code ?? this.secrets.redact(messageOf(cause));
    throw new GatewayError('ENDPOINT_ERROR', `The connection to the endpoint failed (${reason}).`);
  }
}
