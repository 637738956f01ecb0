import type { Logger } from 'pino';
import type { Settings } from '../../config/settings.ts';
import type { Navigator, Visit } from '../../navigation/visit.ts';
import { Pace } from '../../runtime/pace.ts';
import { compressed } from '../http/compression.ts';
import { etagOf, notModified } from '../http/etag.ts';
import { type Incoming, type Route, withHeaders } from '../http/messages.ts';
import type { Metrics } from '../metrics.ts';
import { validDocuments } from './documents-plugin.ts';
import { graphiqlPage } from './graphiql.ts';
import { operationRunner, TRACE_HEADER } from './operation.ts';
import { pacedSchema } from './paced-schema.ts';
import type { RequestContext } from './request-context.ts';
import { withShortcut } from './shortcut.ts';
import { type ApiHandler, answerByYoga } from './yoga.ts';

const VARY = `Accept, Accept-Encoding, Accept-Language, Origin, ${TRACE_HEADER}`;

export interface CachePolicy extends Pick<Settings, 'maxAge'> {
  /** The data is behind credentials, so no shared cache may keep it. */
  readonly isPrivate: boolean;
}

export function apiOn(navigator: Navigator, settings: Settings, metrics: Metrics, logger: Logger): ApiHandler {
  const record = ({ view }: Visit, errors: string[]) => {
    for (const code of errors) metrics.errors.inc({ code });
    if (logger.isLevelEnabled('debug')) logger.debug(view.trace(), 'operation');
    if (errors.some((code) => code.startsWith('ENDPOINT')))
      logger.warn({ codes: [...new Set(errors)] }, 'the endpoint failed an operation');
  };
  const { limits } = settings;
  const schema = pacedSchema(limits);
  const api = { schema, documents: validDocuments(limits), run: operationRunner(schema, navigator, settings, record) };
  return withShortcut(answerByYoga(api, settings, logger), api, limits);
}

/** The API with its compression and its caching headers, and GraphiQL for a browser that comes by itself. */
export function apiRoute(answer: ApiHandler, policy: CachePolicy): Route {
  const graphiql = graphiqlPage(VARY);

  return async (incoming) => {
    const isGet = incoming.method === 'GET' || incoming.method === 'HEAD';
    if (isGet && incoming.header('accept')?.includes('text/html')) return graphiql(incoming);

    const pace = new Pace('answer');
    const outcome = { isReusable: false, isProvisional: false };
    const { status, headers: own, body } = await answer({ incoming, pace, outcome });
    pace.end();

    const headers = withHeaders(own, { vary: own.vary ? `${VARY}, ${own.vary}` : VARY });
    if (!isGet) return compressed(incoming, { status, headers, body });
    if (!outcome.isReusable)
      return compressed(incoming, { status, headers: { ...headers, 'cache-control': 'no-store' }, body });

    const cacheable = {
      ...headers,
      etag: etagOf(body ?? ''),
      'cache-control': cacheControl(incoming, outcome, policy),
    };
    return notModified(incoming, cacheable) ?? compressed(incoming, { status, headers: cacheable, body });
  };
}

function cacheControl(incoming: Incoming, outcome: RequestContext['outcome'], policy: CachePolicy): string {
  // A server around the gateway may have let this client in by its own login.
  const isSignedIn = incoming.header('authorization') !== undefined || incoming.header('cookie') !== undefined;
  const scope = policy.isPrivate || isSignedIn ? 'private' : 'public';
  return `${scope}, max-age=${outcome.isProvisional ? 0 : policy.maxAge}, must-revalidate`;
}
