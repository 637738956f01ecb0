import type { Dispatcher } from 'undici';
import { getOrCreate } from '../../collections.ts';
import { GatewayError, messageOf } from '../../errors.ts';
import type { Secrets } from './credentials.ts';
import { type Environment, type ProxyServer, proxyFor } from './proxy.ts';

/** The ways in which a kept-alive socket fails when the server closes it just as it is used. */
const STALE_SOCKET = ['UND_ERR_SOCKET', 'ECONNRESET', 'EPIPE'];
/** How undici reports the status with which a proxy refused. */
const PROXY_STATUS = /^Proxy .*\((\d{3})\)/;

/** Sends single HTTP requests, directly or through the environment's proxy, and words their failures. */
export class Network {
  private readonly agents = new Map<string, Dispatcher>();

  constructor(
    private readonly secrets: Secrets,
    private readonly environment: Environment,
  ) {}

  async fetch(url: URL, init: RequestInit): Promise<Response> {
    const proxy = proxyFor(url, this.environment);
    const attempt = () => (proxy ? this.fetchThrough(proxy, url, init) : fetch(url, init));
    try {
      return await attempt().catch((error) =>
        STALE_SOCKET.includes(error?.cause?.code) ? attempt() : Promise.reject(error),
      );
    } catch (error) {
      init.signal?.throwIfAborted();
      throw this.connectionError(error, proxy);
    }
  }

  async *bodyOf(response: Response, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    try {
      yield* response.body ?? [];
    } catch (error) {
      signal.throwIfAborted();
      throw this.connectionError(error);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.agents.values()].map((agent) => agent.destroy()));
  }

  /** Node's own `fetch` cannot be given a proxy. Undici is slow to import, so it is loaded only for one. */
  private async fetchThrough({ url: proxy }: ProxyServer, url: URL, init: RequestInit): Promise<Response> {
    const undici = await import('undici');
    // Proxies commonly allow a tunnel to port 443 only, so plain HTTP is sent without one.
    const newAgent = () => new undici.ProxyAgent({ uri: proxy.href, proxyTunnel: false });
    const dispatcher = getOrCreate(this.agents, proxy.href, newAgent);
    const options = { ...init, headers: [...new Headers(init.headers)], dispatcher };
    return (undici.fetch as unknown as typeof fetch)(url, options);
  }

  private connectionError(error: unknown, proxy?: ProxyServer): GatewayError {
    let cause = error as { cause?: unknown; code?: string };
    while (cause.cause) cause = cause.cause;
    const proxyStatus = PROXY_STATUS.exec(messageOf(cause))?.[1];
    // The code, as the message may name an address that clients should not learn.
    const reason = proxyStatus ? `status ${proxyStatus}` : (cause.code ?? this.secrets.redact(messageOf(cause)));
    const message = proxy
      ? `The connection to the endpoint failed through the proxy that ${proxy.variable} names (${reason}). NO_PROXY lists the hosts to reach without it.`
      : `The connection to the endpoint failed (${reason}).`;
    return new GatewayError('ENDPOINT_ERROR', message);
  }
}
