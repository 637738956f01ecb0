import process from 'node:process';
import { GatewayError, hasCode } from '../../errors.ts';
import {
  engineBehind,
  type KnownEngine,
  serverLimitIn,
  TELLING_BYTES,
  timeoutParameters,
} from '../../sparql/dialects/engines.ts';
import { Allowance, type Rates } from '../allowance.ts';
import type { Endpoint, Outcome, QueueLimits, Row, SelectOptions } from '../endpoint.ts';
import { readResults } from '../results/read.ts';
import { Turns } from '../turns.ts';
import { type Credentials, Secrets } from './credentials.ts';
import { hasFaithfulTsv, JSON_FIRST, TSV_FIRST } from './formats.ts';
import { Network } from './network.ts';
import { Pause } from './pause.ts';
import { Protocol, type ProtocolOptions } from './protocol.ts';
import type { Environment } from './proxy.ts';
import { endOfBan, errorFor, isPartial, type Refusal, readRefusal, retryAfterMs } from './refusals.ts';

export interface HttpOptions extends QueueLimits, Rates, ProtocolOptions {
  readonly url: string;
  readonly credentials: Credentials;
  readonly maxAnswerBytes: number;
  /** Caps `Retry-After`, as one mistaken header would otherwise silence the gateway until it is restarted. */
  readonly maxPauseMs?: number;
  /** Set if the service wants a contact in the User-Agent, and there is none. */
  readonly lacksContact?: boolean;
  /** For an engine that its answers do not give away. */
  readonly engine?: KnownEngine | undefined;
  /** Where the proxy variables are read. By default, the process's own. */
  readonly environment?: Environment;
}

interface Request {
  readonly sparql: string;
  readonly accept: string;
  readonly signal: AbortSignal;
  readonly deadline: number;
  /** Aborted when the caller has left, which does not always abort the request. */
  readonly caller: AbortSignal | undefined;
}

interface Reading {
  readonly onRows: SelectOptions['onRows'];
  readonly maxBytes: number;
}

/** What one HTTP request brought. */
type Reply =
  | { readonly outcome: Outcome }
  | { readonly refusal: Refusal; readonly retryAfterMs: number | undefined; readonly hadTimeLimit: boolean };

const MAX_RETRIES = 3;
const HOUR_MS = 3_600_000;
const MAX_BAN_MS = 24 * HOUR_MS;

/** A SPARQL endpoint on the web. */
export class HttpEndpoint implements Endpoint {
  /** Once it is known, each request tells it when to stop working. */
  engine: KnownEngine | undefined;
  private readonly secrets: Secrets;
  private readonly network: Network;
  private readonly protocol: Protocol;
  private readonly turns: Turns;
  private readonly allowance: Allowance;
  private readonly pause = new Pause();
  /** The longest time limit that the server accepts, once it has refused one. */
  private serverSeconds = Number.POSITIVE_INFINITY;
  /** Found out before the first bulk request. */
  private hasFaithfulTsv: boolean | undefined;

  constructor(private readonly options: HttpOptions) {
    this.engine = options.engine;
    this.secrets = new Secrets(options.url, options.credentials);
    this.network = new Network(this.secrets, options.environment ?? process.env);
    this.protocol = new Protocol(this.network, this.secrets, options);
    this.allowance = new Allowance(options);
    this.turns = new Turns(options, this.allowance);
  }

  select(sparql: string, options: SelectOptions): Promise<Outcome> {
    const { bulk, signal: caller } = options;
    const onRows = (rows: Row[]) => {
      caller?.throwIfAborted();
      options.onRows(rows);
    };
    return this.turns.take(options, async (signal, deadline) => {
      const request = { sparql, accept: JSON_FIRST, signal, deadline, caller };
      if (!bulk) return this.answer(request, { onRows, maxBytes: this.options.maxAnswerBytes });
      this.hasFaithfulTsv ??= await this.probeTsv(request);
      const accept = this.hasFaithfulTsv ? TSV_FIRST : JSON_FIRST;
      return this.answer({ ...request, accept }, { onRows, maxBytes: Number.POSITIVE_INFINITY });
    });
  }

  async close(): Promise<void> {
    this.turns.close();
    await this.network.close();
  }

  private async probeTsv(request: Request): Promise<boolean> {
    const isFaithful = await hasFaithfulTsv(async (sparql, accept) => {
      const rows: Row[] = [];
      const reading = { onRows: (some: Row[]) => rows.push(...some), maxBytes: this.options.maxAnswerBytes };
      await this.answer({ ...request, sparql, accept }, reading);
      return rows;
    });
    // A probe that was cut off by the deadline says nothing of the engine.
    request.signal.throwIfAborted();
    return isFaithful;
  }

  /** Sends the request, and again if the endpoint asks for a pause or for a lower time limit. */
  private async answer(request: Request, reading: Reading): Promise<Outcome> {
    for (let retries = 0; retries <= MAX_RETRIES; retries++) {
      await this.pause.waitOut(request.signal, request.deadline);
      request.caller?.throwIfAborted();
      const reply = await this.sendAndCharge(request, reading);
      if ('outcome' in reply) return reply.outcome;
      const serverSeconds = reply.hadTimeLimit ? serverLimitIn(reply.refusal.text) : undefined;
      if (serverSeconds === undefined) this.pauseOrThrow(reply.refusal, reply.retryAfterMs);
      // A server that refuses the very limit that it has named gets none at all.
      else this.serverSeconds = retries === 0 ? serverSeconds : 0;
    }
    throw this.pause.refusal();
  }

  /** Throws unless the same request may succeed after a pause. */
  private pauseOrThrow(refusal: Refusal, askedMs: number | undefined): void {
    const { lacksContact, maxPauseMs = HOUR_MS } = this.options;
    const error = errorFor(refusal, lacksContact);
    const banEnd = endOfBan(refusal);
    if (banEnd) {
      const reason = `The endpoint has banned the gateway until ${banEnd.toISOString()}, for too many requests.`;
      this.pause.extend(Math.min(banEnd.getTime() - Date.now(), MAX_BAN_MS), reason);
      // The two clocks may differ, so that the ban seems to be over.
      this.pause.backOff(reason);
    } else if (askedMs !== undefined) this.pause.extend(Math.min(askedMs, maxPauseMs), error.message);
    else if (error.code === 'BUSY') this.pause.backOff(error.message);
    else throw error;
  }

  private async sendAndCharge(request: Request, reading: Reading): Promise<Reply> {
    try {
      const reply = await this.allowance.charge(() => this.send(request, reading));
      if ('refusal' in reply) this.allowance.chargeError();
      return reply;
    } catch (error) {
      // The service ends such a query with an error of its own, which the gateway does not wait for.
      if (hasCode(error, 'ENDPOINT_TIMEOUT')) this.allowance.chargeError();
      throw error;
    }
  }

  private async send(request: Request, { onRows, maxBytes }: Reading): Promise<Reply> {
    const parameters = timeoutParameters(this.engine, request.deadline - Date.now(), this.serverSeconds);
    const response = await this.protocol.send({ ...request, parameters });
    const body = this.network.bodyOf(response, request.signal);
    if (!response.ok) {
      const refusal = await readRefusal(response.status, body, this.secrets);
      return { refusal, retryAfterMs: retryAfterMs(response), hadTimeLimit: Object.keys(parameters).length > 0 };
    }
    this.pause.resetBackOff();
    this.engine ??= engineBehind(response.headers);
    if (isPartial(response)) {
      await response.body?.cancel();
      throw new GatewayError('ENDPOINT_TIMEOUT', 'The endpoint ran out of time and sent a partial answer.');
    }
    const isReadToTheEnd = await readResults(this.engine ? body : this.watchEnding(response, body), onRows, maxBytes);
    const isCapped = response.headers.has('x-sparql-maxrows');
    return { outcome: { complete: isReadToTheEnd && !isCapped, server: response.headers.get('server') ?? undefined } };
  }

  /** Passes the body on, and looks at its end for a sign of the engine. */
  private async *watchEnding({ headers }: Response, body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    let ending = Buffer.alloc(0);
    for await (const chunk of body) {
      ending = Buffer.concat([ending, chunk.subarray(-TELLING_BYTES)]).subarray(-TELLING_BYTES);
      yield chunk;
    }
    this.engine ??= engineBehind(headers, ending.toString());
  }
}
