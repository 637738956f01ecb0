import { expect, test } from '@jest/globals';
import { statedWith } from '../../src/memory/index/index.ts';
import { NS } from '../support/arbitraries.ts';
import { PREFIXES, triplesOf } from '../support/files.ts';
import { indexOf } from '../support/indexes.ts';

const DATA = triplesOf(`${PREFIXES} :y :p :x, 01, 1 . :x :p :y, :y ; :q :y ; a :B, :A .`);

function pairsOf(index, direction) {
  const { sources, targets } = statedWith(index, `${NS}p`)[direction];
  const name = (id) => index.dictionary.valueOf(id).replace(NS, '');
  return Array.from(sources, (source, i) => `${name(source)} ${name(targets[i])}`);
}

test('a property has each of its pairs once, sorted, in both directions', () => {
  const index = indexOf(DATA);
  expect(pairsOf(index, 'forward')).toEqual(['x y', 'y x', 'y 01', 'y 1']);
  expect(pairsOf(index, 'inverse')).toEqual(['x y', 'y x', '01 y', '1 y']);
  expect([index.triples, index.nodes.length]).toEqual([7, 6]);
});

test('spellings of one value become one term if that is asked for', () => {
  const index = indexOf(DATA, true);
  expect(pairsOf(index, 'forward')).toEqual(['x y', 'y x', 'y 1']);
  expect(index.nodes.length).toBe(5);
});

test("a node's profile has its classes", () => {
  const { dictionary, profiles } = indexOf(DATA);
  const classes = profiles.CLASS.featuresOfNode(dictionary.idOfIri(`${NS}x`));
  expect(classes.map((id) => dictionary.valueOf(id))).toEqual([`${NS}A`, `${NS}B`]);
});
