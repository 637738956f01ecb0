import { expect, test } from '@jest/globals';
import { serviceOf } from '../../src/config/presets.ts';
import { resolveSettings } from '../../src/config/resolve.ts';
import { connect } from '../../src/dataset/connection/connect.ts';
import { FakeEndpoint, only, refusing } from '../support/fake-endpoint.ts';
import { namesOf } from '../support/gateways.ts';
import { useRemote } from '../support/hooks.ts';
import { hugeHierarchy, LIKE_DBPEDIA, LIKE_WIKIDATA } from '../support/preset-graphs.ts';

const start = useRemote();
const ITEMS = 'items { nodes { label } }';

test('wikidata: typing, a hierarchy too large to load, property labels and "in"', async () => {
  const { endpoint, gateway } = await start(LIKE_WIKIDATA + hugeHierarchy('wdt:P279'), { preset: 'wikidata' });
  const { home } = (await gateway.data('{ dataset { home } }')).dataset;
  const country = await gateway.place(
    home,
    `${ITEMS} facets(kinds: [CLASS], roots: true) { nodes { lisql narrower { nodes { lisql } } } }`,
  );
  expect(country).toEqual({
    items: { nodes: [{ label: 'Freedonia' }] },
    facets: { nodes: [{ lisql: 'a wd:Q6256', narrower: { nodes: [{ lisql: 'a wd:Q900010' }] } }] },
  });
  const person = await gateway.place(
    'a wd:Q5 and wdt:P19 : in wd:Q900001',
    `${ITEMS} facets(search: "birth") { nodes { lisql } }`,
  );
  expect([person.items.nodes, namesOf(person.facets)]).toEqual([[{ label: 'Jane Example' }], ['wdt:P19 : ?']]);
  expect(
    endpoint.requests.filter(({ query }) => /\?item \S+P279> \?value/.test(query) && !query.includes('LIMIT')),
  ).toEqual([]);
});

test('dbpedia: its graph, its prefixes and "in"', async () => {
  const { endpoint, gateway } = await start(LIKE_DBPEDIA, { preset: 'dbpedia', cacheMb: 0 });
  endpoint.store.update('MOVE DEFAULT TO <http://dbpedia.org>');
  expect((await gateway.place('dbo:birthPlace : in (dbr:Freedonia and a dbo:Place)', ITEMS)).items.nodes).toEqual([
    { label: 'Jane Example' },
  ]);
});

test("wikidata: a statement property has its entity's label, and a look-up finds a name for many languages", async () => {
  const claim = `wd:P19 <http://wikiba.se/ontology#claim> <http://www.wikidata.org/prop/P19> .
    wd:Q900004 <http://www.wikidata.org/prop/P19> [] .`;
  const { endpoint, gateway } = await start(LIKE_WIKIDATA + claim, { preset: 'wikidata' });
  const { feature } = await gateway.place('a wd:Q5', 'feature(lisql: "p:P19 : ?") { label }');
  expect(feature.label).toBe('place of birth');

  endpoint.fault = only(({ query }) => /CONTAINS|REGEX/.test(query), refusing(500, 'TimeoutException'));
  const { items } = await gateway.place('a wd:Q5', 'items(search: "jane example") { nodes { label } complete }');
  expect(items).toEqual({ nodes: [{ label: 'Jane Example' }], complete: false });
});

test.each([
  [{ preset: 'wikidata' }, true],
  [{ endpoint: 'https://query.wikidata.org/sparql' }, true],
  [{ preset: 'wikidata', contact: 'ops@example.org' }, false],
  [{ preset: 'wikidata', contact: 'https://example.org/about' }, false],
  [{ preset: 'wikidata', contact: 'wikidata:en; User:Example' }, false],
  [{ preset: 'wikidata', contact: 'www.example.org' }, true],
  [{ preset: 'dbpedia' }, false],
])('with %j, a contact is lacking: %s', (settings, lacksContact) => {
  expect(serviceOf(settings).lacksContact).toBe(lacksContact);
});

test('wikidata without a contact: a warning at start, and a 403 that names it', async () => {
  const notices = [];
  const endpoint = await FakeEndpoint.start('');
  endpoint.fault = refusing(403);
  const settings = resolveSettings({ values: { preset: 'wikidata', endpoint: endpoint.url }, nameOf: String });
  const connecting = connect(settings, { onNotice: (notice) => notices.push(notice) }).finally(endpoint.stop);
  await expect(connecting).rejects.toThrow(/status 403.*--contact/);
  expect(notices).toEqual([expect.stringContaining('--contact')]);
});

test.each([
  [{ preset: 'wikidata' }, 4, 50],
  [{ endpoint: 'https://query-scholarly.wikidata.org/sparql' }, 4, 50],
  [{ preset: 'wikidata', workPerMinute: 0 }, 4, 0],
  [{ endpoint: 'https://example.org/sparql' }, 8, 0],
])('with %j, %i requests go at once, for %i seconds a minute', (values, concurrency, workPerMinute) => {
  expect(resolveSettings({ values, nameOf: String })).toMatchObject({ concurrency, workPerMinute });
});
