import { afterEach, describe, expect, test } from '@jest/globals';
import { instanceOf } from '../../src/lisql/tree.ts';
import { NS } from '../support/arbitraries.ts';
import { eventually, only, refusing, things } from '../support/fake-endpoint.ts';
import { PREFIXES } from '../support/files.ts';
import { startGateway } from '../support/gateways.ts';
import { useFolder, useRemote } from '../support/hooks.ts';

const start = useRemote();
const folder = useFolder();
const ADD_ONE = `INSERT DATA { <urn:new> a <${NS}calm> }`;
const calmOnes = async (gateway) => (await gateway.place('a calm', 'count { value }')).count.value;

describe.each(['auto', 'off'])('an endpoint, with --warm %s', (warm) => {
  test('a change shows after a refresh, and not before', async () => {
    const { endpoint, gateway } = await start(things(60), { warm });
    await calmOnes(gateway);
    endpoint.store.update(ADD_ONE);
    expect(await calmOnes(gateway)).toBe(20);
    await gateway.dataset.refresh();
    expect(await calmOnes(gateway)).toBe(21);
  });

  test('a change shows after --cache-ttl', async () => {
    const { endpoint, gateway } = await start(things(60), { warm, cacheTtl: 0.3 });
    await calmOnes(gateway);
    endpoint.store.update(ADD_ONE);
    await eventually(async () => expect(await calmOnes(gateway)).toBe(21));
  });

  test('an empty graph is looked at again until it is filled', async () => {
    const { endpoint, gateway } = await start('', { warm });
    expect([await calmOnes(gateway), gateway.log.at(-1)]).toEqual([0, expect.stringMatching(/graph is empty/)]);
    endpoint.store.update(ADD_ONE);
    await eventually(async () => expect(await calmOnes(gateway)).toBe(1));
  });
});

test('an operation keeps the state that it started with', async () => {
  const { endpoint, gateway } = await start(things(60), { warm: 'auto' });
  const before = gateway.dataset.view({ languages: [] });
  endpoint.store.update(ADD_ONE);
  await gateway.dataset.refresh();
  const after = gateway.dataset.view({ languages: [] });
  const counts = await Promise.all([before, after].map(({ graph }) => graph.count({ items: instanceOf(`${NS}calm`) })));
  expect(counts.map(({ value }) => value)).toEqual([20, 21]);
  expect((await gateway.data('{ dataset { asOf } }')).dataset.asOf).toBe(after.asOf.toISOString());
  expect(after.asOf > before.asOf).toBe(true);
});

test('a failed refresh leaves the old index, and says why', async () => {
  const { endpoint, gateway } = await start(things(60), { warm: 'auto' });
  endpoint.fault = refusing(500, 'Out of order');
  await expect(gateway.dataset.refresh()).rejects.toMatchObject({ code: 'ENDPOINT_ERROR' });
  expect([await calmOnes(gateway), gateway.log.at(-1)]).toEqual([20, expect.stringMatching(/from the old index.*500/)]);
});

test('while the index loads, the dataset says so and SPARQL answers', async () => {
  const held = [];
  const fault = only(
    ({ query }) => query.startsWith('SELECT ?s ?p ?o'),
    ({ answer }) => held.push(answer),
  );
  const { gateway } = await start(things(60), { warm: 'auto' }, { fault, isAwaited: false });
  await eventually(() => expect(held).toHaveLength(1));
  expect(await gateway.data('{ dataset { index asOf } }')).toEqual({ dataset: { index: 'LOADING', asOf: null } });
  expect(await calmOnes(gateway)).toBe(20);
  held[0]();
  await gateway.dataset.idle();
  expect(gateway.indexState()).toBe('READY');
});

describe.each([
  [{ warm: 'auto' }, /^Answering from the index/],
  [{ warm: 'off' }, /embedded store, because --warm is off/],
  [{ warm: 'auto', cacheMb: 0.001 }, /embedded store, because the index needs more than --cache-mb 0.001/],
])('files, with %j', (settings, way) => {
  let gateway;
  const write = (turtle) => folder.write('data.ttl', PREFIXES + turtle);
  afterEach(() => gateway.stop());

  test('are read again on a refresh, and a broken one leaves the old state', async () => {
    gateway = await startGateway({ files: [write(things(30))], ...settings });
    expect(gateway.log.at(-1)).toMatch(way);
    write(things(33));
    await gateway.dataset.refresh();
    expect(await calmOnes(gateway)).toBe(11);
    write(':half a');
    await expect(gateway.dataset.refresh()).rejects.toMatchObject({ code: 'BAD_FILE' });
    expect(await calmOnes(gateway)).toBe(11);
  });

  test('are read again after --cache-ttl if they have changed', async () => {
    gateway = await startGateway({ files: [write(things(30))], ...settings, cacheTtl: 0.1 });
    write(things(33));
    await eventually(async () => expect(await calmOnes(gateway)).toBe(11));
  });
});
