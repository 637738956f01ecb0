import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { difference, IdList, intersection, union } from '../../src/memory/id-set.ts';
import { firstPositions, positionsOfLargest, sequence, sorted } from '../../src/memory/sorting.ts';
import { Lazy } from '../../src/runtime/work.ts';
import { finish } from '../support/work.ts';

const rising = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);
/** Dense and sparse, short and long: each takes another way through the code. */
const lists = fc
  .constantFrom(40, 3000, 5_000_000)
  .chain((max) => fc.array(fc.nat(max), { maxLength: 400, size: 'max' }));

function setOf(numbers) {
  const list = new IdList();
  for (const number of numbers) list.push(number);
  return list.toSet();
}

test('set operations agree with plain lists', () => {
  const property = fc.property(lists, lists, (a, b) => {
    expect([...union([setOf(a), setOf(b)])]).toEqual(rising([...a, ...b]));
    expect([...intersection(setOf(a), setOf(b))]).toEqual(rising(a.filter((one) => b.includes(one))));
    expect([...difference(setOf(a), setOf(b))]).toEqual(rising(a.filter((one) => !b.includes(one))));
  });
  fc.assert(property);
});

test.each([0, 1, 513, 5000])('%i numbers are sorted stably, whole or in part', (length) => {
  const compare = (a, b) => ((a * 7919) % 101) - ((b * 7919) % 101);
  const expected = [...sequence(length)].sort(compare);
  expect([...finish(sorted(sequence(length), compare))]).toEqual(expected);
  for (const count of [0, 1, 20, 3000, Infinity]) {
    expect([...finish(firstPositions(length, count, compare))]).toEqual(expected.slice(0, count));
  }
});

test('the largest numbers are picked as a stable sort would pick them', () => {
  const counts = fc.constantFrom(0, 1, 21, 128, 129, Infinity);
  const property = fc.property(lists, counts, (numbers, count) => {
    const expected = [...numbers.keys()].sort((a, b) => numbers[b] - numbers[a]).slice(0, count);
    expect([...finish(positionsOfLargest(Uint32Array.from(numbers), count))]).toEqual(expected);
  });
  fc.assert(property);
});

test('lazy work goes on where the last to need it gave up', () => {
  const steps = [];
  const lazy = new Lazy(function* () {
    steps.push('first');
    yield;
    steps.push('second');
    return 42;
  });
  const abandoned = lazy.get();
  abandoned.next();
  abandoned.return(0);
  expect([finish(lazy.get()), finish(lazy.get()), steps]).toEqual([42, 42, ['first', 'second']]);
});
