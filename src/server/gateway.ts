import type { Logger } from 'pino';
import { once } from '../collections.ts';
import type { Settings } from '../config/settings.ts';
import { Dataset } from '../dataset/dataset.ts';
import type { Opening } from '../dataset/opening.ts';
import { portableSchema } from './api/portable-schema.ts';
import { apiOn, apiRoute } from './api/route.ts';
import { fetchHandler } from './http/fetch-adapter.ts';
import { nodeHandler } from './http/node-adapter.ts';
import { API_ROUTE, Router } from './http/router.ts';
import { MCP_ROUTE, mcpRoute } from './mcp/route.ts';
import { Metrics } from './metrics.ts';
import { navigatorOn } from './navigator.ts';
import { plainRoutes } from './routes.ts';
import type { Gateway } from './types.ts';

export async function openGateway(settings: Settings, logger: Logger, opening: Opening = {}): Promise<Gateway> {
  const metrics = new Metrics();
  const dataset = await Dataset.start(settings, {
    onNotice: (notice) => logger.warn(notice),
    onRequest: (seconds, outcome) => metrics.endpoint.observe({ outcome }, seconds),
    onInfo: (message) => logger.info(message),
    ...opening,
  });
  return gatewayOn(dataset, settings, logger, metrics, opening.credentials);
}

export function gatewayOn(
  dataset: Dataset,
  settings: Settings,
  logger: Logger,
  metrics: Metrics,
  credentials: Opening['credentials'] = {},
): Gateway {
  const navigator = navigatorOn(dataset, settings);
  const policy = { maxAge: settings.maxAge, isPrivate: needsCredentials(settings, credentials) };
  const routes = plainRoutes(dataset, settings, metrics);
  routes.set(API_ROUTE, apiRoute(apiOn(navigator, settings, metrics, logger), policy));
  const router = new Router(routes, settings, logger, metrics);
  const fetch = fetchHandler(router);
  routes.set(MCP_ROUTE, mcpRoute(fetch, settings));
  const schema = once(() => portableSchema(navigator, settings.limits, logger));
  metrics.watch(dataset);

  return {
    handler: nodeHandler(router),
    fetch,
    get schema() {
      return schema();
    },
    refresh: () => dataset.refresh(),
    close: () => dataset.close(),
  };
}

/** A key may also stand among the parameters of the endpoint's URL. */
function needsCredentials({ endpoint }: Settings, credentials: NonNullable<Opening['credentials']>): boolean {
  if (!endpoint) return false;
  const { username, search } = new URL(endpoint);
  const { user, token, headers = {} } = credentials;
  return Boolean(user || token || username || search) || Object.keys(headers).length > 0;
}
