import { readFileSync } from 'node:fs';
import { afterEach, expect, test } from '@jest/globals';
import { HttpEndpoint } from '../../src/endpoint/http/http-endpoint.ts';
import { termKey } from '../../src/rdf/terms.ts';
import { CLIENT_OPTIONS, rowsOf } from '../endpoint/endpoints.ts';
import { NS } from '../support/arbitraries.ts';
import { startEngine } from '../support/engines/scripted.ts';
import { things } from '../support/fake-endpoint.ts';
import { FIXTURE, PREFIXES } from '../support/files.ts';
import { namesOf, startGateway } from '../support/gateways.ts';
import { useFolder } from '../support/hooks.ts';

const folder = useFolder();
const stops = [];
afterEach(async () => {
  for (const stop of stops.splice(0).reverse()) await stop();
});

const turtleFile = (turtle, name = 'data.ttl') => folder.write(name, PREFIXES + turtle);

async function startFuseki(...args) {
  const fuseki = await startEngine('fuseki', args);
  stops.push(() => fuseki.stop('SIGKILL'));
  return fuseki.url;
}

function clientOf(url) {
  const client = new HttpEndpoint({ ...CLIENT_OPTIONS, url, maxAnswerBytes: Number.POSITIVE_INFINITY });
  stops.push(() => client.close());
  return client;
}

async function gatewayOf(endpoint, settings = {}, options = {}) {
  const gateway = await startGateway({ endpoint, ...settings }, options);
  stops.push(gateway.stop);
  await gateway.dataset.idle();
  return gateway;
}

const itemsAt = async (gateway, lisql) => namesOf((await gateway.place(lisql, 'items { nodes { lisql } }')).items);
const BILLIONS_OF_ROWS = '{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }';
const ENDLESS_COUNT = `SELECT (COUNT(*) AS ?n) ${BILLIONS_OF_ROWS}`;

test("Fuseki's own timeout is a timeout, before the answer and in the middle of JSON and TSV", async () => {
  const client = clientOf(await startFuseki(turtleFile(things(200)), '--timeout=1500'));
  await expect(rowsOf(client, ENDLESS_COUNT)).rejects.toMatchObject({ code: 'ENDPOINT_TIMEOUT' });
  for (const bulk of [false, true]) {
    let rows = 0;
    const onRows = (some) => {
      rows += some.length;
    };
    const asked = rowsOf(client, `SELECT ?a ?c ${BILLIONS_OF_ROWS}`, { bulk, onRows });
    await expect(asked).rejects.toMatchObject({ code: 'ENDPOINT_TIMEOUT', message: expect.stringMatching(/middle/) });
    expect(rows).toBeGreaterThan(0);
  }
});

test('Fuseki is recognised, and stops a query at the timeout that a request names', async () => {
  const url = await startFuseki(turtleFile(things(200)));
  const client = clientOf(url);
  await rowsOf(client, 'SELECT * { ?s ?p ?o } LIMIT 1');
  expect(client.engine).toBe('fuseki');
  const body = new URLSearchParams({ query: ENDLESS_COUNT, timeout: '1' });
  const response = await fetch(url, { method: 'POST', body, signal: AbortSignal.timeout(20_000) });
  expect(await response.text()).toMatch(/timed out|timeout/);
});

test('TSV is used for bulk answers, and holds the same terms as JSON', async () => {
  const values = String.raw`"a\tb\n\"c\" \\ é😀", "", "1", "x"@en-GB, 01, +1, 1.50, 1.0E0, "1"^^xsd:double, true,
    "1"^^xsd:boolean, "one"^^xsd:integer, "2020-01-01"^^xsd:date, <urn:a\u0020b>, <http://example.org/é>`;
  const client = clientOf(await startFuseki(turtleFile(`:s :p ${values} .`)));
  const keysOf = async (options) =>
    (await rowsOf(client, 'SELECT ?o { ?s ?p ?o }', options)).rows.map(({ o }) => termKey(o)).sort();
  const asJson = await keysOf({});
  expect(asJson).toHaveLength(15);
  expect(await keysOf({ bulk: true })).toEqual(asJson);
  expect(client.hasFaithfulTsv).toBe(true);
});

test.each(['off', 'on'])('named graphs count only when they are given, with --warm %s', async (warm) => {
  const trig = ':home a :thing . :g1 { :one a :thing . :both a :thing } :g2 { :two a :thing . :both a :thing }';
  const url = await startFuseki(turtleFile(trig, 'data.trig'));
  const thingsIn = async (graphs) => itemsAt(await gatewayOf(url, { graphs, warm }), 'a thing');
  expect(await thingsIn([])).toEqual(['home']);
  expect(await thingsIn([`${NS}g1`, `${NS}g2`])).toEqual(['both', 'one', 'two']);
});

test('basic authentication', async () => {
  const users = folder.write('users', 'ann: hunter2\n');
  const url = await startFuseki(turtleFile(things(1)), `--passwd=${users}`, '--auth=basic');
  const gatewayWith = (password) => gatewayOf(url, {}, { credentials: { user: 'ann', password } });
  expect(await itemsAt(await gatewayWith('hunter2'), 'a thing')).toEqual(['t0']);
  await expect(gatewayWith('wrong')).rejects.toThrow(/status 401.*credentials/);
});

test("the address of Compose's health check answers", async () => {
  const [, path] = /"curl".*:3030(\S+)"/.exec(readFileSync('docker-compose.yml', 'utf8'));
  const url = await startFuseki(FIXTURE);
  expect((await fetch(new URL(path.replace('$$', '$'), url))).status).toBe(200);
});

const TEXT_INDEX = `
  @prefix fuseki: <http://jena.apache.org/fuseki#> .
  @prefix ja: <http://jena.hpl.hp.com/2005/11/Assembler#> .
  @prefix text: <http://jena.apache.org/text#> .
  [] a fuseki:Service ; fuseki:name "ds" ;
    fuseki:endpoint [ fuseki:operation fuseki:query ; fuseki:name "sparql" ], [ fuseki:operation fuseki:update ] ;
    fuseki:dataset [ a text:TextDataset ; text:dataset [ a ja:MemoryDataset ] ;
      text:index [ a text:TextIndexLucene ; text:directory "mem" ; text:entityMap :fields ] ] .
  :fields a text:EntityMap ; text:entityField "uri" ; text:defaultField "label" ;
    text:map ( [ text:field "label" ; text:predicate rdfs:label ] ) .`;

test('--text-index jena asks a jena-text index, and checks the words in full', async () => {
  const url = await startFuseki(`--config=${turtleFile(TEXT_INDEX, 'config.ttl')}`);
  const data = `:eau a :book ; rdfs:label "L'eau et le C++"@fr . :c a :book ; rdfs:label "Le C et l'eau" .
    :evora rdfs:label "Évora OR Faro" . :v2 rdfs:label "Version 2.5 of foo_bar" . :unindexed rdfs:comment "Faro" . ${things(10_050)}`;
  const update = `LOAD <file://${turtleFile(data)}>`;
  const loaded = await fetch(url.replace(/\/sparql$/, ''), { method: 'POST', body: new URLSearchParams({ update }) });
  expect(loaded.ok).toBe(true);

  const gateway = await gatewayOf(url, { textIndex: 'jena' });
  expect(await itemsAt(gateway, 'keyword "faro or ÉVORA"')).toEqual(['evora']);
  expect(await itemsAt(gateway, 'keyword "faro"')).toEqual(['evora']);
  expect(await itemsAt(gateway, 'a book and keyword "l\'eau c++"')).toEqual(['eau']);
  expect(await itemsAt(gateway, 'a book and not keyword "c++ le"')).toEqual(['c']);
  expect(await itemsAt(gateway, 'keyword "2.5 foo_bar"')).toEqual(['v2']);
  // Unless it is given a limit, the index stops at 10,000 hits.
  expect((await gateway.place('keyword "thing"', 'count { value exact }')).count).toEqual({
    value: 10_050,
    exact: true,
  });
});
