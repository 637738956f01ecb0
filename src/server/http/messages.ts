// Routes are written against these two types, so that one set of them serves Node.js and the fetch API alike.
import Negotiator from 'negotiator';

export interface Incoming {
  readonly method: string;
  /** The path as the client wrote it, before any server that mounts the gateway took its own part off. */
  readonly fullPath: string;
  /** With its question mark, or empty. */
  readonly search: string;
  /** Where the request arrived, if that is known. */
  readonly localAddress: string | undefined;
  /** Aborted when the client leaves. */
  readonly signal: AbortSignal;
  /** By its name in lower case. */
  header(name: string): string | undefined;
  /** Undefined if it has more bytes than `limit`. */
  body(limit: number): Promise<Buffer | undefined>;
}

export interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string | Buffer;
}

export type Route = (request: Incoming) => Reply | Promise<Reply>;

/** `{ ...headers, name: value }` would do, but V8 takes ten times as long over a spread that new keys follow. */
export const withHeaders = (headers: Reply['headers'], more: Reply['headers']): Reply['headers'] =>
  Object.assign({}, headers, more);

export function jsonReply(status: number, body: object, headers: Reply['headers'] = {}): Reply {
  return {
    status,
    headers: { 'content-type': 'application/json', 'cache-control': 'no-store', ...headers },
    body: JSON.stringify(body),
  };
}

/** More entries than any browser sends. The rest of a longer header is not read. */
const MAX_PREFERENCES = 20;

/** The entries of an Accept-Language header, most wanted first, and without those of weight 0. */
export const languagesIn = (header: string | undefined): string[] =>
  header
    ? new Negotiator({ headers: { 'accept-language': header.split(',', MAX_PREFERENCES).join() } }).languages()
    : [];
