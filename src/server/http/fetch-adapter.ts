import type { Gateway } from '../types.ts';
import type { Router } from './router.ts';

export function fetchHandler(router: Router): Gateway['fetch'] {
  return async (request) => {
    const { host, pathname, search } = new URL(request.url);
    const { status, headers, body } = await router.answer(router.find(pathname), {
      method: request.method,
      fullPath: pathname,
      search,
      localAddress: undefined,
      signal: request.signal,
      header: (name) => request.headers.get(name) ?? (name === 'host' ? host : undefined),
      body: (limit) => bodyOf(request, limit),
    });
    const content = request.method === 'HEAD' ? undefined : (body as BodyInit | undefined);
    return new Response(content, { status, headers });
  };
}

async function bodyOf(request: Request, limit: number): Promise<Buffer | undefined> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  // Cancelling the stream would cut the connection, in some servers, before the error is sent.
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    bytes += chunk.length;
    if (bytes > limit) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
