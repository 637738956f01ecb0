// A request that repeats an earlier one's document and headers skips Yoga. No client may see a difference.
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { pino } from 'pino';
import { Pace } from '../../src/runtime/pace.ts';
import { validDocuments } from '../../src/server/api/documents-plugin.ts';
import { pacedSchema } from '../../src/server/api/paced-schema.ts';
import { withShortcut } from '../../src/server/api/shortcut.ts';
import { answerByYoga } from '../../src/server/api/yoga.ts';
import { gatewayOver, settingsOf } from '../support/gateways.ts';

const ALLOWED = 'https://app.example.org';
const query = `query Count($lisql: String!) { place(lisql: $lisql) { count { value } box(chain: "nmae : ?") { lisql } } }
  query Rows { place { items(first: 1000) { nodes { value kind label lisql language datatype } } } }
  subscription Never { __typename }`;
const valid = { query, operationName: 'Count', variables: { lisql: 'a Town' } };
const TOWNS = Array.from({ length: 1000 }, (_, i) => `:t${i} a :Town ; :name "Town ${i}" .`).join('\n');

let gateway;
beforeEach(async () => {
  gateway = await gatewayOver(TOWNS, { warm: 'auto', cors: [ALLOWED] });
});
afterEach(() => gateway.stop());

/** A body of unknown length always goes through Yoga. */
async function send(body, headers, { isStreamed = false } = {}) {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  const response = await fetch(gateway.url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: isStreamed ? new Blob([text]).stream() : text,
    duplex: 'half',
  });
  const { date, ...others } = Object.fromEntries(response.headers);
  return { status: response.status, headers: others, body: await response.text() };
}

const BODIES = [
  valid,
  { query, operationName: 'Rows' },
  { ...valid, extensions: { clientLibrary: { name: 'app' } } },
  { ...valid, extensions: null },
  { ...valid, variables: { lisql: 'a (' } },
  { ...valid, variables: { lisql: 5 } },
  { ...valid, variables: null },
  { ...valid, variables: [] },
  { ...valid, variables: '{}' },
  { ...valid, variables: { ...valid.variables, more: Array(20_000).fill(0) } },
  { ...valid, operationName: 'Never' },
  { ...valid, operationName: 'Other' },
  { ...valid, operationName: undefined },
  { ...valid, extensions: 'trace' },
  { ...valid, extensions: { persistedQuery: { version: 1, sha256Hash: 'beef' } } },
  { ...valid, unknown: 1 },
  { ...valid, query: [query] },
  [valid],
  'null',
  '{"query":',
];

test.each([
  [{}],
  [{ accept: 'application/graphql-response+json', origin: ALLOWED }],
  [{ accept: 'application/json', origin: 'https://other.example.org' }],
  [{ accept: 'text/event-stream' }],
  [{ accept: 'image/png' }],
  [{ 'content-type': 'application/json; charset=utf-8' }],
])('with the headers %j, a repeated document is answered as Yoga answers it', async (headers) => {
  // Another client has been here, and its headers must not be taken for this one's.
  expect((await send(valid, { origin: ALLOWED })).body).toContain('"count":{"value":1000}');
  await send(valid, headers);
  for (const body of BODIES) expect(await send(body, headers)).toEqual(await send(body, headers, { isStreamed: true }));
});

test('a repeated operation that fails is run and counted once', async () => {
  await send(valid);
  await send({ ...valid, variables: { lisql: 'a (' } });
  const metrics = await (await fetch(`${gateway.origin}/metrics`)).text();
  expect(metrics).toContain('lisql_graphql_errors_total{code="SYNTAX"} 1\n');
});

test('Yoga sees only the first of several equal requests', async () => {
  const settings = settingsOf({});
  const { limits } = settings;
  const api = { schema: pacedSchema(limits), documents: validDocuments(limits), run: async () => ({ data: { n: 1 } }) };
  const yoga = answerByYoga(api, settings, pino({ level: 'silent' }));
  const seen = [];
  const answer = withShortcut((context) => seen.push(context) && yoga(context), api, limits);
  const body = Buffer.from(JSON.stringify(valid));
  const headers = { 'content-type': 'application/json', 'content-length': String(body.length) };
  const incoming = { method: 'POST', header: (name) => headers[name], body: async () => body };
  const ask = () => answer({ incoming, pace: new Pace('answer'), outcome: {} });
  const first = await ask();
  expect(first.body).toBe('{"data":{"n":1}}');
  expect([await ask(), await ask()]).toEqual([first, first]);
  expect(seen).toHaveLength(1);
});
