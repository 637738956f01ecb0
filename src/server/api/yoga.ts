import { createYoga } from 'graphql-yoga';
import type { Logger } from 'pino';
import type { Settings } from '../../config/settings.ts';
import type { Navigator } from '../../navigation/visit.ts';
import type { Metrics } from '../metrics.ts';
import { useBodyLimit } from './body-plugin.ts';
import { useDocuments } from './documents-plugin.ts';
import { masked } from './errors.ts';
import { useVisit } from './operation.ts';
import { pacedSchema } from './paced-schema.ts';
import { usePersistedQueries } from './persisted-queries.ts';
import type { RequestContext } from './request-context.ts';

export function yogaOn(navigator: Navigator, settings: Settings, metrics: Metrics, logger: Logger) {
  const { cors, limits } = settings;
  const schema = pacedSchema(limits);
  return createYoga<RequestContext>({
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
    plugins: [
      useBodyLimit(limits),
      usePersistedQueries(),
      useDocuments(schema, limits),
      useVisit(navigator, settings, ({ view }, errors) => {
        for (const code of errors) metrics.errors.inc({ code });
        if (logger.isLevelEnabled('debug')) logger.debug(view.trace(), 'operation');
        if (errors.some((code) => code.startsWith('ENDPOINT')))
          logger.warn({ codes: [...new Set(errors)] }, 'the endpoint failed an operation');
      }),
    ],
  });
}
