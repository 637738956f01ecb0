import { expect, test } from '@jest/globals';
import { only, refusing, things } from '../support/fake-endpoint.ts';
import { COUNTS, namesOf } from '../support/gateways.ts';
import { useRemote } from '../support/hooks.ts';

const start = useRemote();
const SIZE = 15_000;
const DATA = `${things(SIZE)} :t7777 :rarity "one of a kind" .`;

/** Like a huge endpoint, it gives up on whatever has no small bound, unless that names the thing it looks for. */
const isCostly = ({ query }) => {
  const bounds = [...query.matchAll(/LIMIT (\d+)/g)].map(([, rows]) => Number(rows));
  const isSmall = bounds.some((rows) => rows < 10_000) && !/ORDER BY|CONTAINS/.test(query);
  return !isSmall && !/VALUES \?item|#rarity|Thing 7777|1 \s*= 1/.test(query);
};
const fault = only(isCostly, refusing(503, 'Query timed out'));

test('a graph too large to count gives lower bounds, safe features, and search reaches the rest', async () => {
  const { endpoint, gateway } = await start(DATA, { timeout: 5 }, { fault });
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

  const before = endpoint.requests.length;
  await gateway.place('a thing', 'count { value } facets { complete }');
  expect(
    endpoint.requests.slice(before).filter((request) => isCostly(request) && request.query.includes('#thing')),
  ).toEqual([]);
});
