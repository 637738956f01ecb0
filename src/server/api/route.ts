import { StatusCodes } from 'http-status-codes';
import type { Settings } from '../../config/settings.ts';
import { Pace } from '../../runtime/pace.ts';
import { compressed } from '../http/compression.ts';
import { etagOf, notModified } from '../http/etag.ts';
import type { Incoming, Reply, Route } from '../http/messages.ts';
import { API_ROUTE } from '../http/router.ts';
import { graphiqlPage } from './graphiql.ts';
import { TRACE_HEADER } from './operation.ts';
import type { RequestContext } from './request-context.ts';
import type { yogaOn } from './yoga.ts';

/** All that Yoga reads. */
const YOGA_HEADERS = [
  'accept',
  'content-type',
  'origin',
  'access-control-request-method',
  'access-control-request-headers',
];
/** None of those is longer in earnest, and Yoga takes time over each entry of a list. */
const MAX_HEADER_LENGTH = 2000;
const VARY = `Accept, Accept-Encoding, Accept-Language, Origin, ${TRACE_HEADER}`;

export interface CachePolicy extends Pick<Settings, 'maxAge'> {
  /** The data is behind credentials, so no shared cache may keep it. */
  readonly isPrivate: boolean;
}

/** GraphQL over HTTP, and GraphiQL for a browser that comes by itself. */
export function apiRoute(yoga: ReturnType<typeof yogaOn>, policy: CachePolicy): Route {
  const graphiql = graphiqlPage(VARY);

  return async (incoming) => {
    const isGet = incoming.method === 'GET' || incoming.method === 'HEAD';
    if (isGet && incoming.header('accept')?.includes('text/html')) return graphiql(incoming);

    const request = new yoga.fetchAPI.Request(`http://localhost${API_ROUTE}${isGet ? incoming.search : ''}`, {
      method: isGet ? 'GET' : incoming.method,
      headers: yogaHeadersOf(incoming),
    });
    const pace = new Pace('answer');
    const outcome = { isReusable: false, isProvisional: false };
    const response = await yoga.handleRequest(request, { incoming, pace, outcome, waitUntil() {} });
    const body = await response.text();
    pace.end();

    const headers: Record<string, string> = Object.fromEntries(response.headers);
    delete headers['content-length'];
    headers.vary = headers.vary ? `${VARY}, ${headers.vary}` : VARY;
    const reply: Reply = {
      status: response.status,
      headers,
      body: response.status === StatusCodes.NO_CONTENT ? undefined : body,
    };
    if (!isGet) return compressed(incoming, reply);
    if (!outcome.isReusable)
      return compressed(incoming, { ...reply, headers: { ...headers, 'cache-control': 'no-store' } });

    const cacheable = { ...headers, etag: etagOf(body), 'cache-control': cacheControl(incoming, outcome, policy) };
    return notModified(incoming, cacheable) ?? compressed(incoming, { ...reply, headers: cacheable });
  };
}

function yogaHeadersOf(incoming: Incoming): Record<string, string> {
  const headers: Record<string, string> = {};
  for (const name of YOGA_HEADERS) {
    const value = incoming.header(name);
    if (value !== undefined) headers[name] = value.slice(0, MAX_HEADER_LENGTH);
  }
  return headers;
}

function cacheControl(incoming: Incoming, outcome: RequestContext['outcome'], policy: CachePolicy): string {
  // A server around the gateway may have let this client in by its own login.
  const isSignedIn = incoming.header('authorization') !== undefined || incoming.header('cookie') !== undefined;
  const scope = policy.isPrivate || isSignedIn ? 'private' : 'public';
  return `${scope}, max-age=${outcome.isProvisional ? 0 : policy.maxAge}, must-revalidate`;
}
