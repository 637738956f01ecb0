import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';
import { namesOf } from '../support/gateways.ts';

/** More pairs than are fetched one by one, so that the endpoint sums them up. */
const MANY = 2500;

const DATA = `
:d a :Book ; :price "9.50" . :b a :Book ; :price "9.6"@en , " -2 " . :c a :Book ; :price 3 , "on request" , "1,000" .
${Array.from({ length: MANY }, (_, i) => `:n${i} a :Note ; :size ${i % 2 ? `"${i % 10}.5"` : i % 10} .`).join('\n')}
:n0 :size "unknown" .`;

const FIGURES = 'count sum mean min { value } max { value } exact';

describeBothWays(DATA, (gateway) => {
  test('statistics read the strings that spell numbers', async () => {
    const { statistics } = await gateway.place('a Book', `statistics(of: "price : ?") { ${FIGURES} }`);
    expect(statistics).toEqual({
      count: 6,
      sum: expect.closeTo(20.1),
      mean: expect.closeTo(5.025),
      min: { value: ' -2 ' },
      max: { value: '9.6' },
      exact: true,
    });
  });

  test('so do those of many values', async () => {
    const { statistics } = await gateway.place('a Note', `statistics(of: "size : ?") { ${FIGURES} }`);
    const ends = { min: { value: '0' }, max: { value: '9.5' } };
    expect(statistics).toEqual({ count: MANY + 1, sum: 4.75 * MANY, mean: 4.75, ...ends, exact: true });
  });

  test('and sorting by their sum', async () => {
    const { items } = await gateway.place(
      'a Book',
      'items(sortBy: [{ feature: "price : ?", by: SUM }]) { nodes { lisql } }',
    );
    expect(namesOf(items)).toEqual(['c', 'b', 'd']);
  });
});
