import { describe, expect, test } from '@jest/globals';
import { namesOf, requestsOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';

const uncached = useGateway(undefined, { cacheMb: 0 });
const cached = useGateway(undefined, { warm: 'on' });

describe('cursors hold whichever gateway computes the next page', () => {
  test.each(
    [
      ['a person or a event and year : 1649', (args) => `list: items(${args})`],
      ['a person', (args) => `list: items(orderBy: LABEL, ${args})`],
      ['a person', (args) => `list: facets(${args})`],
      ['a person', (args) => `feature(lisql: "birth : year : ?") { list: values(${args})`, '}'],
    ].map(([lisql, open, close = '']) => [lisql, open('…'), open, close]),
  )('%s: %s', async (lisql, _, open, close) => {
    await cached.dataset.idle();
    const page = async (gateway, args) => {
      const place = await gateway.place(
        lisql,
        `${open(args)} { nodes { lisql } pageInfo { hasNextPage endCursor } } ${close}`,
      );
      return (place.feature ?? place).list;
    };
    const names = [];
    for (let [turn, after] = [0, null]; turn === 0 || after; turn++) {
      const { nodes, pageInfo } = await page(turn % 2 ? cached : uncached, `first: 7, after: ${JSON.stringify(after)}`);
      names.push(...namesOf({ nodes }));
      after = pageInfo.hasNextPage && pageInfo.endCursor;
    }
    expect(names.length).toBeGreaterThan(7);
    expect(names).toEqual(namesOf(await page(uncached, 'first: 1000')));
  });
});

test('items are sorted by value', async () => {
  const years = async (order) =>
    namesOf(
      (
        await uncached.place(
          'year of birth of lastname : "Thornbury"',
          `items(orderBy: ${order}, first: 100) { nodes { lisql } }`,
        )
      ).items,
    ).map(Number);
  const rising = await years('VALUE');
  expect([rising[0], rising]).toEqual([1572, rising.toSorted((a, b) => a - b)]);
  expect(await years('VALUE_DESC')).toEqual(rising.toReversed());
});

test('search looks beyond the first page, at labels and local names', async () => {
  const { items, facets, feature } = await uncached.place(
    'a person',
    `items(first: 1, search: "thorn TOBIAS") { nodes { lisql } } facets(first: 1, search: "last") { nodes { lisql } }
     feature(lisql: "birth : place : in ?") { values(first: 1, search: "bretagne") { nodes { lisql } } }`,
  );
  expect([items, facets, feature.values].flatMap(namesOf)).toEqual([
    'Tobias_Thornbury',
    'lastname : ?',
    'birth : place : in Brittany',
  ]);
});

describe('requests to the endpoint', () => {
  const count = async (selection) => {
    const answer = await uncached.askPlace('a person', selection);
    expect(answer.errors).toBeUndefined();
    return requestsOf(answer).length;
  };

  test('are not sent for what was not selected', async () => {
    expect(await count('lisql focus foci { lisql }')).toBe(0);
  });

  test('do not grow with the items of a table', async () => {
    const columns = ['firstname', 'lastname', 'father', 'birth : year', 'birth : place'].map(
      (chain, i) => `c${i}: values(feature: "${chain} : ?") { label }`,
    );
    const table = (rows) => count(`items(first: ${rows}) { nodes { label ${columns.join(' ')} } }`);
    expect(await table(100)).toBeLessThanOrEqual(Math.min(6, (await table(5)) + 1));
  });

  test('do not grow with the facets', async () => {
    const boxes = (first) =>
      count(
        `facets(kinds: [PROPERTY], first: ${first}) { nodes { term { label } recall values(first: 3) { nodes { term { label } } } } }`,
      );
    expect(await boxes(20)).toBeLessThanOrEqual((await boxes(2)) + 1);
  });
});
