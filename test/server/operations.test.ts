import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { expect, test } from '@jest/globals';
import { auditServer } from 'graphql-http';
import { eventually, refusing, things } from '../support/fake-endpoint.ts';
import { startGateway } from '../support/gateways.ts';
import { useGateway, useRemote } from '../support/hooks.ts';
import { run } from '../support/processes.ts';

const gateway = useGateway(undefined, { cors: ['https://app.example.org'], allowedHosts: ['graph.example.org'] });
const startRemote = useRemote();

test('the graphql-http audit finds no fault', async () => {
  const results = await auditServer({ url: gateway.url });
  expect(results.length).toBeGreaterThan(50);
  expect(results.filter(({ status }) => status === 'error' || status === 'warn').map(({ name }) => name)).toEqual([]);
});

test('readiness follows the endpoint, and liveness does not', async () => {
  const { endpoint, gateway } = await startRemote(things(1));
  const statuses = () =>
    Promise.all(['/healthz', '/readyz'].map(async (path) => (await fetch(gateway.origin + path)).status));
  expect(await statuses()).toEqual([200, 200]);
  endpoint.fault = refusing(500);
  await eventually(async () => expect(await statuses()).toEqual([200, 503]));
});

test('metrics count latency, endpoint requests and the cache', async () => {
  for (const _ of [1, 2]) await gateway.place('a man', 'count { value }');
  const metrics = await (await fetch(`${gateway.origin}/metrics`)).text();
  for (const name of [
    'http_request_duration_seconds_count',
    'endpoint_request_duration_seconds_count',
    'cache_hits_total',
    'cache_bytes',
  ]) {
    expect(metrics).toMatch(new RegExp(`^lisql_${name}\\S* [1-9]`, 'm'));
  }
});

test.each([
  ['https://app.example.org', 'https://app.example.org'],
  ['https://other.example.org', null],
])('a browser on %s is allowed as %s', async (origin, allowed) => {
  const headers = { origin, 'access-control-request-method': 'POST' };
  for (const method of ['OPTIONS', 'GET']) {
    const response = await fetch(`${gateway.url}?query={dataset{home}}`, { method, headers });
    expect(response.headers.get('access-control-allow-origin')).toBe(allowed);
  }
});

test.each([
  ['localhost:1', 200],
  ['graph.example.org', 200],
  ['rebound.example.org', 403],
  ['127.0.0.1.example.org', 403],
])('on loopback, the Host %s gets %i', async (host, status) => {
  const [response] = await once(get(`${gateway.url}?query={dataset{home}}`, { headers: { host } }), 'response');
  expect(response.resume().statusCode).toBe(status);
});

test('GraphiQL loads nothing from other hosts', async () => {
  const page = await (await fetch(gateway.url, { headers: { accept: 'text/html' } })).text();
  expect(page).toContain('query Start');
  expect(page.match(/<(?:script|link)[^>]+(?:src|href)="https?:[^"]*/g)).toBeNull();
});

test('an internal error is masked', async () => {
  const own = await startGateway({});
  own.dataset.source.options.endpoint.select = () => Promise.reject(new TypeError('secret detail'));
  const { errors } = await own.askPlace('?', 'count { value }').finally(own.stop);
  expect(errors).toEqual([
    expect.objectContaining({ message: 'Internal error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } }),
  ]);
});

test.each([
  [{ host: '0.0.0.0' }, 200],
  [{ host: '0.0.0.0', allowedHosts: ['graph.example.org'] }, 200],
  [{ host: '0.0.0.0', hostCheck: 'on' }, 403],
  [{ hostCheck: 'off' }, 200],
])('with %j, a foreign Host gets %i', async (values, status) => {
  const own = await startGateway(values);
  const request = get(`${own.origin}/healthz`, { headers: { host: 'rebound.example.org' } });
  const [response] = await once(request, 'response').finally(own.stop);
  expect(response.statusCode).toBe(status);
});

test('on the index, a first question is a cache miss and its repeat a hit', async () => {
  const indexed = await startGateway({ namespace: undefined, warm: 'on' });
  try {
    await indexed.dataset.idle();
    const ask = async () => {
      const before = indexed.dataset.figures();
      const { extensions } = await indexed.askPlace('keyword "George"', 'count { value }');
      const { hits, misses } = indexed.dataset.figures();
      expect(extensions.trace.cacheHits).toBe(hits - before.hits);
      return { hits: hits - before.hits, misses: misses - before.misses };
    };
    expect((await ask()).misses).toBeGreaterThan(0);
    const repeat = await ask();
    expect([repeat.hits > 0, repeat.misses]).toEqual([true, 0]);
  } finally {
    await indexed.stop();
  }
});

test.each(['', '/explore', '/explore/'])("the image's health check passes under the base path %j", async (basePath) => {
  const [, ...check] = JSON.parse(/^HEALTHCHECK CMD (.*)$/m.exec(readFileSync('Dockerfile', 'utf8'))[1]);
  const served = await startGateway({ basePath });
  const env = { LISQL_PORT: new URL(served.origin).port, LISQL_BASE_PATH: basePath };
  expect((await run(process.execPath, check, { env }).finally(served.stop)).code).toBe(0);
});
