import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterEach, expect, test } from '@jest/globals';
import { proxyFor } from '../../src/endpoint/http/proxy.ts';
import { FakeEndpoint, refusing, things } from '../support/fake-endpoint.ts';
import { rowsOf, useHttpEndpoint } from './endpoints.ts';

const chosen = (target, environment) => proxyFor(new URL(target), environment)?.url.origin;
const BOTH = { HTTP_PROXY: 'http://plain.example:3128', HTTPS_PROXY: 'secure.example:3128' };

test('each scheme has its variable, and the lower-case one wins', () => {
  expect(chosen('http://data.example/', BOTH)).toBe('http://plain.example:3128');
  expect(chosen('https://data.example/', BOTH)).toBe('http://secure.example:3128');
  expect(chosen('http://data.example/', { ...BOTH, http_proxy: 'http://lower.example' })).toBe('http://lower.example');
  expect(chosen('https://data.example/', { HTTP_PROXY: BOTH.HTTP_PROXY })).toBeUndefined();
});

test.each([
  ['*', 'http://data.example/', true],
  ['other.example, Data.Example', 'http://data.example/', true],
  ['.example', 'http://data.example/', true],
  ['*.example', 'https://a.data.example/', true],
  ['ta.example', 'http://data.example/', false],
  ['data.example:443', 'https://data.example/', true],
  ['data.example:3030', 'http://data.example/', false],
  ['192.0.2.0/24', 'http://192.0.2.7:3030/', true],
  ['192.0.2.0/30,192.0.2.0/99', 'http://192.0.2.7/', false],
  ['2001:db8::/32', 'http://[2001:db8::1]/', true],
  ['[2001:db8::1]:80', 'http://[2001:db8::1]/', true],
  ['2001:db8::1', 'http://[2001:db8::1]/', true],
  [',', 'http://data.example./', false],
])('NO_PROXY=%s exempts %s: %s', (NO_PROXY, target, isExempt) => {
  expect(chosen(target, { ...BOTH, NO_PROXY }) === undefined).toBe(isExempt);
});

test.each(['localhost:3030', '127.0.0.1', '[::1]'])('%s is not sent to a proxy on another machine', (host) => {
  expect(chosen(`http://${host}/`, BOTH)).toBeUndefined();
  expect(chosen(`http://${host}/`, { HTTP_PROXY: 'socks5://localhost:1080' })).toBeUndefined();
});

test('a proxy of another kind is refused by the name of its variable, without its password', () => {
  const choose = () => chosen('http://data.example/', { HTTP_PROXY: 'socks5://ann:hunter2@proxy.example' });
  expect(choose).toThrow(/^HTTP_PROXY must be an http or https address\.(?!.*hunter2)/);
});

const start = useHttpEndpoint();
const SUBJECTS = 'SELECT DISTINCT ?s WHERE { ?s ?p ?o }';
let proxy;
afterEach(() => proxy?.stop());

/** The proxy answers by itself, with two things where the endpoint has one. */
async function startBehindProxy() {
  proxy = await FakeEndpoint.start(things(2));
  const HTTP_PROXY = new URL(proxy.url).origin.replace('//', '//ann:hunter2@');
  return start(things(1), { environment: { HTTP_PROXY } });
}

test('a request goes to the proxy, with its password', async () => {
  const { server, client } = await startBehindProxy();
  expect((await rowsOf(client, SUBJECTS)).rows).toHaveLength(2);
  expect(proxy.requests[0].headers).toMatchObject({
    host: new URL(server.url).host,
    'proxy-authorization': `Basic ${btoa('ann:hunter2')}`,
  });
  expect(server.requests).toEqual([]);
});

test("a proxy's failure is told from the endpoint's", async () => {
  const { client } = await startBehindProxy();
  proxy.fault = refusing(407);
  await expect(rowsOf(client, SUBJECTS)).rejects.toThrow('through the proxy that HTTP_PROXY names (status 407)');
  await proxy.stop();
  await expect(rowsOf(client, SUBJECTS)).rejects.toThrow('through the proxy that HTTP_PROXY names (ECONNREFUSED)');
});

test('an https endpoint is reached by a tunnel, so the proxy sees neither query nor credentials', async () => {
  const asked = [];
  const server = createServer().on('connect', (request, socket) => {
    asked.push({ target: request.url, authorization: request.headers.authorization });
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  proxy = { stop: () => void server.close() };
  const host = `127.0.0.1:${server.address().port}`;
  const options = {
    url: `https://${host}/sparql`,
    credentials: { token: 'hunter2' },
    environment: { HTTPS_PROXY: host },
  };
  const { client } = await start('', options);
  await expect(rowsOf(client, SUBJECTS)).rejects.toThrow('through the proxy that HTTPS_PROXY names (status 403)');
  expect(asked).toEqual([{ target: host, authorization: undefined }]);
});
