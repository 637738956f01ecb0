import { StatusCodes } from 'http-status-codes';
import { LRUCache } from 'lru-cache';
import type { Settings } from '../config/settings.ts';
import type { Dataset } from '../dataset/dataset.ts';
import { explorerRoutes } from './explorer-routes.ts';
import { jsonReply, type Route } from './http/messages.ts';
import type { Metrics } from './metrics.ts';

/** The endpoint is asked at most this often, however often the route is. */
const READINESS_MS = 1000;

/** Everything but GraphQL, by path. */
export function plainRoutes(dataset: Dataset, settings: Settings, metrics: Metrics): Map<string, Route> {
  const routes: [string, Route][] = [
    ...explorerRoutes(settings),
    ['/healthz', () => jsonReply(StatusCodes.OK, { status: 'alive' })],
    ['/readyz', readiness(dataset)],
    ['/metrics', prometheus(metrics)],
  ];
  return new Map(routes.map(([path, route]) => [path, readOnly(route)]));
}

function readOnly(route: Route): Route {
  return (request) => {
    if (request.method === 'GET' || request.method === 'HEAD') return route(request);
    const error = 'This route takes GET. The API is at /graphql.';
    return jsonReply(StatusCodes.METHOD_NOT_ALLOWED, { error }, { allow: 'GET, HEAD' });
  };
}

function readiness(dataset: Dataset): Route {
  const recent = new LRUCache<string, boolean>({ max: 1, ttl: READINESS_MS, fetchMethod: () => dataset.isReady() });
  return async () =>
    (await recent.fetch('endpoint'))
      ? jsonReply(StatusCodes.OK, { status: 'ready' })
      : jsonReply(StatusCodes.SERVICE_UNAVAILABLE, {
          status: dataset.source ? 'the endpoint does not answer' : 'the data is not loaded',
        });
}

function prometheus({ registry }: Metrics): Route {
  return async () => ({
    status: StatusCodes.OK,
    headers: { 'content-type': registry.contentType, 'cache-control': 'no-store' },
    body: await registry.metrics(),
  });
}
