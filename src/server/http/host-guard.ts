import type { Settings } from '../../config/settings.ts';

const isLoopback = (host: string) =>
  /^(?:localhost|.+\.localhost|(?:::ffff:)?127(?:\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);

/**
 * A web page can make its own host name resolve to 127.0.0.1, and the browser then lets it read a local server.
 * Such a request still carries that name, by which a gateway that is meant for loopback only can refuse it.
 * `localAddress` is where the request arrived, if that is known.
 */
export function isForeignHost(
  header: string | undefined,
  localAddress: string | undefined,
  settings: Pick<Settings, 'host' | 'hostCheck' | 'allowedHosts'>,
): boolean {
  const { hostCheck, allowedHosts } = settings;
  if (hostCheck === 'off') return false;
  if (hostCheck === 'auto' && !(isLoopback(settings.host) && isLoopback(localAddress ?? ''))) return false;
  const host = (header ?? 'localhost').toLowerCase();
  const name = host.replace(/:\d+$/, '');
  return !isLoopback(name) && !allowedHosts.includes(name) && !allowedHosts.includes(host);
}
