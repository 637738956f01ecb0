// The index has quicker ways for some questions, which depend on the size of a place and on what is in the cache.
import { expect, test } from '@jest/globals';
import { COUNTS, countsOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';
import { times } from '../support/parts.ts';

/** Town `i` has a mayor if `i` is even, a reeve if it is a multiple of 3, and the names "n0" up to "n{i % 20}". */
const town = (i) => `:t${i} a :Town ; :rank ${i} ; :size :s${i % 2} .
  ${i % 2 === 0 ? `:t${i} :mayor :m${i} .` : ''} ${i % 3 === 0 ? `:t${i} :reeve :r${i} .` : ''}
  ${times((i % 20) + 1, (n) => `:t${i} :name "n${String(n).padStart(2, '0')}" .`)}`;
const gateway = useGateway(
  `:mayor rdfs:subPropertyOf :head . :reeve rdfs:subPropertyOf :head . :hill :summit :top . ${times(600, town)}`,
  { warm: 'on' },
);

test.each([6, 36, 300])('the boxes of a place with %i items have its counts', async (size) => {
  const boxes = ['head', 'reeve', 'summit', 'unknown'].map(
    (name) => `${name}: box(chain: "${name} : ?") { count { value } }`,
  );
  const selection = `count { value } ${boxes.join(' ')} size: box(chain: "size : ?") { values { ${COUNTS} } }`;
  const place = await gateway.place(`a Town and rank : < ${size}`, selection);
  const counts = [place.head, place.reeve, place.summit, place.unknown].map(({ count }) => count.value);
  expect(counts).toEqual([(size * 2) / 3, size / 3, 0, 0]);
  expect(countsOf(place.size.values)).toEqual({ 'size : s0': size / 2, 'size : s1': size / 2 });
});

test.each([0, 1, 2, 3, 6, 7, 14, 15, 19, 20])('a regular expression finds the value in position %i', async (n) => {
  const lisql = `rank : < 20 and a Town and name : match "^n${String(n).padStart(2, '0')}$"`;
  await gateway.place('rank : < 20 and a Town', 'count { value }');
  expect((await gateway.place(lisql, 'count { value }')).count.value).toBe(20 - n);
});
