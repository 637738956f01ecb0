import { mkdtempSync, readdirSync, readFileSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { eventually, FakeEndpoint, only, refusing } from '../support/fake-endpoint.ts';
import { PREFIXES } from '../support/files.ts';
import { useFolder, useGateways } from '../support/hooks.ts';
import { GALLERY } from '../support/parts.ts';

const folder = useFolder();
const start = useGateways();
let endpoint;
let store;
beforeEach(async () => {
  endpoint = await FakeEndpoint.start(`${GALLERY} :p1 :size [ :width 3 ] . :a0 :phone "555-0100" .`);
  store = mkdtempSync(join(folder.path, 'store'));
});
afterEach(() => endpoint.stop());

const open = (values = {}, options = {}) => start({ endpoint: endpoint.url, store, ...values }, options);
const countOf = async (gateway, lisql = 'a Painting') => (await gateway.place(lisql, 'count { value }')).count.value;
const stateOf = async (gateway) => (await gateway.data('{ dataset { index asOf } }')).dataset;
const addPainting = () => endpoint.store.update('PREFIX : <http://example.org/t#> INSERT DATA { :late a :Painting }');
const stored = () => readdirSync(store).map((name) => join(store, name));

/** Runs a gateway until it has stored its state, and returns that. */
async function fill(values, options) {
  const gateway = await open(values, options);
  await gateway.dataset.idle();
  return stateOf(gateway).finally(gateway.stop);
}

test('a restart answers while the endpoint is down, and catches up by itself', async () => {
  const before = await fill();
  addPainting();
  endpoint.fault = refusing(502);
  const gateway = await open();
  expect([await stateOf(gateway), await countOf(gateway)]).toEqual([before, 60]);
  expect((await fetch(`${gateway.origin}/readyz`)).status).toBe(200);
  await gateway.dataset.idle();
  endpoint.fault = undefined;
  await eventually(async () => expect(await countOf(gateway)).toBe(61));
  await gateway.dataset.idle();

  endpoint.fault = refusing(502);
  expect(await countOf(await open())).toBe(61);
});

test.each([
  ['other settings', { reasoning: 'none' }, {}],
  ['another graph', { graphs: ['urn:x:other'] }, {}],
  ['another user', {}, { credentials: { user: 'bob', password: 'x' } }],
])('it is not used with %s', async (_, values, options) => {
  await fill();
  endpoint.fault = refusing(403);
  await expect(open(values, options)).rejects.toThrow(/403/);
});

test('it holds no credentials, and nothing that is hidden, even if an earlier run did not hide that', async () => {
  const options = { credentials: { user: 'annabel', password: 'sesame', headers: { 'x-key': 'opensesame' } } };
  const content = () =>
    stored()
      .map((path) => path + readFileSync(path, 'latin1'))
      .join();
  await fill({}, options);
  expect(content()).toMatch(/555-0100/);
  await fill({ hide: ['phone'] }, options);
  expect(stored()).toHaveLength(1);
  expect(content()).not.toMatch(/555-0100|annabel|sesame/);
});

test('a damaged state is reported and replaced, and abandoned drafts are removed', async () => {
  await fill();
  const [path] = stored();
  truncateSync(path, 5000);
  writeFileSync(`${path}.1.tmp`, '');
  utimesSync(`${path}.1.tmp`, 0, 0);
  const gateway = await open();
  await gateway.dataset.idle();
  expect(gateway.log).toContainEqual(expect.stringMatching(/^The store is not used\. .*\.snapshot: .* cut short/));
  expect(stored()).toEqual([path]);
  endpoint.fault = refusing(403);
  expect(await countOf(await open())).toBe(60);
});

test('files are read again only if they have changed', async () => {
  const values = { endpoint: undefined, files: [folder.write('data.ttl', PREFIXES + GALLERY)] };
  const before = await fill(values);
  expect(await fill(values)).toEqual(before);
  folder.write('data.ttl', `${PREFIXES} :only a :Painting .`);
  expect(await countOf(await open(values))).toBe(1);
  expect(stored().filter((path) => path.endsWith('.snapshot'))).toHaveLength(1);
});

test('a scope is fetched again only when --cache-ttl has passed', async () => {
  await fill({ scope: 'a Painting' });
  addPainting();
  const requests = endpoint.requests.length;
  await fill({ scope: 'a Painting' });
  expect(endpoint.requests).toHaveLength(requests);
  const gateway = await open({ scope: 'a Painting', cacheTtl: 0.001 });
  await eventually(async () => expect(await countOf(gateway)).toBe(61));
});

test('the fetch of a scope goes on after a restart, with the time at which it began', async () => {
  const listsPaintings = ({ query }) => query.includes('#p2>') && query.includes('\n?s ?p ?o');
  const isAboutPainters = ({ query }) => query.includes('#a0>');
  endpoint.fault = only(isAboutPainters, () => {});
  const first = await open({ scope: 'a Painting' });
  await eventually(() => expect(endpoint.requests.some(isAboutPainters)).toBe(true));
  await first.stop();
  expect(endpoint.requests.some(listsPaintings)).toBe(true);
  const restartedAt = new Date().toISOString();
  endpoint.fault = undefined;
  endpoint.requests.length = 0;

  const gateway = await open({ scope: 'a Painting' });
  await gateway.dataset.idle();
  expect(endpoint.requests.filter(listsPaintings)).toEqual([]);
  expect([await countOf(gateway, 'by : born : town0'), await countOf(gateway, 'width : 3')]).toEqual([30, 1]);
  expect((await stateOf(gateway)).asOf < restartedAt).toBe(true);
  expect(stored()).toEqual([expect.stringMatching(/\.snapshot$/)]);
});

test('a folder that cannot be used, and a store without an index, are reported', async () => {
  await expect(open({ store: folder.write('a file', '') })).rejects.toThrow(/^--store: cannot use the folder .*a file/);
  expect((await open({ warm: 'parts' })).log).toContainEqual(expect.stringMatching(/--store is ignored/));
});
