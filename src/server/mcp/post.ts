import type { Post } from '../../agents/api.ts';
import type { Settings } from '../../config/settings.ts';
import { API_ROUTE } from '../http/router.ts';
import type { Gateway } from '../types.ts';

/** The tools reach the API through its own route, without a socket, and so have every limit that other clients have. */
export function postTo(fetch: Gateway['fetch'], { basePath }: Settings, acceptLanguage = ''): Post {
  const headers = { 'content-type': 'application/json', 'accept-language': acceptLanguage };
  return (body, signal) =>
    fetch(new Request(`http://localhost${basePath}${API_ROUTE}`, { method: 'POST', headers, body, signal }));
}
