// An unknown engine with known faults: Oxigraph, behind an endpoint that spoils some queries.
import { afterEach, expect, test } from '@jest/globals';
import { resolveSettings } from '../../src/config/resolve.ts';
import { connect, withRemote } from '../../src/dataset/connection/connect.ts';
import { identify } from '../../src/endpoint/survey.ts';
import { embeddedDialect } from '../../src/sparql/dialects/dialect.ts';
import { fitted } from '../../src/sparql/dialects/probes.ts';
import { FakeEndpoint, JSON_RESULTS, only, refusing } from '../support/fake-endpoint.ts';
import { COUNTS, codeOf, countsOf, namesOf, startGateway } from '../support/gateways.ts';
import { runCli } from '../support/processes.ts';

const DATA = `:ada :born 1815 ; :tutor :mary ; :mass 1.23456789012345678e0 . :mary :born 1780 ; :tutor :john .
  :john :born 1780 ; rdfs:label "John the elder" .`;
const running = [];
afterEach(() => Promise.all(running.splice(0).map((one) => one.stop())));

async function endpointWith(fault) {
  const endpoint = Object.assign(await FakeEndpoint.start(DATA), { fault });
  running.push(endpoint);
  return endpoint;
}

async function gatewayOn(endpoint, values = {}) {
  const gateway = await startGateway({ endpoint: endpoint.url, ...values });
  running.push(gateway);
  return gateway;
}

const settingsOf = ({ url }, values) => resolveSettings({ values: { endpoint: url, ...values }, nameOf: String });

async function noticesOf(endpoint, values) {
  const notices = [];
  const connection = await connect(settingsOf(endpoint, values), { onNotice: (notice) => notices.push(notice) });
  await connection.endpoint.close();
  return notices;
}

const itemsOf = async (gateway, lisql) => namesOf((await gateway.place(lisql, 'items { nodes { lisql } }')).items);

/** Answers another query than the one that was asked, without a word. */
function misreading(endpoint, pattern, replacement) {
  endpoint.fault = ({ query, response }) =>
    response
      .writeHead(200, JSON_RESULTS)
      .end(endpoint.store.query(query.replace(pattern, replacement), { results_format: 'json' }));
  return endpoint;
}

test('an engine without faults costs three requests, and Oxigraph gets the dialect of the embedded store', async () => {
  const endpoint = await endpointWith();
  const { dialect, wrongProbes } = await withRemote(settingsOf(endpoint), {}, (remote) => identify(remote, 5000));
  expect(fitted(dialect, wrongProbes)).toEqual(embeddedDialect('auto'));
  expect(endpoint.requests).toHaveLength(3);
});

test.each([
  ['refuses sameTerm', () => endpointWith(only(({ query }) => /sameTerm/i.test(query), refusing(400)))],
  ['overlooks the NOT of NOT EXISTS', async () => misreading(await endpointWith(), /NOT EXISTS/g, 'EXISTS')],
])('an engine that %s is asked with joins', async (_, start) => {
  const endpoint = await start();
  const gateway = await gatewayOn(endpoint);
  endpoint.requests.length = 0;
  expect(await itemsOf(gateway, 'born : ?X and tutor : born : not ?X')).toEqual(['ada']);
  expect(await itemsOf(gateway, 'born : ? and not tutor : (mary or not tutor : ?)')).toEqual(['john']);
  expect(endpoint.requests.map(({ query }) => query).join()).not.toMatch(/EXISTS|sameTerm/i);
  expect(await noticesOf(endpoint)).toEqual([]);
  expect(await noticesOf(endpoint, { dialect: 'standard' })).toEqual([expect.stringMatching(/may give wrong answers/)]);
});

test('where no dialect gets negation right, it is refused, and the start and check say so', async () => {
  const endpoint = misreading(await endpointWith(), /FILTER ?\(?NOT EXISTS|MINUS/g, 'OPTIONAL');
  const gateway = await gatewayOn(endpoint);
  const answer = await gateway.askPlace('born : ? and not tutor : ?', 'count { value }');
  expect([codeOf(answer), answer.errors[0].message]).toEqual([
    'ENDPOINT_ERROR',
    expect.stringMatching(/refused: "not"/),
  ]);
  expect(await itemsOf(gateway, 'tutor : (mary or born : 1780)')).toEqual(['ada', 'mary']);
  expect(await noticesOf(endpoint)).toEqual([expect.stringMatching(/refused: "not".*NOT EXISTS; nested MINUS/)]);
  expect((await runCli(['check', '--endpoint', endpoint.url])).stdout).toMatch(/\nRefused: .*"not"/);
});

test('an engine that refuses closures has them walked', async () => {
  const gateway = await gatewayOn(await endpointWith(only(({ query }) => />\)?[+*]/.test(query), refusing(400))));
  expect(await itemsOf(gateway, 'trans tutor : john')).toEqual(['ada', 'mary']);
});

test('an engine that cuts the digits of doubles still offers values that find their items', async () => {
  const endpoint = await endpointWith(({ results, response }) =>
    response.writeHead(200, JSON_RESULTS).end(results().replace(/"(1\.234567890123)\d+"/g, '"$1"')),
  );
  const gateway = await gatewayOn(endpoint);
  const { feature } = await gateway.place('?', `feature(lisql: "mass : ?") { values { ${COUNTS} } }`);
  const [offered] = Object.keys(countsOf(feature.values));
  expect(await itemsOf(gateway, offered)).toEqual(['ada']);
});

test('a passing failure during the probes stops the start, and is not taken for a fault of the engine', async () => {
  const endpoint = await endpointWith(only(({ query }) => /MINUS/.test(query), refusing(502)));
  await expect(noticesOf(endpoint)).rejects.toThrow(/502/);
});

test.each(['virtuoso', 'jena'])(
  'a %s text index that is not there is noticed, and keyword does without',
  async (textIndex) => {
    const endpoint = await endpointWith();
    expect(await noticesOf(endpoint, { textIndex })).toEqual([expect.stringMatching(/--text-index \w+ is ignored/)]);
    expect(await itemsOf(await gatewayOn(endpoint, { textIndex }), 'keyword "ELDER"')).toEqual(['john']);
  },
);
