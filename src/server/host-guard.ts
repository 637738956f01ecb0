import type { IncomingMessage } from 'node:http';

const isLoopback = (host: string) =>
  /^(?:localhost|.+\.localhost|(?:::ffff:)?127(?:\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);

/**
 * A web page can make its own host name resolve to 127.0.0.1, and the browser then lets it read a local server.
 * Such a request still carries that name, by which a gateway that is meant for loopback only can refuse it.
 */
export function isForeignHost(request: IncomingMessage, boundTo: string, allowed: readonly string[]): boolean {
  if (!isLoopback(boundTo) || !isLoopback(request.socket.localAddress ?? '')) return false;
  const host = (request.headers.host ?? 'localhost').toLowerCase();
  const name = host.replace(/:\d+$/, '');
  return !isLoopback(name) && !allowed.includes(name) && !allowed.includes(host);
}
