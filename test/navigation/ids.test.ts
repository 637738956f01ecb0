import { expect, test } from '@jest/globals';
import { codeOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';
import { LIBRARY } from '../support/library-graph.ts';

const DATA = `${LIBRARY} :salt :cover [ :colour "red" ] ; :blurb "${'long '.repeat(5000)}" . :sea :cover [ :colour "blue" ] .`;
const gateway = useGateway(DATA);
const replica = useGateway(DATA, { warm: 'on' });

const FEATURE = 'id lisql ticked count { value }';
const open = async (id, fragment) =>
  (await replica.data(`query($id: ID!) { node(id: $id) { ${fragment} } }`, { id })).node;

test('a replica opens a place, a feature and a term by their ids', async () => {
  const { facets, items, ...place } = await gateway.place(
    'a Book and author : ?',
    `id lisql focus facets(first: 1) { nodes { ${FEATURE} } } items(first: 1) { nodes { id label } }`,
    3,
  );
  expect(await open(place.id, '... on Place { id lisql focus }')).toEqual(place);
  expect(await open(facets.nodes[0].id, `... on Feature { ${FEATURE} }`)).toEqual(facets.nodes[0]);
  expect(await open(items.nodes[0].id, '... on Term { id label }')).toEqual(items.nodes[0]);
});

test('a value that is counted without the ticks of its box has an id of its own', async () => {
  const { box } = await gateway.place(
    'author : ida',
    `box(chain: "author : ?") { narrow: values { nodes { ${FEATURE} } } wide: values(multiSelect: true) { nodes { ${FEATURE} } } }`,
  );
  const features = [box.narrow, box.wide].map(({ nodes }) => nodes.find(({ lisql }) => lisql === 'author : bo'));
  expect(features.map(({ count }) => count.value)).toEqual([1, 2]);
  for (const feature of features) expect(await open(feature.id, `... on Feature { ${FEATURE} }`)).toEqual(feature);
});

test('a literal that is longer than a query may be is opened too', async () => {
  const [term] = (await gateway.place('blurb of ?', 'items { nodes { id value } }')).items.nodes;
  expect(await open(term.id, '... on Term { id value }')).toEqual(term);
});

test('blank nodes at the same position of two lists have different ids, which open nothing', async () => {
  const idAt = async (lisql) => (await gateway.place(lisql, 'items { nodes { id } }')).items.nodes[0].id;
  const id = await idAt('cover of salt');
  expect(await idAt('cover of sea')).not.toBe(id);
  expect(await open(id, 'id')).toBeNull();
});

test.each(['', 'not an id', Buffer.from('["place"]').toString('base64url')])('%j is no id', async (id) => {
  await expect(open(id, 'id')).rejects.toMatchObject({
    code: 'BAD_ARGUMENT',
    message: expect.stringContaining('"id"'),
  });
});

test('a place is opened after its steps, which may not end in nothing', async () => {
  const after = (feature) =>
    gateway.ask(`{ place(lisql: "a Novel", steps: [{ kind: TICK, feature: "${feature}" }]) { lisql } }`);
  expect((await after('author : bo')).data.place.lisql).toBe('a Novel and author : bo');
  expect(codeOf(await after('author : cy'))).toBe('DEAD_END');
});
