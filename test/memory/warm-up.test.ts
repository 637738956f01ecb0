import { expect, test } from '@jest/globals';
import { useGateway } from '../support/hooks.ts';
import { times } from '../support/parts.ts';

const TOWNS = `${times(300, (i) => `:t${i} a :Town ; :founded ${1500 + i} ; rdfs:label "Town ${i}"@en, "Stadt ${299 - i}"@de .`)}
  :t7 rdfs:label "Borough"@en-GB .
  ${times(300, (i) => `[] a :Mill ; rdfs:label "Mill ${i}"@en .`)}`;
const gateway = useGateway(TOWNS, { warm: 'auto' });

const firstByLabel = async (language) => {
  const page = 'items(orderBy: LABEL, first: 1) { nodes { label } }';
  const { misses } = gateway.dataset.figures();
  const { items } = await gateway.place('a Town', page, 0, { 'accept-language': language });
  return { label: items.nodes[0].label, computed: gateway.dataset.figures().misses - misses };
};

test('the first range, search and sort build no table', async () => {
  await gateway.dataset.idle();
  const { bytes } = gateway.dataset.figures();
  const page = 'items(orderBy: LABEL, first: 1) { nodes { label } }';
  const { items } = await gateway.place('founded : 1510 .. 1520 and called "town 12" and about "towns"', page);
  expect(items.nodes).toEqual([{ label: 'Town 12' }]);
  // The results of this one question are small. The word index alone would add several times as much.
  expect(gateway.dataset.figures().bytes - bytes).toBeLessThan(bytes / 5);
});

test.each([
  ['a Town', 'Town 0'],
  ['a Mill', 'Mill 0'],
  ['a Town or a Mill', 'Mill 0'],
])('the first sort of %s by label ranks nothing, with or without blank nodes', async (lisql, label) => {
  await gateway.dataset.idle();
  await gateway.place(lisql, 'count { value }');
  const { misses } = gateway.dataset.figures();
  const { items } = await gateway.place(lisql, 'items(orderBy: LABEL, first: 1) { nodes { label } }');
  expect(items.nodes).toEqual([{ label }]);
  expect(gateway.dataset.figures().misses).toBe(misses);
});

test('lists of languages share their ranks if they choose the same labels, and only then', async () => {
  await firstByLabel('en');
  const [american, british, german] = [
    await firstByLabel('en-US'),
    await firstByLabel('en-GB'),
    await firstByLabel('de'),
  ];
  expect([american.label, british.label, german.label]).toEqual(['Town 0', 'Borough', 'Stadt 0']);
  expect(american.computed).toBeLessThan(german.computed);
});
