import { GraphQLError } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { StatusCodes } from 'http-status-codes';
import type { Limits } from '../../config/settings.ts';
import { refusal } from './errors.ts';
import type { RequestContext } from './request-context.ts';

/** Reading more JSON than this can take longer than a click. */
export const LARGE_BODY_BYTES = 50_000;

/** Reads the body up to its limit, and hands it to the parser that Yoga chose. */
export function useBodyLimit({ bodyBytes }: Limits): Plugin<RequestContext, RequestContext> {
  const tooLarge = () =>
    new GraphQLError(`The request body is over the limit of ${bodyBytes} bytes.`, {
      extensions: { code: 'LIMIT', http: { status: StatusCodes.REQUEST_TOO_LONG } },
    });

  return {
    onRequestParse({ request, requestParser, setRequestParser, serverContext, fetchAPI }) {
      if (!requestParser) return;
      const { incoming, pace } = serverContext;
      const withBody = async () => {
        if (Number(incoming.header('content-length')) > bodyBytes) throw tooLarge();
        const body = await incoming.body(bodyBytes);
        if (!body) throw tooLarge();
        if (body.length > LARGE_BODY_BYTES) {
          pace.markLarge();
          await pace.turn();
        }
        return new fetchAPI.Request(request.url, { method: 'POST', headers: request.headers, body: body.toString() });
      };
      setRequestParser(async () => {
        const whole = request.method === 'POST' ? await withBody() : request;
        const start = performance.now();
        try {
          return await requestParser(whole);
        } catch (error) {
          if (error instanceof GraphQLError) throw error;
          throw refusal('BAD_REQUEST', 'Expected JSON in "variables" and "extensions".');
        } finally {
          // The parser gets its text some ticks after the turn, so the turn's own measure misses it.
          if (pace.isLarge) pace.makeUpFor(performance.now() - start);
        }
      });
    },
  };
}
