import { expect, test } from '@jest/globals';
import { only, refusing, things } from '../support/fake-endpoint.ts';
import { COUNTS, countsOf, namesOf, requestsOf } from '../support/gateways.ts';
import { useRemote } from '../support/hooks.ts';

const start = useRemote();
const SIZE = 15_000;
const DATA = `${things(SIZE)} :t7777 :rarity "one of a kind" .`;

/** Like a huge endpoint, it gives up on whatever has no small bound, unless that names the thing it looks for. */
const isCostly = ({ query }) => {
  const bounds = [...query.matchAll(/LIMIT (\d+)/g)].map(([, rows]) => Number(rows));
  const isSmall = bounds.some((rows) => rows < 10_000) && !/ORDER BY|REGEX/.test(query);
  return !isSmall && !/VALUES \?(?:item|value)|#rarity|Thing 7777|1 \s*= 1/.test(query);
};
const fault = only(isCostly, refusing(503, 'Query timed out'));

test('a graph too large to count gives lower bounds, safe features, and search reaches the rest', async () => {
  const { gateway } = await start(DATA, { timeout: 20 }, { fault });
  for (const lisql of ['?', 'a thing']) {
    const { count, items, facets } = await gateway.place(
      lisql,
      `count { value exact } items { nodes { lisql } complete } facets { ${COUNTS} }`,
    );
    expect([count.exact, items.complete, facets.complete, items.nodes.length]).toEqual([false, false, false, 20]);
    expect(facets.nodes.length).toBeGreaterThan(2);
    for (const facet of facets.nodes) expect(facet.count).toEqual({ value: expect.any(Number), exact: false });
    expect(Math.max(...facets.nodes.map((facet) => facet.count.value))).toBeLessThanOrEqual(SIZE);
  }
  const found = await gateway.place(
    'a thing',
    'items(search: "thing 7777") { nodes { lisql } } facets(search: "rarity") { nodes { lisql } }',
  );
  expect([found.items, found.facets].flatMap(namesOf)).toEqual(['t7777', 'rarity : ?']);
});

test('a query that was too costly is not sent again while a user waits', async () => {
  const { endpoint, gateway } = await start(things(60), { cacheMb: 0 });
  const tallies = only(
    ({ query }) => query.includes('GROUP BY') && !query.includes('AS ?rows'),
    refusing(503, 'Query timed out'),
  );
  const failures = async () => {
    const answer = await gateway.askPlace('a thing', `facets(kinds: [PROPERTY]) { ${COUNTS} }`);
    expect(countsOf(answer.data.place.facets)['number : ?']).toBe(60);
    return requestsOf(answer).filter(({ error }) => error).length;
  };
  endpoint.fault = tallies;
  expect([await failures(), await failures()]).toEqual([1, 0]);
});

test('on a graph too large to count, the questions of a search page are answered from samples, and say so', async () => {
  const { gateway } = await start(DATA, { timeout: 20, cacheMb: 0 }, { fault });
  gateway.dataset.source.scale = { triples: Number.POSITIVE_INFINITY, scanMs: 0 };
  const place = await gateway.place(
    'a thing',
    `statistics(of: "number : ?") { count exact }
     sorted: items(sortBy: [{ feature: "number : ?" }]) { nodes { lisql } complete }
     ranked: items(search: "thing 7777", orderBy: RELEVANCE) { nodes { lisql } complete }
     box(chain: "number : ?") { values(orderBy: VALUE) { totalCount { exact } complete } }
     suggestions(text: "thing 7777") { lisql }`,
  );
  expect(place.statistics).toEqual({ count: 500, exact: false });
  expect([place.sorted.nodes.length, place.sorted.complete]).toEqual([20, false]);
  expect(place.ranked).toEqual({ nodes: [{ lisql: 't7777' }], complete: false });
  expect(place.box.values).toEqual({ totalCount: { exact: false }, complete: false });
  expect(place.suggestions).toContainEqual({ lisql: 't7777' });
});

test('the figures of one page are about one sample, so they agree', async () => {
  const { gateway } = await start(DATA, { timeout: 20 }, { fault });
  const { count, facets, box } = await gateway.place(
    'a thing',
    `count { value } facets { ${COUNTS} } box(chain: "rdf:type : ?") { count { value } values { ${COUNTS} } }`,
  );
  const { 'a thing': all, 'a calm': calm } = countsOf(facets);
  expect([all, box.count.value]).toEqual([count.value, count.value]);
  expect(countsOf(box.values)).toEqual({ 'rdf:type : thing': all, 'rdf:type : calm': calm });
});

test('on a large graph, a place that can be counted within the bound is answered exactly', async () => {
  const { gateway } = await start(things(4000));
  gateway.dataset.source.scale = { triples: Number.POSITIVE_INFINITY, scanMs: 0 };
  const { count, facets } = await gateway.place('a thing', `count { value exact } facets { ${COUNTS} }`);
  expect([count, facets.complete, countsOf(facets)['a calm']]).toEqual([{ value: 4000, exact: true }, true, 1334]);
});

test('a place of blank nodes, which no query can list, still has a sample', async () => {
  const blanks = Array.from({ length: 9000 }, (_, i) => `[] a :event ; :number ${i} .`).join('\n');
  const { gateway } = await start(blanks, { timeout: 20 }, { fault });
  const { count, items, facets } = await gateway.place(
    'a event',
    `count { value exact } items { nodes { kind } complete } facets { ${COUNTS} }`,
  );
  expect([count.exact, items.nodes.length, items.complete, facets.complete]).toEqual([false, 20, false, false]);
  expect(namesOf(facets)).toContain('number : ?');
});
