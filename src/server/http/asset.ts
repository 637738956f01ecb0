import { StatusCodes } from 'http-status-codes';
import { getOrCreate, once } from '../../collections.ts';
import { type Coding, codingFor, compressWell } from './compression.ts';
import { etagOf, notModified } from './etag.ts';
import type { Reply, Route } from './messages.ts';

/** Serves content that never changes while the gateway runs. It is loaded, and compressed, when first asked for. */
export function asset(load: () => Promise<string | Buffer>, ownHeaders: Reply['headers']): Route {
  const loaded = once(async () => {
    const body = Buffer.from(await load());
    return {
      body,
      headers: { 'cache-control': 'no-cache', vary: 'Accept-Encoding', ...ownHeaders, etag: etagOf(body) },
    };
  });
  const codings = new Map<Coding, Promise<Buffer>>();

  return async (request) => {
    const { body, headers } = await loaded();
    const unchanged = notModified(request, headers);
    if (unchanged) return unchanged;
    const coding = codingFor(request, body, ['br', 'gzip']);
    if (!coding) return { status: StatusCodes.OK, headers, body };
    return {
      status: StatusCodes.OK,
      headers: { ...headers, 'content-encoding': coding },
      body: await getOrCreate(codings, coding, () => compressWell(body, coding)),
    };
  };
}
