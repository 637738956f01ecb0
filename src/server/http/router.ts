import { StatusCodes } from 'http-status-codes';
import type { Logger } from 'pino';
import type { Settings } from '../../config/settings.ts';
import { MS_PER_SECOND } from '../../units.ts';
import type { Metrics } from '../metrics.ts';
import { isForeignHost } from './host-guard.ts';
import { type Incoming, jsonReply, type Reply, type Route, withHeaders } from './messages.ts';

export const API_ROUTE = '/graphql';
/** No standard, but the status that proxies log for a client that left before its answer. */
const CLIENT_LEFT = 499;

/** Finds the route of a request, and does what all routes share: the Host check, the log and the metrics. */
export class Router {
  constructor(
    /** By their names, which are their paths below the base path. */
    private readonly routes: ReadonlyMap<string, Route>,
    private readonly settings: Settings,
    private readonly logger: Logger,
    private readonly metrics: Metrics,
  ) {}

  /**
   * The name of the route at a path. A server that mounts the gateway may have taken the base path off already, which
   * `fullPath` then still has.
   */
  find(path: string, fullPath = path): string | undefined {
    const { basePath } = this.settings;
    for (const candidate of [path, fullPath]) {
      if (!candidate.startsWith(basePath)) continue;
      const name = candidate.slice(basePath.length) || '/';
      if (this.routes.has(name)) return name;
    }
    return undefined;
  }

  /** Never rejects. */
  async answer(name: string | undefined, request: Incoming): Promise<Reply> {
    const start = performance.now();
    let reply: Reply;
    try {
      reply = await this.dispatch(name, request);
    } catch (error) {
      if (!request.signal.aborted) this.logger.error({ err: error }, 'internal error');
      reply = jsonReply(StatusCodes.INTERNAL_SERVER_ERROR, { error: 'Internal error.' });
    }
    const ms = performance.now() - start;
    const route = name ?? 'other';
    const status = request.signal.aborted ? CLIENT_LEFT : reply.status;
    // The client need not wait for the books to be kept.
    setImmediate(() => {
      this.metrics.http.observe({ route, status }, ms / MS_PER_SECOND);
      const level = route === API_ROUTE ? 'info' : 'debug';
      this.logger[level]({ method: request.method, route, status, ms: Math.round(ms) }, 'request');
    });
    return { ...reply, headers: withHeaders(reply.headers, { 'x-content-type-options': 'nosniff' }) };
  }

  private dispatch(name: string | undefined, request: Incoming): Reply | Promise<Reply> {
    const route = name === undefined ? undefined : this.routes.get(name);
    if (!route) {
      return jsonReply(StatusCodes.NOT_FOUND, {
        error: `Not found. The API is at ${this.settings.basePath}${API_ROUTE}.`,
      });
    }
    if (isForeignHost(request.header('host'), request.localAddress, this.settings)) {
      return jsonReply(StatusCodes.FORBIDDEN, {
        error: 'This gateway serves loopback names only. Add others with --allow-host.',
      });
    }
    return route(request);
  }
}
