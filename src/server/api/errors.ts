import { GraphQLError } from 'graphql';
import { StatusCodes } from 'http-status-codes';
import type { Logger } from 'pino';
import { GatewayError } from '../../errors.ts';

/** For a request that is refused before it runs. Clients that accept only plain JSON get it with status 200. */
export function refusal(code: string, message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code, http: { spec: true, status: StatusCodes.BAD_REQUEST } } });
}

/** What a client is told of a bug, of which only the log hears more. */
export function internalError(cause: unknown, logger: Logger, at: Partial<GraphQLError> = {}): GraphQLError {
  if ((cause as Error | undefined)?.name !== 'AbortError') logger.error({ err: cause }, 'internal error');
  const { nodes, path } = at;
  return new GraphQLError('Internal error.', { nodes, path, extensions: { code: 'INTERNAL_SERVER_ERROR' } });
}

/** Errors of GraphQL and of the gateway are written for clients. Any other is a bug. */
export function masked(error: unknown, logger: Logger): Error {
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  if (cause instanceof GraphQLError || cause instanceof GatewayError) return error as Error;
  return internalError(cause, logger, error instanceof GraphQLError ? error : {});
}
