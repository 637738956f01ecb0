import { expect, test } from '@jest/globals';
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

test("Jena's text index is asked for the words, which are then checked in full", async () => {
  const { gateway } = await start('', { textIndex: 'jena' });
  const { sparql } = await gateway.place('keyword "l\'eau C++ \\" OR"', 'sparql');
  expect(sparql).toContain('<http://jena.apache.org/text#query> "\\"eau\\" AND \\"or\\""');
  expect(sparql).toMatch(/CONTAINS\(.*"c\+\+"\)/);
});
