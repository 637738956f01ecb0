import { StatusCodes } from 'http-status-codes';
import SimpleClient from 'sparql-http-client/SimpleClient.js';
import { GatewayError } from '../../errors.ts';
import type { Secrets } from './credentials.ts';
import type { Network } from './network.ts';
import { TOO_LONG } from './refusals.ts';

export interface ProtocolRequest {
  readonly sparql: string;
  readonly accept: string;
  /** Sent beside the query, unless the endpoint's URL has one of the same name. */
  readonly parameters: Readonly<Record<string, string>>;
  readonly signal: AbortSignal;
}

export interface ProtocolOptions {
  readonly userAgent: string;
  /** For a service that caches answers to GET only: requests of up to this many bytes are sent by GET. */
  readonly maxGetBytes?: number | undefined;
  /** The service refuses a longer body. Such a request fails as too long without being sent. */
  readonly maxBodyBytes?: number | undefined;
}

type Method = 'postUrlencoded' | 'get';

/** Statuses by which a method is refused whatever the query. */
const UNSUPPORTED = [
  StatusCodes.METHOD_NOT_ALLOWED,
  StatusCodes.LENGTH_REQUIRED,
  StatusCodes.UNSUPPORTED_MEDIA_TYPE,
  StatusCodes.NOT_IMPLEMENTED,
];
const REDIRECTS = [
  StatusCodes.MOVED_PERMANENTLY,
  StatusCodes.MOVED_TEMPORARILY,
  StatusCodes.SEE_OTHER,
  StatusCodes.TEMPORARY_REDIRECT,
  StatusCodes.PERMANENT_REDIRECT,
];
const MAX_REDIRECTS = 5;

/** Sends a query by the SPARQL protocol: by POST or GET, whichever the server takes, and through its redirects. */
export class Protocol {
  private method: Method = 'postUrlencoded';
  private maxGetBytes: number;

  constructor(
    private readonly network: Network,
    private readonly secrets: Secrets,
    private readonly options: ProtocolOptions,
  ) {
    this.maxGetBytes = options.maxGetBytes ?? 0;
  }

  async send(request: ProtocolRequest): Promise<Response> {
    const { maxBodyBytes = Number.POSITIVE_INFINITY } = this.options;
    const bytes = new URLSearchParams({ ...request.parameters, query: request.sparql })
      .toString()
      .replaceAll('+', '%20').length;
    if (bytes > maxBodyBytes) {
      const message = `The request has ${bytes} bytes, and the endpoint takes ${maxBodyBytes} at most.`;
      throw new GatewayError('ENDPOINT_ERROR', message, { endpointStatus: StatusCodes.REQUEST_TOO_LONG });
    }
    const method = bytes <= this.maxGetBytes ? 'get' : this.method;
    const first = await this.follow(request, method);
    const isUnsupported = UNSUPPORTED.includes(first.status);
    if (!(isUnsupported || TOO_LONG.includes(first.status))) return first;

    const otherMethod = method === 'get' ? 'postUrlencoded' : 'get';
    const second = await this.follow(request, otherMethod).catch(() => undefined);
    if (second?.ok) this.method = otherMethod;
    if (second?.ok && method === 'get') this.maxGetBytes = isUnsupported ? 0 : Math.min(this.maxGetBytes, bytes / 2);
    // Of two refusals, the one that is about the query says more than the one about the method.
    const isSecondBetter = second && (second.ok || (isUnsupported && !UNSUPPORTED.includes(second.status)));
    await (isSecondBetter ? first : second)?.body?.cancel();
    return isSecondBetter ? second : first;
  }

  /** Follows redirects by hand: `fetch` would drop a POST's query, and pass extra headers to any host. */
  private async follow(request: ProtocolRequest, firstMethod: Method): Promise<Response> {
    const ownParameters = Object.entries(request.parameters).filter(
      ([name]) => !this.secrets.url.searchParams.has(name),
    );
    const parameters = Object.fromEntries(ownParameters);
    let { url } = this.secrets;
    let method = firstMethod;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const response = await this.sendTo(url, method, { ...request, parameters });
      const location = response.headers.get('location');
      if (!(location && REDIRECTS.includes(response.status))) return response;
      await response.body?.cancel();
      if (!URL.canParse(location, url.href)) break;
      url = new URL(location, url);
      for (const name of ['query', ...Object.keys(parameters)]) url.searchParams.delete(name);
      if (response.status === StatusCodes.SEE_OTHER) method = 'get';
      if (!/^https?:$/.test(url.protocol)) break;
    }
    throw new GatewayError('ENDPOINT_ERROR', 'The endpoint redirects in a circle, or to something that is not HTTP.');
  }

  private sendTo(url: URL, method: Method, { sparql, accept, parameters, signal }: ProtocolRequest): Promise<Response> {
    const client = new SimpleClient({
      endpointUrl: url.href,
      headers: [['user-agent', this.options.userAgent], ...this.secrets.headersFor(url)],
      fetch: (input: RequestInfo | URL, init?: RequestInit) =>
        this.network.fetch(new URL(String(input)), { ...init, signal, redirect: 'manual' }),
    });
    const options = { operation: method, headers: { accept }, parameters };
    return client.query.select(sparql, options);
  }
}
