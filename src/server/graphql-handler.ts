import { GraphQLError, type GraphQLSchema } from 'graphql';
import { createYoga } from 'graphql-yoga';
import type { Logger } from 'pino';
import type { Settings } from '../config/settings.ts';
import { GatewayError } from '../errors.ts';
import type { Navigator } from '../navigation/visit.ts';
import { EXAMPLE_OPERATIONS } from './graphiql.ts';
import { useLimits } from './limits-plugin.ts';
import type { Metrics } from './metrics.ts';
import { useVisit } from './visit-plugin.ts';

export function graphqlHandler(
  schema: GraphQLSchema,
  navigator: Navigator,
  settings: Settings,
  metrics: Metrics,
  logger: Logger,
) {
  const { cors } = settings;
  return createYoga({
    schema,
    landingPage: false,
    logging: false,
    multipart: false,
    cors(request) {
      const origin = request.headers.get('origin') ?? '';
      const allowed = cors.includes('*') ? '*' : cors.includes(origin) && origin;
      return allowed ? { origin: allowed, credentials: false, methods: ['GET', 'POST'] } : false;
    },
    graphiql: { title: 'lisql-gateway', defaultQuery: EXAMPLE_OPERATIONS },
    // The stock page loads GraphiQL from a CDN. This one has it inline, and is large, so it is loaded when first opened.
    renderGraphiQL: async (options) => (await import('@graphql-yoga/render-graphiql')).renderGraphiQL(options),
    maskedErrors: { maskError: (error) => masked(error, logger) },
    plugins: [
      useLimits(settings.limits),
      useVisit(navigator, settings.trace === 'on', ({ view }, errors) => {
        for (const code of errors) metrics.errors.inc({ code });
        logger.debug(view.trace(), 'operation');
        if (errors.some((code) => code.startsWith('ENDPOINT')))
          logger.warn({ codes: [...new Set(errors)] }, 'the endpoint failed an operation');
      }),
    ],
  });
}

/** Errors of GraphQL and of the gateway are written for clients. Any other is a bug, and only the log hears of it. */
function masked(error: unknown, logger: Logger): Error {
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  if (cause instanceof GraphQLError || cause instanceof GatewayError) return error as Error;
  if ((cause as Error | undefined)?.name !== 'AbortError') logger.error({ err: cause }, 'internal error');
  const { nodes, path } = error instanceof GraphQLError ? error : ({} as Partial<GraphQLError>);
  return new GraphQLError('Internal error.', { nodes, path, extensions: { code: 'INTERNAL_SERVER_ERROR' } });
}
