import { expect, test } from '@jest/globals';
import { useBrowser, useRecords } from '../support/browser-hooks.ts';
import { eventually } from '../support/fake-endpoint.ts';
import { TABLE_1 } from '../support/genealogy.ts';
import { useGateway } from '../support/hooks.ts';

const open = useBrowser();
const records = useRecords();
const genealogy = useGateway();
const mounted = useRecords({ home: 'a Band', basePath: '/data/records' });

test('reload, Back and a shared link keep the boxes, the columns, the order and the page', async () => {
  const explorer = await open(records, { lisql: 'a Song' });
  const { page } = explorer;
  await explorer.openBox('track of › genre');
  await explorer.press('Remove the column writer');
  await explorer.visit('Sort by length');
  await explorer.navigate(async () => {
    await page.getByRole('spinbutton', { name: 'Page' }).fill('99');
    await page.keyboard.press('Enter');
  });
  expect([explorer.parameters.get('sort'), explorer.parameters.get('page')]).toEqual(['-length : ?', '3']);
  const viewOf = async (one) => [await one.rows('thead'), await one.rows(), await one.page.locator('.box').count()];
  const view = await viewOf(explorer);
  const [[titles], rows, boxes] = view;
  expect([titles, rows.length, boxes]).toEqual([['Item', 'length', 'track of', 'track of › genre'], 14, 4]);

  expect(await viewOf(await open(records, explorer.parameters))).toEqual(view);
  await page.reload();
  await explorer.settle();
  expect(await viewOf(explorer)).toEqual(view);
  await explorer.follow(page.locator('tbody th a').first());
  await explorer.navigate(() => page.goBack());
  expect(await viewOf(explorer)).toEqual(view);
});

test('a link with only a query, a focus and a language lists the items at that focus', async () => {
  const explorer = await open(genealogy, { lisql: TABLE_1, focus: 14 });
  expect(await explorer.items()).toEqual(['Giles Thornbury']);
  await explorer.visit('Back to the whole sentence');
  expect(await explorer.items()).toEqual(['Josiah Thornbury']);
  await explorer.page.goBack();
  await eventually(async () => expect(await explorer.items()).toEqual(['Giles Thornbury']));

  const french = await open(genealogy, { lisql: 'a country', focus: 0, lang: 'fr' });
  expect(await french.items()).toEqual(['Amérique', 'Angleterre', 'France', 'pays de Galles']);
  await french.navigate(() => french.page.getByLabel('Language of labels').selectOption('en'));
  expect(await french.items()).toEqual(['America', 'England', 'France', 'Wales']);
});

test('a link to "?" lists every node', async () => {
  const { count } = await records.place('?', 'count { value }');
  expect(await (await open(records, { lisql: '?', focus: 0 })).total()).toBe(`${count.value} items`);
});

test("under a base path, a link without a query opens the operator's home", async () => {
  const explorer = await open({ origin: `${mounted.origin}/data/records` });
  expect(await explorer.total()).toBe('5 items');
  await explorer.visit('Start over');
  await explorer.visit('City');
  await explorer.visit('Map');
  await explorer.region('Map').locator('.dot').first().waitFor();
  expect(new URL(explorer.page.url()).pathname).toBe('/data/records/');
});

test('a link that makes no sense says why, and leaves a way on', async () => {
  const badColumn = await open(records, { lisql: 'a Band', column: 'a Band' });
  expect(await badColumn.page.getByRole('alert').textContent()).toContain('ends in "?"');
  await badColumn.visit('Show the table without columns');
  expect(await badColumn.items()).toHaveLength(5);

  const badItem = await open(records, { item: 'Nobody' });
  expect(await badItem.page.getByRole('heading').textContent()).toBe('This data has nothing called Nobody.');

  const badFocus = await open(records, { lisql: 'a Band', focus: 7 });
  await badFocus.press('Run');
  expect(await badFocus.total()).toBe('5 items');
});
