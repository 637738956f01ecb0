import { StatusCodes } from 'http-status-codes';
import type { Settings } from '../../config/settings.ts';
import { compressed } from '../http/compression.ts';
import { type Incoming, jsonReply, type Reply, type Route } from '../http/messages.ts';
import type { Gateway } from '../types.ts';
import { postTo } from './post.ts';

export const MCP_ROUTE = '/mcp';

/** All that the SDK reads. */
const SDK_HEADERS = ['accept', 'content-type', 'mcp-protocol-version', 'mcp-method', 'mcp-name'];
const JSON_RPC_INVALID_REQUEST = -32_600;

/** MCP over HTTP, without sessions or streams: each POST stands alone, so any replica can answer it. */
export function mcpRoute(fetch: Gateway['fetch'], settings: Settings): Route {
  return async (incoming) => {
    const cors = corsHeadersOf(incoming, settings);
    // MCP's specification wants more than CORS here: a page of another origin must be refused outright.
    if (!cors) return refusal(StatusCodes.FORBIDDEN, 'This origin is not allowed. Add it with --cors.');
    const reply = await answer(incoming, fetch, settings);
    return compressed(incoming, {
      ...reply,
      headers: { ...reply.headers, ...cors, 'cache-control': 'no-store', vary: 'Origin, Accept-Encoding' },
    });
  };
}

async function answer(incoming: Incoming, fetch: Gateway['fetch'], settings: Settings): Promise<Reply> {
  if (incoming.method === 'OPTIONS') {
    const allowed = incoming.header('access-control-request-headers') ?? '';
    const headers = { 'access-control-allow-methods': 'POST', 'access-control-allow-headers': allowed };
    return { status: StatusCodes.NO_CONTENT, headers };
  }
  if (incoming.method !== 'POST')
    return refusal(StatusCodes.METHOD_NOT_ALLOWED, 'This route takes MCP requests by POST.', { allow: 'POST' });
  const { bodyBytes } = settings.limits;
  const body = (await incoming.body(bodyBytes))?.toString();
  if (body === undefined)
    return refusal(StatusCodes.REQUEST_TOO_LONG, `The request body is over the limit of ${bodyBytes} bytes.`);
  // A batch would multiply every limit. MCP dropped batches in its revision of June 2025.
  if (body.trimStart().startsWith('[')) return refusal(StatusCodes.BAD_REQUEST, 'Send one message in each request.');

  // The SDK is loaded only once an assistant calls.
  const [{ createMcpHandler }, { createServer }] = await Promise.all([
    import('@modelcontextprotocol/server'),
    import('../../agents/server.ts'),
  ]);
  const post = postTo(fetch, settings, incoming.header('accept-language'));
  const handler = createMcpHandler(() => createServer(post, explorerUrlOf(incoming)), {
    maxRequestBodySize: bodyBytes,
    // The tools never change, and a subscription would hold its request open for ever.
    maxSubscriptions: 0,
  });
  const headers = SDK_HEADERS.flatMap((name): [string, string][] => {
    const value = incoming.header(name);
    return value === undefined ? [] : [[name, value]];
  });
  const request = new Request(`http://localhost${MCP_ROUTE}`, {
    method: 'POST',
    headers,
    body,
    signal: incoming.signal,
  });
  const response = await handler.fetch(request);
  const type = response.headers.get('content-type');
  return { status: response.status, headers: type ? { 'content-type': type } : {}, body: await response.text() };
}

/** Undefined if the request comes from a web page that is not allowed. */
function corsHeadersOf(incoming: Incoming, { cors }: Settings): Reply['headers'] | undefined {
  const origin = incoming.header('origin');
  if (origin === undefined) return {};
  if (cors.includes('*')) return { 'access-control-allow-origin': '*' };
  if (cors.includes(origin)) return { 'access-control-allow-origin': origin };
  return origin.replace(/^https?:\/\//, '') === incoming.header('host') ? {} : undefined;
}

/** As the client reaches it. Only that client sees the link, so the headers of a proxy can be believed. */
function explorerUrlOf({ header, fullPath }: Incoming): string | undefined {
  const firstOf = (name: string) => header(name)?.split(',')[0]?.trim();
  const scheme = firstOf('x-forwarded-proto') === 'https' ? 'https' : 'http';
  const url = `${scheme}://${firstOf('x-forwarded-host') ?? header('host')}${fullPath}`;
  return URL.canParse(url) ? new URL('.', url).href : undefined;
}

function refusal(status: number, message: string, headers?: Reply['headers']): Reply {
  return jsonReply(status, { jsonrpc: '2.0', id: null, error: { code: JSON_RPC_INVALID_REQUEST, message } }, headers);
}
