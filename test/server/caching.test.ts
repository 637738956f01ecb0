import { createHash } from 'node:crypto';
import { describe, expect, test } from '@jest/globals';
import { FakeEndpoint, things } from '../support/fake-endpoint.ts';
import { codeOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';
import { COUNT, FOUR, useLibrary } from '../support/library.ts';

const gateway = useGateway(undefined, {
  maxAge: 60,
  images: 'off',
  tiles: 'https://{s}.tiles.example.org/{z}/{x}/{y}.png',
});
const library = useLibrary();
const get = (params, headers = {}) => fetch(`${gateway.url}?${new URLSearchParams(params)}`, { headers });

describe('an answer to GET', () => {
  test('can be kept, and is not sent again to who has it', async () => {
    const { headers } = await get({ query: COUNT });
    expect(headers.get('cache-control')).toBe('public, max-age=60, must-revalidate');
    expect(headers.get('vary').split(', ')).toEqual(
      expect.arrayContaining(['Accept', 'Accept-Encoding', 'Accept-Language', 'Origin']),
    );
    const again = await get({ query: COUNT }, { 'if-none-match': `"other", ${headers.get('etag')}` });
    expect([again.status, await again.text(), again.headers.get('etag')]).toEqual([304, '', headers.get('etag')]);
    expect((await get({ query: '{ dataset { home } }' }, { 'if-none-match': headers.get('etag') })).status).toBe(200);
  });

  test.each([
    ['an error', { query: '{ place(lisql: "a and") { lisql } }' }],
    ['a refusal', { query: '{' }],
    ['a trace', { query: COUNT, extensions: '{"trace":true}' }],
  ])('is not kept if it has %s', async (_, params) => {
    const { headers } = await get(params);
    expect([headers.get('cache-control'), headers.get('etag')]).toEqual(['no-store', null]);
  });

  test.each(['authorization', 'cookie'])('is private to a client that sends %s', async (header) => {
    expect((await get({ query: COUNT }, { [header]: 'a=b' })).headers.get('cache-control')).toMatch(/^private,/);
  });

  test('is private if the endpoint needs credentials', async () => {
    const endpoint = await FakeEndpoint.start(things(1));
    library.keep({ close: () => endpoint.stop() });
    const scopeWith = async (options) => {
      const own = await library.open({ endpoint: endpoint.url, warm: 'off', ...options });
      const response = await own.fetch(new Request('http://localhost/graphql?query={dataset{home}}'));
      return response.headers.get('cache-control').split(',')[0];
    };
    expect(await scopeWith({ credentials: { headers: {} } })).toBe('public');
    expect(await scopeWith({ credentials: { token: 'secret' } })).toBe('private');
    expect(await scopeWith({ credentials: { headers: { 'x-key': 'secret' } } })).toBe('private');
    expect(await scopeWith({ endpoint: endpoint.url.replace('//', '//user:secret@') })).toBe('private');
  });

  test('has its fields in the order asked, whichever is ready first', async () => {
    const response = await get({ query: '{ place(lisql: "a town") { count { value } lisql } }' });
    expect(Object.keys((await response.json()).data.place)).toEqual(['count', 'lisql']);
  });

  test('with variables of the wrong type has the status 400', async () => {
    const query = 'query($focus: Int!) { place(focus: $focus) { lisql } }';
    const response = await get({ query, variables: '{"focus":"one"}' });
    expect([response.status, Object.keys(await response.json())]).toEqual([400, ['errors']]);
  });

  test('with variables that are no JSON says so', async () => {
    expect(codeOf(await (await get({ query: COUNT, variables: '{' })).json())).toBe('BAD_REQUEST');
  });
});

describe('a persisted query', () => {
  const extensionsOf = (query) => ({
    persistedQuery: { version: 1, sha256Hash: createHash('sha256').update(query).digest('hex') },
  });
  const byHash = async (query) => (await get({ extensions: JSON.stringify(extensionsOf(query)) })).json();
  const register = async (query, extensions = extensionsOf(query)) => {
    const body = JSON.stringify({ query, extensions });
    return (await fetch(gateway.url, { method: 'POST', headers: { 'content-type': 'application/json' }, body })).json();
  };

  test('is unknown until its text has been sent', async () => {
    expect((await byHash(COUNT)).errors).toEqual([
      { message: 'PersistedQueryNotFound', extensions: { code: 'PERSISTED_QUERY_NOT_FOUND' } },
    ]);
    expect(await register(COUNT)).toEqual(FOUR);
    expect(await byHash(COUNT)).toEqual(FOUR);
  });

  test('cannot be put under the hash of another', async () => {
    const other = '{ dataset { namespace } }';
    expect(codeOf(await register(COUNT, extensionsOf(other)))).toBe('BAD_REQUEST');
    expect(codeOf(await byHash(other))).toBe('PERSISTED_QUERY_NOT_FOUND');
  });

  test('is forgotten when megabytes of others have come', async () => {
    const padded = (i) => `{ __typename } # ${i} ${'x'.repeat(90_000)}`;
    for (let i = 0; i < 50; i++) await register(padded(i));
    expect(codeOf(await byHash(padded(0)))).toBe('PERSISTED_QUERY_NOT_FOUND');
    expect(await byHash(padded(49))).toEqual({ data: { __typename: 'Query' } });
  });
});

describe('compression', () => {
  const PAGE = '{ place { items(first: 500) { nodes { lisql value } } } }';

  test.each([
    ['gzip, deflate, br', 'gzip'],
    ['br', 'br'],
    ['gzip;q=0, identity', null],
  ])('a client that accepts %s gets a long answer as %s', async (accepted, coding) => {
    const response = await get({ query: PAGE }, { 'accept-encoding': accepted });
    expect(response.headers.get('content-encoding')).toBe(coding);
    expect((await response.json()).data.place.items.nodes).toHaveLength(500);
  });

  test('a short answer is sent as it is', async () => {
    expect((await get({ query: COUNT }, { 'accept-encoding': 'gzip' })).headers.get('content-encoding')).toBeNull();
  });

  test('GraphiQL shrinks to less than a third, and is sent once', async () => {
    const headers = { accept: 'text/html', 'accept-encoding': 'gzip, br' };
    const response = await fetch(gateway.url, { headers });
    expect(3 * response.headers.get('content-length')).toBeLessThan((await response.text()).length);
    const again = await fetch(gateway.url, { headers: { ...headers, 'if-none-match': response.headers.get('etag') } });
    expect(again.status).toBe(304);
  });
});

test('with --images off, the explorer learns where tiles are, and may load pictures from there only', async () => {
  const { tiles } = await (await fetch(`${gateway.origin}/explorer.json`)).json();
  expect(tiles).toEqual({ url: 'https://{s}.tiles.example.org/{z}/{x}/{y}.png', credit: null });
  const policy = (await fetch(gateway.origin)).headers.get('content-security-policy');
  expect(policy).toContain("; img-src 'self' data: https://*.tiles.example.org;");
});

test.each(['https://a.example/tiles.png', 'https://a.example; script-src */{z}/{x}/{y}', 'file:///{z}/{x}/{y}'])(
  'the tile address %s is refused',
  async (tiles) => {
    await expect(library.open({ tiles })).rejects.toThrow(/^tiles: expected an address such as/);
  },
);
