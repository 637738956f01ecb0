import type { GraphQLSchema } from 'graphql';
import { createYoga, type Plugin } from 'graphql-yoga';
import { StatusCodes } from 'http-status-codes';
import type { Logger } from 'pino';
import type { Settings } from '../../config/settings.ts';
import type { Incoming, Reply } from '../http/messages.ts';
import { API_ROUTE } from '../http/router.ts';
import { useBodyLimit } from './body-plugin.ts';
import { useDocuments, type ValidDocuments } from './documents-plugin.ts';
import { masked } from './errors.ts';
import type { RunOperation } from './operation.ts';
import { usePersistedQueries } from './persisted-queries.ts';
import type { RequestContext } from './request-context.ts';

/** All that Yoga reads. */
export const YOGA_HEADERS = [
  'accept',
  'content-type',
  'origin',
  'access-control-request-method',
  'access-control-request-headers',
];
/** None of those is longer in earnest, and Yoga takes time over each entry of a list. */
const MAX_HEADER_LENGTH = 2000;

/** Answers a request to the API. The reply is not yet compressed, and says nothing about caching. */
export type ApiHandler = (context: RequestContext) => Promise<Reply & { readonly body?: string }>;

export interface Api {
  readonly schema: GraphQLSchema;
  readonly documents: ValidDocuments;
  readonly run: RunOperation;
}

/** GraphQL over HTTP: the methods, the media types, the status codes and CORS. */
export function answerByYoga({ schema, documents, run }: Api, { cors, limits }: Settings, logger: Logger): ApiHandler {
  const yoga = createYoga<RequestContext>({
    schema,
    landingPage: false,
    graphiql: false,
    logging: false,
    multipart: false,
    parserAndValidationCache: false,
    cors(request) {
      const origin = request.headers.get('origin') ?? '';
      const allowed = cors.includes('*') ? '*' : cors.includes(origin) && origin;
      return allowed ? { origin: allowed, credentials: false, methods: ['GET', 'POST'] } : false;
    },
    maskedErrors: { maskError: (error) => masked(error, logger) },
    plugins: [useBodyLimit(limits), usePersistedQueries(), useDocuments(schema, documents, limits), useRunner(run)],
  });

  return async (context) => {
    const { incoming } = context;
    const isGet = incoming.method === 'GET' || incoming.method === 'HEAD';
    const request = new yoga.fetchAPI.Request(`http://localhost${API_ROUTE}${isGet ? incoming.search : ''}`, {
      method: isGet ? 'GET' : incoming.method,
      headers: yogaHeadersOf(incoming),
    });
    const response = await yoga.handleRequest(request, { ...context, waitUntil() {} });
    const body = await response.text();
    // Yoga's own class of headers keeps the capitals of their names.
    const headers = Object.fromEntries([...response.headers].map(([name, value]) => [name.toLowerCase(), value]));
    delete headers['content-length'];
    return { status: response.status, headers, body: response.status === StatusCodes.NO_CONTENT ? undefined : body };
  };
}

function useRunner(run: RunOperation): Plugin<RequestContext> {
  return {
    onExecute({ args: { document, contextValue: context }, setExecuteFn }) {
      setExecuteFn(() => context.result ?? run({ ...context.params, document }, context));
    },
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
