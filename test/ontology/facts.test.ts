import { expect, test } from '@jest/globals';
import { Facts, TooManyFacts } from '../../src/ontology/owl/engine/facts.ts';
import { LinkLists, NO_ROW } from '../../src/ontology/owl/engine/rows.ts';

function rowsFrom(lists, first) {
  const rows = [];
  for (let row = first; row !== NO_ROW; row = lists.after(row)) rows.push(row);
  return rows;
}

test('a fact keeps its row, however many follow it', () => {
  const facts = new Facts();
  const triples = Array.from({ length: 40_000 }, (_, i) => [i % 200, i % 3, Math.floor(i / 200)]);
  const rows = triples.map((triple) => facts.add(...triple));
  expect(new Set(rows).size).toBe(triples.length);
  expect(triples.map((triple) => facts.add(...triple))).toEqual(rows);
  expect(facts.has(0, 1, 0)).toBe(false);
  expect(rowsFrom(facts.byObject, facts.byObject.first(0))).toEqual(rows.slice(0, 200).reverse());
});

test('links are listed by property and term, newest first', () => {
  const facts = new Facts();
  const backward = new LinkLists(facts, 'object');
  backward.add(facts.add(1, 7, 3));
  backward.add(facts.add(2, 7, 3));
  backward.add(facts.add(4, 8, 3));
  backward.add(facts.add(3, 7, 5));
  expect(rowsFrom(backward, backward.first(7, 3)).map((row) => backward.ends.get(row))).toEqual([2, 1]);
});

test('only new facts count against the limit', () => {
  const facts = new Facts();
  facts.add(1, 2, 3);
  facts.limitTo(1);
  facts.add(1, 2, 4);
  facts.add(1, 2, 3);
  expect(() => facts.add(1, 2, 5)).toThrow(TooManyFacts);
});
