// Apart from the code, so that the package's types need those of no other dependency.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { GraphQLSchema } from 'graphql';

export interface Gateway {
  /** Serves the API at `/graphql`, the explorer at `/`, and the operations routes. Other paths go to `next`, or get 404. */
  readonly handler: (request: IncomingMessage, response: ServerResponse, next?: () => void) => void;
  /** Runs in any GraphQL server or executor, with any context. The limits on requests and documents are the handler's. */
  readonly schema: GraphQLSchema;
  /** Stops background work and frees the store. */
  close(): Promise<void>;
}
