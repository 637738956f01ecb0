import { expect, test } from '@jest/globals';
import { focusOn } from '../../src/lisql/focus.ts';
import { Comparison } from '../support/compare.ts';
import { fixtureText, triplesOf } from '../support/files.ts';
import { namesOf } from '../support/gateways.ts';
import { TABLE_1, TABLE_1_STEPS, TABLE_5 } from '../support/genealogy.ts';
import { useGateway } from '../support/hooks.ts';
import { Reference } from '../support/reference.ts';

const gateway = useGateway();
const reference = new Reference(triplesOf(fixtureText()));

test('the demo has 150 persons or more', async () => {
  expect((await gateway.place('a person', 'count { value }')).count.value).toBeGreaterThanOrEqual(150);
});

test("Table 1's scenario is safe at every step", async () => {
  const { transform } = (await gateway.transform('?', 0, TABLE_1_STEPS, 'lisql items { nodes { lisql } }')).data;
  expect([transform.lisql, namesOf(transform.items)]).toEqual([TABLE_1, ['Josiah_Thornbury']]);
  const relax = [{ kind: 'FOCUS', focus: 5 }, { kind: 'DELETE' }, { kind: 'FOCUS', focus: 12 }, { kind: 'REVERSE' }];
  expect((await gateway.transform(TABLE_1, 0, relax)).data.transform.lisql).toBe(
    'father of (a person and birth : (year : ? and place : (?X and in England))) and birth : place : not ?X',
  );
});

test.each(TABLE_5)('%s has answers, those of the reference', async (lisql) => {
  const compare = new Comparison(gateway, reference);
  expect(await compare.items(focusOn(compare.read(lisql), 0))).toBeGreaterThan(0);
});

test('a step to no items is a DEAD_END that names the step, unless that is allowed', async () => {
  const steps = [
    { kind: 'AND', feature: 'a man' },
    { kind: 'AND', feature: 'a woman' },
  ];
  expect((await gateway.transform('?', 0, steps)).errors[0].extensions).toEqual({ code: 'DEAD_END', step: 1 });
  const { transform } = await gateway.data(
    'mutation($steps: [TransformationInput!]!) { transform(steps: $steps, allowEmpty: true) { count { value } links { kind } path { kind } } }',
    { steps },
  );
  expect(transform).toEqual({ count: { value: 0 }, links: [], path: null });
});

test('repairs give up as little as they can', async () => {
  const { repairs } = await gateway.place(
    'a woman and firstname : "Josiah" and birth : year : 1649',
    'repairs { removed { lisql } target { lisql } }',
  );
  expect(repairs[0]).toEqual({
    removed: { lisql: 'a woman' },
    target: { lisql: 'firstname : "Josiah" and birth : year : 1649' },
  });
});

test('tokens spell the query, and carry labels and foci', async () => {
  const { tokens } = await gateway.place('father : Edmund_Thornbury', 'tokens { text focus term { label } }');
  expect(tokens).toEqual([
    { text: 'father', focus: 1, term: { label: 'father' } },
    { text: ' : ', focus: 0, term: null },
    { text: 'Edmund_Thornbury', focus: 1, term: { label: 'Edmund Thornbury' } },
  ]);
});
