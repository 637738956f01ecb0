import { describe, expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';
import { namesOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';
import { LIBRARY } from '../support/library-graph.ts';

const ROW = 'lisql ticked count { value }';
const shown = ({ lisql, ticked, count }) => `${ticked ? '✓ ' : ''}${lisql} (${count.value})`;

describeBothWays(LIBRARY, (gateway) => {
  const open = async (lisql, chain, selection) =>
    (await gateway.place(lisql, `box(chain: "${chain}") { ${selection} }`)).box;

  test.each([
    ['a Book', 'orderBy: LABEL', ['author : bo (2)', 'author : cy (1)', 'author : ida (2)'], 3],
    ['a Book', 'offset: 2', ['author : cy (1)'], 3],
    ['author : cy', 'multiSelect: true', ['✓ author : cy (1)', 'author : bo (2)', 'author : ida (2)'], 3],
    ['author : cy', 'multiSelect: true, offset: 1, first: 1', ['author : bo (2)'], 3],
    ['a Novel and author : (cy or bo)', 'multiSelect: true, first: 2', ['✓ author : bo (1)', '✓ author : cy (0)'], 3],
    ['author : (ida or cy)', 'multiSelect: true, orderBy: LABEL, first: 1', ['✓ author : cy (1)'], 3],
    ['author : (ida or cy)', 'multiSelect: true, search: "emond"', ['✓ author : ida (2)'], 1],
    ['a Novel and author : ida', 'multiSelect: true, refining: true, first: 1', ['✓ author : ida (2)'], 2],
    ['draft and author : nobody', 'multiSelect: true', ['✓ author : nobody (0)'], 1],
  ])('at %s, values(%s)', async (lisql, args, rows, total) => {
    const { values } = await open(lisql, 'author : ?', `values(${args}) { nodes { ${ROW} } totalCount { value } }`);
    expect(values.nodes.map(shown)).toEqual(rows);
    expect(values.totalCount.value).toBe(total);
  });

  test('values are listed in value order', async () => {
    const { values } = await open('a Book', 'price : ?', 'values(orderBy: VALUE) { nodes { lisql } }');
    expect(namesOf(values)).toEqual(['price : 7.5', 'price : 12', 'price : 30', 'price : "free"']);
  });

  test('a box is there when no item has its chain', async () => {
    const place = await gateway.place(
      'draft',
      'box(chain: "price : ?") { count { value exact } } feature(lisql: "price : ?") { id }',
    );
    expect(place).toEqual({ box: { count: { value: 0, exact: true } }, feature: null });
  });

  test('a ticked bar leaves the others on offer', async () => {
    const selection = `ranges(buckets: 3, multiSelect: true) { ${ROW} kind bounds { from to includesTo } }`;
    const { ranges } = await open('issued : during 1990 .. 1999', 'issued : ?', selection);
    expect(ranges.map(shown)).toEqual([
      'issued : during 1980 .. 1989 (1)',
      '✓ issued : during 1990 .. 1999 (1)',
      'issued : during 2000 .. 2009 (1)',
    ]);
    expect(ranges[0]).toMatchObject({ kind: 'RANGE', bounds: { from: '1980', to: '1989', includesTo: true } });
  });

  test('a ticked range that is no longer a bar comes first', async () => {
    const { ranges } = await open('salt and price : >= 20', 'price : ?', `ranges(multiSelect: true) { ${ROW} }`);
    expect(ranges.map(shown)).toEqual(['✓ price : >= 20 (0)', 'price : 12 .. 12 (1)']);
  });
});

describe('a tree of values whose links are stated with all their shortcuts', () => {
  const gateway = useGateway(':low :within :middle , :top . :middle :within :top .');

  test('is nested level by level', async () => {
    const { feature } = await gateway.place(
      '?',
      'feature(lisql: "opt trans within : top") { narrower { nodes { lisql } } }',
    );
    expect(namesOf(feature.narrower)).toEqual(['opt trans within : middle']);
  });
});

describe('nothing is offered that would outgrow the limits on a query', () => {
  const text = (length) => `"${'x'.repeat(length)}"`;
  const gateway = useGateway(`:s :text ${text(300)} , ${text(185)} , "z" ; :next :s . :t :text ${text(300)} .`, {
    limits: { lisqlLength: 200, lisqlDepth: 6 },
  });
  const offered = async (lisql, first) =>
    (await gateway.place(lisql, `box(chain: "text : ?") { values(first: ${first}) { nodes { lisql } complete } }`)).box
      .values;

  test('a value that is too long by itself', async () => {
    const values = await offered('?', 2);
    expect(values).toEqual({ nodes: [{ lisql: `text : ${text(185)}` }, { lisql: 'text : "z"' }], complete: false });
  });

  test('a value that is too long beside the query', async () => {
    expect(namesOf(await offered('next : ?', 1))).toEqual(['text : "z"']);
  });

  test('a facet or a link that nests too deep', async () => {
    const lisql = `${'next : '.repeat(5)}?`;
    const { facets, links } = await gateway.place(lisql, 'facets { nodes { lisql } complete } links { kind }', 5);
    expect(facets).toEqual({ nodes: [], complete: false });
    expect(new Set(links.map(({ kind }) => kind))).toEqual(new Set(['FOCUS', 'NAME', 'REVERSE']));
  });

  test('a text that examples share', async () => {
    const { data } = await gateway.transform('?', 0, [{ kind: 'EXAMPLES', feature: 's or t' }]);
    expect(data.transform.lisql).toBe('text : ?');
  });
});
