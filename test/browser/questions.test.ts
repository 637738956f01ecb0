// Each query is built from the start page by clicks alone.
import { expect, test } from '@jest/globals';
import { useBrowser } from '../support/browser-hooks.ts';
import { TABLE_1 } from '../support/genealogy.ts';
import { useGateway } from '../support/hooks.ts';

const open = useBrowser();
const gateway = useGateway();

async function selecting(type) {
  const explorer = await open(gateway);
  if (type !== 'person') await explorer.expand('a person');
  await explorer.step(`Select a ${type}`);
  return explorer;
}

test("Table 1's query", async () => {
  const explorer = await selecting('person');
  await explorer.expand('birth');
  await explorer.tick('birth › year', '1601');
  await explorer.focusOn('birth');
  await explorer.step('Go to place');
  await explorer.step('Name it to compare later');
  await explorer.tick('in', 'England');
  await explorer.focusOn('1601');
  await explorer.step('Add an alternative');
  await explorer.pick('1649');
  await explorer.focusOn('person');
  await explorer.expand('parent', 'father', 'father › birth');
  await explorer.step('Go to father › birth › place');
  expect(await explorer.page.locator('.showing').textContent()).toContain(
    'the place of the birth of the father of each matching person',
  );
  await explorer.step('Negate');
  await explorer.step('Select ?X');
  await explorer.focusOn('person');
  expect([explorer.lisql, await explorer.items()]).toEqual([TABLE_1, ['Josiah Thornbury']]);
});

test('visualization: how many men are there?', async () => {
  const explorer = await open(gateway);
  await explorer.expand('a person');
  const { count } = await gateway.place('a man', 'count { value }');
  expect(await explorer.page.locator('.offer', { hasText: 'a man' }).locator('.count').textContent()).toBe(
    String(count.value),
  );
});

test('selection: which women are named Mary?', async () => {
  const explorer = await selecting('woman');
  await explorer.tick('firstname', 'Mary');
  expect([explorer.lisql, await explorer.items()]).toEqual([
    'a woman and firstname : "Mary"',
    expect.arrayContaining(['Mary Thornbury']),
  ]);
});

test('path: which man has a father married to Alice Penhallow?', async () => {
  const explorer = await selecting('man');
  await explorer.expand('parent', 'father');
  await explorer.tick('father › spouse', 'Alice Penhallow');
  expect([explorer.lisql, await explorer.items()]).toEqual([
    'a man and father : spouse : Alice_Penhallow',
    expect.arrayContaining(['Giles Thornbury']),
  ]);
});

test('disjunction: which women have one of two mothers?', async () => {
  const explorer = await selecting('woman');
  await explorer.expand('parent');
  for (const mother of ['Alice Penhallow', 'Judith Larkspur']) await explorer.tick('mother', mother);
  expect([explorer.lisql, await explorer.items()]).toEqual([
    'a woman and mother : (Alice_Penhallow or Judith_Larkspur)',
    expect.arrayContaining(['Mary Thornbury', 'Susanna Thornbury']),
  ]);
});

test('negation: which women have a mother who died elsewhere than at Ashby Hall?', async () => {
  const explorer = await selecting('woman');
  await explorer.expand('parent', 'mother', 'mother › death');
  await explorer.step('Go to mother › death › place');
  await explorer.step('Negate');
  await explorer.pick('Ashby Hall');
  await explorer.focusOn('woman');
  expect(explorer.lisql).toBe('a woman and mother : death : place : not Ashby_Hall');
});

test('inverse: who was born in the same place as Edmund Thornbury?', async () => {
  const explorer = await selecting('person');
  await explorer.expand('birth', 'birth › place', 'birth › place › place of');
  await explorer.step('Go to birth › place › place of › birth of');
  await explorer.pick('Edmund Thornbury');
  await explorer.focusOn('person');
  expect([explorer.lisql, await explorer.items()]).toEqual([
    'a person and birth : place : place of birth of Edmund_Thornbury',
    expect.arrayContaining(['Ambrose Thornbury']),
  ]);
});

test('cycle: who has the first name of a parent?', async () => {
  const explorer = await selecting('person');
  await explorer.step('Go to firstname');
  await explorer.step('Name it to compare later');
  await explorer.focusOn('person');
  await explorer.expand('parent');
  await explorer.step('Go to parent › firstname');
  await explorer.step('Select ?X');
  await explorer.focusOn('person');
  expect(explorer.lisql).toBe('a person and firstname : ?X and parent : firstname : ?X');
});
