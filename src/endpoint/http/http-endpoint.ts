import process from 'node:process';
import { setTimeout as sleep } from 'node:timers/promises';
import { GatewayError } from '../../errors.ts';
import { MS_PER_SECOND } from '../../units.ts';
import type { Endpoint, Outcome, QueueLimits, Row, SelectOptions } from '../endpoint.ts';
import { readResults } from '../results/read.ts';
import { Turns } from '../turns.ts';
import { type Credentials, Secrets } from './credentials.ts';
import { hasFaithfulTsv, JSON_FIRST, TSV_FIRST } from './formats.ts';
import { Network } from './network.ts';
import { Protocol } from './protocol.ts';
import type { Environment } from './proxy.ts';
import { errorFor, isPartial, retryAfterMs } from './refusals.ts';
import { engineBehind, type KnownEngine, timeoutParameters } from './server-timeout.ts';

export interface HttpOptions extends QueueLimits {
  readonly url: string;
  readonly userAgent: string;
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
}

const MAX_RETRIES = 3;
/** The first pause after a 429 without `Retry-After`. It doubles with each retry. */
const FIRST_PAUSE_MS = 250;
const DEFAULT_MAX_PAUSE_MS = 120_000;

/** A SPARQL endpoint on the web. */
export class HttpEndpoint implements Endpoint {
  /** Once it is known, each request tells it when to stop working. */
  engine: KnownEngine | undefined;
  private readonly secrets: Secrets;
  private readonly network: Network;
  private readonly protocol: Protocol;
  private readonly turns: Turns;
  /** `Retry-After` binds every request, not only the one that was refused. */
  private pausedUntil = 0;
  /** Found out before the first bulk request. */
  private hasFaithfulTsv: boolean | undefined;

  constructor(private readonly options: HttpOptions) {
    this.engine = options.engine;
    this.secrets = new Secrets(options.url, options.credentials);
    this.network = new Network(this.secrets, options.environment ?? process.env);
    this.protocol = new Protocol(this.network, this.secrets, options.userAgent);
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
    await this.network.close();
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
    const response = await this.sendUntilAccepted(request);
    this.engine ??= engineBehind(response.headers);
    if (isPartial(response)) {
      await response.body?.cancel();
      throw new GatewayError('ENDPOINT_TIMEOUT', 'The endpoint ran out of time and sent a partial answer.');
    }
    const isReadToTheEnd = await readResults(this.network.bodyOf(response, request.signal), onRows, maxBytes);
    const isCapped = response.headers.has('x-sparql-maxrows');
    return { whole: isReadToTheEnd && !isCapped, server: response.headers.get('server') ?? undefined };
  }

  private async sendUntilAccepted(request: Request): Promise<Response> {
    const { lacksContact, maxPauseMs = DEFAULT_MAX_PAUSE_MS } = this.options;
    for (let retries = 0; ; retries++) {
      await this.waitOutPause(request);
      const parameters = timeoutParameters(this.engine, request.deadline);
      const response = await this.protocol.send({ ...request, parameters });
      if (response.ok) return response;

      const body = this.network.bodyOf(response, request.signal);
      const error = await errorFor({ status: response.status, body }, this.secrets, lacksContact);
      const pauseMs = retryAfterMs(response) ?? (error.code === 'BUSY' ? FIRST_PAUSE_MS * 2 ** retries : undefined);
      if (pauseMs === undefined) throw error;
      this.pausedUntil = Math.max(this.pausedUntil, Date.now() + Math.min(pauseMs, maxPauseMs));
      if (retries === MAX_RETRIES) throw new GatewayError('BUSY', error.message);
    }
  }

  /** Fails at once if the pause outlasts the request's deadline. */
  private async waitOutPause({ signal, deadline }: Request): Promise<void> {
    while (this.pausedUntil > Date.now()) {
      const waitMs = this.pausedUntil - Date.now();
      if (this.pausedUntil >= deadline) {
        throw new GatewayError('BUSY', `The endpoint asks for a pause of ${Math.ceil(waitMs / MS_PER_SECOND)} s.`);
      }
      await sleep(waitMs, undefined, { signal });
    }
  }
}
