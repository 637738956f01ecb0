import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';
import { once } from '../collections.ts';
import { packaged } from '../package.ts';
import type { Upkeep } from '../upkeep/upkeep.ts';
import type { Metrics } from './metrics.ts';

export type Route = (request: IncomingMessage, response: ServerResponse) => unknown;

const CONTENT_SECURITY_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const EXPLORER = {
  '/': ['index.html', 'text/html; charset=utf-8'],
  '/explorer.js': ['explorer.js', 'text/javascript; charset=utf-8'],
  '/explorer.css': ['explorer.css', 'text/css; charset=utf-8'],
  '/icon.svg': ['icon.svg', 'image/svg+xml'],
} as const;

export function sendJson(response: ServerResponse, status: number, body: object): void {
  response
    .writeHead(status, { 'content-type': 'application/json', 'cache-control': 'no-store' })
    .end(JSON.stringify(body));
}

/** Everything but GraphQL, by path. */
export function plainRoutes(upkeep: Upkeep, metrics: Metrics): Map<string, Route> {
  const explorer = Object.entries(EXPLORER).map(([path, [file, type]]): [string, Route] => [path, asset(file, type)]);
  const routes: [string, Route][] = [
    ...explorer,
    ['/healthz', (_, response) => sendJson(response, 200, { status: 'alive' })],
    ['/readyz', readiness(upkeep)],
    [
      '/metrics',
      async (_, response) =>
        response.setHeader('content-type', metrics.registry.contentType).end(await metrics.registry.metrics()),
    ],
  ];
  return new Map(routes.map(([path, route]) => [path, readOnly(route)]));
}

function readOnly(route: Route): Route {
  return (request, response) => {
    if (request.method === 'GET' || request.method === 'HEAD') return route(request, response);
    return sendJson(response.setHeader('allow', 'GET, HEAD'), 405, {
      error: 'This route takes GET. The API is at /graphql.',
    });
  };
}

function asset(file: string, type: string): Route {
  const content = once(() => readFile(packaged(`#dist/explorer/${file}`)));
  const headers = {
    'content-type': type,
    'content-security-policy': CONTENT_SECURITY_POLICY,
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-cache',
  };
  return async (_, response) => {
    const body = await content();
    response.writeHead(200, headers).end(body);
  };
}

/** The endpoint is asked at most once a second, however often the route is. */
function readiness(upkeep: Upkeep): Route {
  const recent = new LRUCache<string, boolean>({ max: 1, ttl: 1000, fetchMethod: () => upkeep.isReady() });
  return async (_, response) => {
    const isReady = await recent.fetch('endpoint');
    sendJson(response, isReady ? 200 : 503, { status: isReady ? 'ready' : 'the endpoint does not answer' });
  };
}
