import { afterEach } from '@jest/globals';
import { HttpEndpoint } from '../../src/endpoint/http/http-endpoint.ts';
import { FakeEndpoint } from '../support/fake-endpoint.ts';

export const CLIENT_OPTIONS = {
  userAgent: 'test',
  credentials: {},
  concurrency: 2,
  queue: 100,
  maxAnswerBytes: 1_000_000,
};

/** Returns a function that starts a server and a client of it, with no gateway. Both are stopped after the test. */
export function useHttpEndpoint() {
  const stops = [];
  afterEach(() => Promise.all(stops.splice(0).map((stop) => stop())));
  return async (turtle, options = {}) => {
    const server = await FakeEndpoint.start(turtle);
    const client = new HttpEndpoint({ ...CLIENT_OPTIONS, url: server.url, ...options });
    stops.push(() => client.close(), server.stop);
    return { server, client };
  };
}

export async function rowsOf(client, sparql, options = {}) {
  const rows = [];
  const outcome = await client.select(sparql, { timeoutMs: 20_000, onRows: (some) => rows.push(...some), ...options });
  return { rows, ...outcome };
}
