import type { IncomingMessage, ServerResponse } from 'node:http';
import { StatusCodes } from 'http-status-codes';
import type { Gateway } from '../types.ts';
import { type Incoming, type Reply, withHeaders } from './messages.ts';
import type { Router } from './router.ts';

/** What Express, Connect and their like add to a request. */
interface MountedRequest extends IncomingMessage {
  readonly originalUrl?: string;
  readonly body?: unknown;
}

const pathOf = (url: string) => url.replace(/\?.*/s, '');

export function nodeHandler(router: Router): Gateway['handler'] {
  return (request: MountedRequest, response, next) => {
    const url = request.url ?? '/';
    const path = pathOf(url);
    const fullPath = pathOf(request.originalUrl ?? url);
    const name = router.find(path, fullPath);
    if (name === undefined && next) return next();

    const leaving = new AbortController();
    response.on('close', () => {
      if (!response.writableFinished) leaving.abort();
    });
    const incoming: Incoming = {
      method: request.method ?? 'GET',
      fullPath,
      search: url.slice(path.length),
      localAddress: request.socket.localAddress,
      signal: leaving.signal,
      header: (header) => request.headers[header]?.toString(),
      body: (limit) => bodyOf(request, limit),
    };
    router
      .answer(name, incoming)
      .then((reply) => send(reply, response))
      .catch(() => response.destroy());
  };
}

function send({ status, headers, body = '' }: Reply, response: ServerResponse): void {
  const own: Record<string, string> = {};
  const hostsVary = response.getHeader('vary');
  if (hostsVary && headers.vary) own.vary = `${hostsVary}, ${headers.vary}`;
  if (status !== StatusCodes.NO_CONTENT && status !== StatusCodes.NOT_MODIFIED)
    own['content-length'] = String(Buffer.byteLength(body));
  response.writeHead(status, withHeaders(headers, own)).end(body);
}

async function bodyOf(request: MountedRequest, limit: number): Promise<Buffer | undefined> {
  // Some parsers set `body` on requests that they did not read, so only the stream tells whether it holds anything.
  if (!request.readableEnded) return readStream(request, limit);
  const body = Buffer.from(unparsed(request));
  return body.length > limit ? undefined : body;
}

/** What a body parser has read, in the form that the Content-Type header announces. */
function unparsed({ body, headers }: MountedRequest): string | Uint8Array {
  if (body === undefined) throw new Error('The server has read the request, and left nothing in request.body.');
  if (typeof body === 'string' || body instanceof Uint8Array) return body;
  const isForm = headers['content-type']?.startsWith('application/x-www-form-urlencoded');
  return isForm ? new URLSearchParams(body as Record<string, string>).toString() : JSON.stringify(body);
}

function readStream(request: IncomingMessage, limit: number): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let bytes = 0;
    // What is over the limit is read and dropped: destroying the stream would cut the socket before the error is sent.
    request.on('data', (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes <= limit) chunks.push(chunk);
      else resolve(undefined);
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', reject);
  });
}
