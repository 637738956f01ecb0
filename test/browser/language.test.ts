// The questions of the papers, which need the whole language. Each query is built from the first screen by clicks.
import { expect, test } from '@jest/globals';
import { useBrowser } from '../support/browser-hooks.ts';
import { TABLE_1 } from '../support/genealogy.ts';
import { useGateway } from '../support/hooks.ts';

const open = useBrowser();
const gateway = useGateway();

async function listing(kind) {
  const explorer = await open(gateway);
  await explorer.follow(explorer.page.getByRole('link', { name: new RegExp(`^${kind}\\b`, 'i') }));
  return explorer;
}

const backToTheWhole = (explorer) => explorer.visit('Back to the whole sentence');

test("Table 1's query", async () => {
  const explorer = await listing('person');
  await explorer.listValues('birth');
  await explorer.click(explorer.button('Single values', await explorer.openBox('year')));
  for (const year of ['1601', '1649']) await explorer.tick('year', year);
  await explorer.listValues('place');
  await explorer.change('Name these to compare later');
  await explorer.tick('in', 'England');
  await backToTheWhole(explorer);
  await explorer.listValues('father › birth › place');
  await explorer.change('Choose some to leave out');
  expect(await explorer.page.locator('.focus-note').textContent()).toContain('The query leaves these out');
  await explorer.narrowTo('X');
  await backToTheWhole(explorer);
  expect([explorer.lisql, await explorer.items()]).toEqual([TABLE_1, ['Josiah Thornbury']]);
});

test('path: which man has a father married to Alice Penhallow?', async () => {
  const explorer = await listing('man');
  await explorer.tick('father › spouse', 'Alice Penhallow');
  expect(explorer.lisql).toBe('a man and father : spouse : Alice_Penhallow');
  expect(await explorer.items()).toContain('Giles Thornbury');
});

test('disjunction: which women have one of two mothers?', async () => {
  const explorer = await listing('woman');
  for (const mother of ['Alice Penhallow', 'Judith Larkspur']) await explorer.tick('mother', mother);
  expect(explorer.lisql).toBe('a woman and mother : (Alice_Penhallow or Judith_Larkspur)');
  await explorer.press('Remove “Alice Penhallow”');
  expect(explorer.lisql).toBe('a woman and mother : Judith_Larkspur');
});

test('an alternative of any form: what is a county, or else a country?', async () => {
  const explorer = await listing('county');
  await explorer.change('Add an alternative');
  await explorer.narrowTo('country');
  await backToTheWhole(explorer);
  expect(explorer.lisql).toBe('a county or a country');
});

test('negation: which women have a mother who died elsewhere than at Ashby Hall?', async () => {
  const explorer = await listing('woman');
  await explorer.listValues('mother › death › place');
  await explorer.change('Choose some to leave out');
  await explorer.keepOnly('Ashby Hall');
  await backToTheWhole(explorer);
  expect(explorer.lisql).toBe('a woman and mother : death : place : not Ashby_Hall');
});

test('the opposite shows at once what is left', async () => {
  const explorer = await open(gateway, { lisql: 'a country and England', focus: 2 });
  await explorer.change('Ask for the opposite');
  expect(await explorer.items()).toEqual(['America', 'France', 'Wales']);
});

test('inverse: who was born in the same place as Edmund Thornbury?', async () => {
  const explorer = await listing('person');
  await explorer.tick('birth › place › place of › birth of', 'Edmund Thornbury');
  expect(explorer.lisql).toBe('a person and birth : place : place of birth of Edmund_Thornbury');
  expect(await explorer.items()).toContain('Ambrose Thornbury');
});

test('cycle: who has the first name of a parent?', async () => {
  const explorer = await listing('person');
  await explorer.listValues('firstname');
  await explorer.change('Name these to compare later');
  await backToTheWhole(explorer);
  await explorer.listValues('parent › firstname');
  await explorer.narrowTo('X');
  await backToTheWhole(explorer);
  expect(explorer.lisql).toBe('a person and firstname : ?X and parent : firstname : ?X');
});

test('a hierarchy opens level by level', async () => {
  const explorer = await listing('town');
  await explorer.click(explorer.button('Below England', await explorer.openBox('in')));
  await explorer.tick('in', 'Kent');
  expect(await explorer.items()).toEqual(['Hopsted', 'Marling Green']);
});

test('examples give what they have in common', async () => {
  const explorer = await open(gateway, { lisql: 'a area' });
  for (const name of ['America', 'England']) await explorer.page.getByLabel(`Select ${name}`).check();
  await explorer.press('Find more like these 2');
  expect(await explorer.items()).toEqual(['America', 'England', 'France', 'Wales']);
});
