import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { EmbeddedEndpoint } from '../../src/endpoint/embedded/embedded-endpoint.ts';
import { shared } from '../../src/endpoint/embedded/protocol.ts';
import { StoreWorker } from '../../src/endpoint/embedded/store-worker.ts';
import { rowsOf } from './endpoints.ts';

const TRIPLES = Array.from({ length: 1000 }, (_, i) => `<urn:s${i}> <urn:p> "${i}\\t"@en .\n`).join('');
const ENDLESS = 'SELECT (COUNT(*) AS ?n) WHERE { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }';
const ALL = 'SELECT * WHERE { ?s ?p ?o } ORDER BY ?s';

let store;
beforeAll(async () => {
  const snapshot = [shared(TRIPLES)];
  const worker = new StoreWorker({ snapshot });
  await worker.loaded;
  store = new EmbeddedEndpoint(worker, snapshot, { workers: 1, queue: 10, reloadMs: 1 });
});
afterAll(() => store.close());

test('a bulk answer has the same rows as any other', async () => {
  const { rows } = await rowsOf(store, ALL, { bulk: true });
  expect(rows).toHaveLength(1000);
  expect(rows).toEqual((await rowsOf(store, ALL)).rows);
});

test('a query whose client has left does not hold the store until its deadline', async () => {
  const client = new AbortController();
  const abandoned = rowsOf(store, ENDLESS, { timeoutMs: 3_600_000, signal: client.signal });
  await sleep(50);
  client.abort(new Error('Left.'));
  await expect(abandoned).rejects.toThrow('Left.');
  expect((await rowsOf(store, ALL)).rows).toHaveLength(1000);
});

test('a query past its deadline is stopped, and the store answers again', async () => {
  await expect(rowsOf(store, ENDLESS, { timeoutMs: 50 })).rejects.toMatchObject({ code: 'ENDPOINT_TIMEOUT' });
  expect((await rowsOf(store, ALL)).rows).toHaveLength(1000);
});
