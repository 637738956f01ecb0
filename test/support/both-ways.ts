import { beforeAll, describe } from '@jest/globals';
import { useGateway } from './hooks.ts';

/** Defines the tests twice: on a gateway that answers from the index, and on one that answers through SPARQL. */
export function describeBothWays(turtle, defineTests, values = {}) {
  describe.each([
    ['with the index', 'on'],
    ['through SPARQL', 'off'],
  ])('%s', (_, warm) => {
    const gateway = useGateway(turtle, { ...values, warm });
    beforeAll(() => gateway.dataset.idle());
    defineTests(gateway);
  });
}
