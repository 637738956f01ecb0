import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Hierarchy } from '../../src/ontology/hierarchy.ts';

const node = fc.constantFrom(...'abcdefgh');

test('the top and the bottom of some nodes are as defined, with cycles too', () => {
  const property = fc.property(
    fc.array(fc.tuple(node, node), { maxLength: 12 }),
    fc.uniqueArray(node),
    (edges, nodes) => {
      const hierarchy = new Hierarchy(edges);
      const isStrictlyAbove = (high, low) => hierarchy.above(low).has(high) && !hierarchy.above(high).has(low);
      expect([...hierarchy.topOf(nodes)]).toEqual(
        nodes.filter((one) => !nodes.some((other) => isStrictlyAbove(other, one))),
      );
      expect([...hierarchy.bottomOf(nodes)]).toEqual(
        nodes.filter((one) => !nodes.some((other) => isStrictlyAbove(one, other))),
      );
    },
  );
  fc.assert(property, { numRuns: 500 });
});
