import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';
import { namesOf } from '../support/gateways.ts';
import { LIBRARY } from '../support/library-graph.ts';

describeBothWays(LIBRARY, (gateway) => {
  const books = async (args, lisql = 'a Book') =>
    namesOf((await gateway.place(lisql, `items(${args}) { nodes { lisql } }`)).items).join(' ');

  test.each([
    ['sortBy: { feature: "issued : ?" }', 'basalt salt marsh draft sea'],
    ['sortBy: { feature: "price : ?", descending: true }', 'basalt salt marsh sea draft'],
    ['sortBy: { feature: "author : ?" }', 'marsh sea basalt salt draft'],
    ['sortBy: { feature: "author : ?", descending: true }', 'marsh salt basalt sea draft'],
    ['sortBy: { feature: "chapter : pages : ?", by: MEAN }', 'salt marsh basalt draft sea'],
    [
      'sortBy: [{ feature: "author : ?", by: COUNT }, { feature: "price : ?", descending: true }]',
      'basalt salt sea marsh draft',
    ],
    ['sortBy: { feature: "issued : ?" }, search: "salt", offset: 1, first: 2', 'salt marsh'],
    ['sortBy: [], orderBy: LABEL, first: 2', 'basalt draft'],
    ['orderBy: RELEVANCE, search: "SALT"', 'salt marsh sea basalt'],
    ['orderBy: RELEVANCE, first: 1', 'marsh'],
    ['offset: 9', ''],
  ])('items(%s)', async (args, expected) => {
    expect(await books(args)).toBe(expected);
  });

  test('relevance is to the words about the items, not those about their values', async () => {
    expect(await books('orderBy: RELEVANCE', 'called "salt" and author : called "ida"')).toBe('salt marsh');
  });

  test('totalCount is of the whole list, wherever the page is', async () => {
    const TOTAL = '{ totalCount { value } }';
    const { box, ...lists } = await gateway.place(
      'a Book',
      `first: items(first: 1, search: "salt") ${TOTAL} last: items(offset: 4) ${TOTAL} beyond: items(offset: 9) ${TOTAL}
       facets(kinds: [CLASS], first: 1) ${TOTAL} box(chain: "author : ?") { values(first: 1) ${TOTAL} }`,
    );
    expect(
      Object.values({ ...lists, ...box })
        .map(({ totalCount }) => totalCount.value)
        .sort(),
    ).toEqual([2, 3, 4, 5, 5]);
  });

  test('a cursor goes on from a page at an offset, and only in its own order', async () => {
    const order = 'sortBy: { feature: "issued : ?" }';
    const { items } = await gateway.place('a Book', `items(${order}, offset: 1, first: 1) { pageInfo { endCursor } }`);
    const after = `after: "${items.pageInfo.endCursor}"`;
    expect(await books(`${order}, ${after}`)).toBe('marsh draft sea');
    await expect(books(`sortBy: { feature: "price : ?" }, ${after}`)).rejects.toThrow('another list');
  });

  test('statistics count a shared holder once, and equal values of different holders twice', async () => {
    const PAGES = 'statistics(of: "chapter : pages : ?") { count sum min { value } }';
    const place = await gateway.place(
      'a Novel',
      `${PAGES} box(chain: "author : ?") { values { nodes { ${PAGES} } } } items(first: 1) { nodes { ${PAGES} } }`,
    );
    const both = { statistics: { count: 4, sum: 50, min: { value: '5' } } };
    const marsh = { statistics: { count: 3, sum: 40, min: { value: '5' } } };
    expect(place).toEqual({ ...both, box: { values: { nodes: [both, marsh] } }, items: { nodes: [marsh] } });
  });

  test.each([
    ['items(offset: -1) { complete }', 'BAD_ARGUMENT', '"offset"'],
    ['items(offset: 1, after: "x") { complete }', 'BAD_ARGUMENT', '"offset" and "after"'],
    ['items(sortBy: { feature: "price : ?" }, orderBy: LABEL) { complete }', 'BAD_ARGUMENT', '"sortBy" and "orderBy"'],
    ['items(sortBy: { feature: "price" }) { complete }', 'BAD_ARGUMENT', '"sortBy" needs a chain'],
    [`items(sortBy: [${'{ feature: "price : ?" } '.repeat(11)}]) { complete }`, 'LIMIT', '"sortBy" has 11'],
    ['items(sortBy: { feature: "price (?X) : ?" }) { complete }', 'BAD_ARGUMENT', '"sortBy" can have no variable'],
    ['statistics(of: "a Book") { count }', 'BAD_ARGUMENT', '"of" needs a chain'],
    ['statistics(of: "price :") { count }', 'SYNTAX', 'In "of"'],
    ['box(chain: "?") { lisql }', 'BAD_ARGUMENT', '"chain" needs a chain'],
    ['box(chain: "price : ?") { values(offset: -1) { complete } }', 'BAD_ARGUMENT', '"offset"'],
    ['items { nodes { properties(first: -1) { count { value } } } }', 'BAD_ARGUMENT', '"first"'],
  ])('%s is refused', async (selection, code, message) => {
    await expect(gateway.place('a Book', selection)).rejects.toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
  });
});
