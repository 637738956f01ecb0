// Apart from the code, so that the package's types need those of no other dependency.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { GraphQLSchema } from 'graphql';

export interface Gateway {
  /**
   * For Node.js, Express and their like, before or behind a body parser. Below `basePath`, it serves the API at
   * `/graphql`, the explorer at `/`, and the operations routes. Other paths go to `next`, or get 404.
   */
  readonly handler: (request: IncomingMessage, response: ServerResponse, next?: () => void) => void;
  /** The same routes, for servers that speak the fetch API. Other paths get 404. */
  readonly fetch: (request: Request) => Promise<Response>;
  /**
   * Runs in any GraphQL server or executor, with its error codes and its limits on operations. It reads
   * Accept-Language from the context's `request` or `req`.
   */
  readonly schema: GraphQLSchema;
  /** Reads the data again. Resolves once operations see the new state; if it rejects, the old one has stayed. */
  refresh(): Promise<void>;
  /** Stops background work and frees the store. */
  close(): Promise<void>;
}
