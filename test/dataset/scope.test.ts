import { afterEach, describe, expect, test } from '@jest/globals';
import { GRAPH_FLAGS } from '../../src/cli/flags.ts';
import { readSettings } from '../../src/cli/read-settings.ts';
import { resolveSettings } from '../../src/config/resolve.ts';
import { eventually, holding, refusing, relabelling } from '../support/fake-endpoint.ts';
import { codeOf, gatewayOver } from '../support/gateways.ts';
import { useRemote } from '../support/hooks.ts';
import { GALLERY, times } from '../support/parts.ts';

const startRemote = useRemote();
const PAINTINGS = { scope: 'a Painting', in: 'within :' };
const countOf = async (gateway, lisql) => (await gateway.place(lisql, 'count { value }')).count.value;
const countsOf = (gateway, ...queries) => Promise.all(queries.map((lisql) => countOf(gateway, lisql)));
const labelOf = async (gateway, name) => (await gateway.data(`{ term(lisql: "${name}") { label } }`)).term.label;
const datasetOf = async (gateway) =>
  (await gateway.data('{ dataset { scope home index progress { message } } }')).dataset;

const opened = [];
afterEach(() => Promise.all(opened.splice(0).map((gateway) => gateway.stop())));

/** Each rejects with the reason if the scope cannot be loaded. */
const SOURCES = {
  async files(turtle, values) {
    opened.push(await gatewayOver(turtle, { warm: 'auto', ...values }));
    return opened.at(-1);
  },
  async 'an endpoint with a row cap'(turtle, values) {
    const { gateway } = await startRemote(turtle, values, { fault: relabelling(70) });
    const { progress } = await datasetOf(gateway);
    if (progress) throw new Error(progress.message);
    return gateway;
  },
};

describe.each(Object.entries(SOURCES))('a scope of %s', (_, open) => {
  test('is the data, and the home', async () => {
    const gateway = await open(GALLERY, PAINTINGS);
    expect(await datasetOf(gateway)).toEqual({
      scope: 'a Painting',
      home: 'a Painting',
      index: 'READY',
      progress: null,
    });
    const queries = ['a Work', 'by : born : in east', 'by : born : in land', 'a Article', 'mayor : ?', 'reviews : ?'];
    expect(await countsOf(gateway, ...queries)).toEqual([60, 30, 60, 0, 0, 0]);
  });

  test('is widened by depth and chains, and narrowed by languages', async () => {
    const settings = { scopeDepth: 2, scopeFollow: ['reviews of ?'], scopeLanguages: ['en'], home: 'a Mural' };
    const gateway = await open(GALLERY, { ...PAINTINGS, ...settings });
    expect(await countsOf(gateway, 'mayor : ?', 'reviews of stars : 5', 'rdfs:label : "Szene 1"@de')).toEqual([
      1, 1, 0,
    ]);
    expect([await labelOf(gateway, 'town1'), (await datasetOf(gateway)).home]).toEqual(['Veendorp', 'a Mural']);
  });

  const MORE = `${GALLERY} :praises rdfs:subPropertyOf :reviews . :r3 :praises :p3 ; :stars 5 . [ :reviews :p4 ; :stars 5 ] .
    :a1 :knows [ :admires :a2 ] . :a0 :admires :a5 . :a5 :teacher :a6 . :a6 :teacher :a7 . :p70 a :Painting ; :by :a5 .
    [ a :Painting ; :year 1500 ] . :sketch a :Painting ; :after :p8 . :p8 :after :p9 . :p9 :after :p10 .
    [ rdf:subject :p5 ; rdf:predicate :by ; rdf:object :a1 ; :doubted true ] .`;
  test.each([
    ['a Painting and reviews of stars : 5', 3],
    ['a Painting and by : trans teacher : a7', 1],
    ['a Painting and year : < 1702', 3],
    ['a Painting and not year : ?', 2],
    ['a Painting and not reviews of ?', 59],
    ['year of a Mural', 10],
    ['a Painting and by : ?X and after : by : not ?X', 2],
  ])('keeps the items of %s', async (scope, count) => {
    expect(await countOf(await open(MORE, { scope, scopeDepth: 0 }), scope)).toBe(count);
  });

  test('names the setting that would keep its items', async () => {
    const values = { scope: 'rdfs:label : "Szene 1"@de', scopeLanguages: ['en'] };
    await expect(open(GALLERY, values)).rejects.toThrow(/would lose the item p1\. .* --scope-language/);
    const chain = `:end a :Link . ${times(12, (i) => `:n${i} a :Link ; :next :n${i + 1} .`)} :end :after :n0 .`;
    await expect(open(chain, { scope: 'a Link and not next : ?', scopeDepth: 0 })).rejects.toThrow(
      /would gain .* --scope-depth 1/,
    );
  });

  test("labels the rim by the data's own properties", async () => {
    const turtle = ':p a :Painting ; :name "Dusk" ; :by :ann . :ann :name "Ann" ; :born :t1 . :t1 :name "Reedham" .';
    expect(await labelOf(await open(turtle, PAINTINGS), 't1')).toBe('Reedham');
  });

  test('without items says so', async () => {
    const gateway = await open(GALLERY, { scope: 'a Sculpture' });
    expect(gateway.log).toContainEqual(expect.stringMatching(/has no items/));
    expect(await countOf(gateway, '?')).toBe(0);
  });
});

test('nothing is answered until the scope is whole, and no request is sent after that', async () => {
  const { fault, release } = holding(({ query }) => query.includes('#a0>'));
  const { endpoint, gateway } = await startRemote(GALLERY, PAINTINGS, { fault, isAwaited: false });
  await eventually(async () =>
    expect(await datasetOf(gateway)).toMatchObject({
      index: 'LOADING',
      progress: { message: expect.stringMatching(/^Fetching what the items lead to: 300 triples/) },
    }),
  );
  expect(codeOf(await gateway.askPlace('a Article', 'count { value }'))).toBe('BUSY');
  expect((await gateway.data('{ dataset { title } }')).dataset.title).toBe('127.0.0.1');
  expect((await fetch(`${gateway.origin}/readyz`)).status).toBe(503);
  release();
  await gateway.dataset.idle();
  const before = endpoint.requests.length;
  expect(await countOf(gateway, 'a Painting and by : born : town0')).toBe(30);
  expect(endpoint.requests).toHaveLength(before);
});

test('a fetch waits out failures, and does not start again', async () => {
  const refusals = [refusing(502), refusing(429, '', { 'retry-after': '0' })];
  const fault = (exchange) =>
    exchange.query.includes('#a0>') && refusals.length > 0 ? refusals.shift()(exchange) : exchange.answer();
  const { endpoint, gateway } = await startRemote(GALLERY, PAINTINGS, { fault });
  expect(await countOf(gateway, 'by : born : in land')).toBe(60);
  expect(gateway.log).toContainEqual(expect.stringMatching(/goes on in 1 s\. .* 502/));
  const queries = endpoint.requests.map(({ query }) => query);
  expect(queries.findLastIndex((query) => query.includes('#p1>'))).toBeLessThan(
    queries.findIndex((query) => query.includes('#a0>')),
  );
}, 60_000);

test('a part that is too large fails with the settings to change, and is not fetched again at once', async () => {
  const { gateway } = await startRemote(GALLERY, { ...PAINTINGS, cacheMb: 0.001 });
  expect(await datasetOf(gateway)).toMatchObject({
    index: 'NONE',
    progress: { message: expect.stringMatching(/too large.*--cache-mb/) },
  });
  expect(codeOf(await gateway.askPlace('?', 'count { value }'))).toBe('ENDPOINT_ERROR');
});

test('a scope is fetched again after --cache-ttl, and a failed refresh leaves the old one', async () => {
  const { endpoint, gateway } = await startRemote(GALLERY, { ...PAINTINGS, cacheTtl: 0.2 });
  endpoint.store.update('PREFIX : <http://example.org/t#> INSERT DATA { :new a :Mural }');
  await eventually(async () => expect(await countOf(gateway, 'a Painting')).toBe(61));
  endpoint.fault = refusing(403);
  await expect(gateway.dataset.refresh()).rejects.toThrow(/403/);
  expect([await countOf(gateway, 'a Painting'), gateway.indexState()]).toEqual([61, 'READY']);
});

test("under the Wikidata preset, statement nodes come only when named, and texts in the gateway's languages", async () => {
  const turtle = `@prefix wd: <http://www.wikidata.org/entity/> . @prefix wdt: <http://www.wikidata.org/prop/direct/> .
    @prefix p: <http://www.wikidata.org/prop/> . @prefix ps: <http://www.wikidata.org/prop/statement/> .
    wd:Q1 wdt:P31 wd:Q9 ; wdt:P2 wd:Q2 ; p:P2 :s2 ; p:P3 :s3 ; rdfs:label "one"@en, "eins"@de . :s2 ps:P2 wd:Q2 . :s3 ps:P3 5 .
    wd:P2 <http://wikiba.se/ontology#directClaim> wdt:P2 ; rdfs:label "kept in"@en .`;
  const values = { preset: 'wikidata', contact: 'a@example.org', scope: 'a wd:Q9', scopeFollow: ['p:P3 : ?'] };
  const { gateway } = await startRemote(turtle, values);
  const queries = ['p:P2 : ?', 'p:P3 : ps:P3 : 5', 'rdfs:label : "one"@en', 'rdfs:label : "eins"@de'];
  expect(await countsOf(gateway, ...queries)).toEqual([0, 1, 1, 0]);
  expect([await labelOf(gateway, 'wdt:P2'), (await datasetOf(gateway)).home]).toEqual(['kept in', 'a wd:Q9']);
});

test('bad settings are named', async () => {
  expect(() => resolveSettings({ values: { scopeDepth: 0 }, nameOf: String })).toThrow(/need --scope/);
  await expect(gatewayOver(GALLERY, { scope: 'a' })).rejects.toThrow(/^--scope: Expected/);
  await expect(gatewayOver(GALLERY, { scope: '?', scopeFollow: ['reviews'] })).rejects.toThrow(
    /^--scope-follow: expected a chain/,
  );
});

test('chains in the environment keep their spaces', () => {
  const env = { LISQL_SCOPE: 'a Painting', LISQL_SCOPE_FOLLOW: 'reviews of ?, by : born : ?' };
  expect(readSettings(GRAPH_FLAGS, {}, [], {}, env).scopeFollow).toEqual(['reviews of ?', 'by : born : ?']);
});

test.each([
  ['few', ['de'], false],
  ['many', ['de', 'fr', 'it', 'nl', 'pl', 'sv'], true],
])('with %s other languages, a large scope is filtered where that is cheaper', async (_, others, isFilteredThere) => {
  const labels = ['en-GB', ...others].map((tag) => `"Item"@${tag}`).join(', ');
  const turtle = times(2000, (i) => `:n${i} a :Item ; rdfs:label ${labels} .`);
  const { endpoint, gateway } = await startRemote(turtle, { scope: 'a Item', scopeLanguages: ['en'] });
  expect(await countsOf(gateway, 'rdfs:label : ?', 'rdfs:label of ?')).toEqual([2000, 1]);
  const longest = endpoint.requests.map(({ query }) => query).filter((query) => query.includes('\n?s ?p ?o'));
  expect(longest.sort((a, b) => b.length - a.length)[0].includes('LANGMATCHES')).toBe(isFilteredThere);
});
