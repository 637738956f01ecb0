import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Logger } from 'pino';
import type { Settings } from '../config/settings.ts';
import { createSchema } from '../graphql/schema.ts';
import type { Opening } from '../upkeep/opening.ts';
import { Upkeep } from '../upkeep/upkeep.ts';
import { graphqlHandler } from './graphql-handler.ts';
import { isForeignHost } from './host-guard.ts';
import { Metrics } from './metrics.ts';
import { navigatorOn } from './navigator.ts';
import { plainRoutes, sendJson } from './routes.ts';
import type { Gateway } from './types.ts';

export async function openGateway(settings: Settings, logger: Logger, opening: Opening = {}): Promise<Gateway> {
  const metrics = new Metrics();
  const upkeep = await Upkeep.start(settings, {
    onNotice: (notice) => logger.warn(notice),
    onRequest: (seconds, outcome) => metrics.endpoint.observe({ outcome }, seconds),
    onInfo: (message) => logger.info(message),
    ...opening,
  });
  return gatewayOn(upkeep, settings, logger, metrics);
}

export function gatewayOn(upkeep: Upkeep, settings: Settings, logger: Logger, metrics: Metrics): Gateway {
  const navigator = navigatorOn(upkeep, settings);
  const schema = createSchema(navigator);
  const yoga = graphqlHandler(schema, navigator, settings, metrics, logger);
  const routes = plainRoutes(upkeep, metrics).set('/graphql', (request, response) =>
    yoga(request, response.setHeader('vary', 'Accept-Language, Origin')),
  );
  metrics.watch(upkeep);

  const serve = async (path: string, request: IncomingMessage, response: ServerResponse) => {
    response.setHeader('x-content-type-options', 'nosniff');
    if (isForeignHost(request.headers.host, request.socket.localAddress, settings)) {
      return sendJson(response, 403, {
        error: 'This gateway serves loopback names only. Add others with --allow-host.',
      });
    }
    const route = routes.get(path);
    return route ? route(request, response) : sendJson(response, 404, { error: 'Not found. The API is at /graphql.' });
  };

  const handler: Gateway['handler'] = (request, response, next) => {
    const path = request.url?.replace(/\?.*/s, '') ?? '/';
    if (next && !routes.has(path)) return next();
    const route = routes.has(path) ? path : 'other';
    const stop = metrics.http.startTimer({ route });
    response.on('close', () => {
      const status = response.writableFinished ? response.statusCode : 499;
      const ms = Math.round(stop({ status }) * 1000);
      logger[route === '/graphql' ? 'info' : 'debug']({ method: request.method, route, status, ms }, 'request');
    });
    serve(path, request, response).catch((error) => {
      logger.error({ err: error }, 'internal error');
      if (response.headersSent) response.destroy();
      else sendJson(response, 500, { error: 'Internal error.' });
    });
  };

  return { handler, schema, close: () => upkeep.close() };
}
