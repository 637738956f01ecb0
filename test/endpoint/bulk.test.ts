import { expect, test } from '@jest/globals';
import { things } from '../support/fake-endpoint.ts';
import { rowsOf, useHttpEndpoint } from './endpoints.ts';

const start = useHttpEndpoint();
const TRIPLES = 'SELECT ?s ?p ?o WHERE { ?s ?p ?o }';
const asksForTsv = ({ headers }) => headers.accept.startsWith('text/tab-separated-values');

const speakingTsv =
  (respell = (text) => text) =>
  ({ request, response, results, answer }) =>
    asksForTsv(request) ? response.end(respell(results('tsv'))) : answer();

test('a bulk answer comes as TSV, with the same rows, and beyond the size of other answers', async () => {
  const { server, client } = await start(things(500), { maxAnswerBytes: 5000 });
  server.fault = speakingTsv();
  expect((await rowsOf(client, TRIPLES)).complete).toBe(false);
  const asTsv = await rowsOf(client, TRIPLES, { bulk: true });
  expect(asksForTsv(server.requests.at(-1))).toBe(true);
  server.fault = undefined;
  expect(asTsv).toEqual(await rowsOf(client, TRIPLES, { bulk: true }));
  expect(asTsv).toMatchObject({ complete: true, rows: { length: server.store.size } });
});

test.each([
  ['quotes its variables', speakingTsv((text) => text.replace(/\?(\w+)/g, '"$1"'))],
  ['leaves strings unquoted', speakingTsv((text) => text.replaceAll('"true"', 'true'))],
  ['drops datatypes', speakingTsv((text) => text.replace(/\^\^<.*>/g, ''))],
  ['is refused', ({ request, response, answer }) => (asksForTsv(request) ? response.writeHead(406).end() : answer())],
])('TSV that %s is not used', async (_, fault) => {
  const { server, client } = await start(things(3));
  server.fault = fault;
  expect((await rowsOf(client, TRIPLES, { bulk: true })).rows).toHaveLength(server.store.size);
  expect(asksForTsv(server.requests.at(-1))).toBe(false);
});

test('an error of onRows ends the request and comes back unchanged', async () => {
  const { server, client } = await start(things(3));
  const closed = new Promise((resolve) => {
    server.fault = ({ response }) => response.on('close', resolve).write('?s\n<urn:s>\n');
  });
  const enough = new RangeError('Enough.');
  const onRows = () => {
    throw enough;
  };
  await expect(rowsOf(client, TRIPLES, { onRows })).rejects.toBe(enough);
  await closed;
});
