// Questions with numbers in them, asked by clicks.
import { beforeAll, expect, test } from '@jest/globals';
import { useBrowser } from '../support/browser-hooks.ts';
import { useGateway } from '../support/hooks.ts';

const SHELVES = `
:Atlas a :Album ; :artist :Ida ; :track :t1 , :t2 , :t3 , :t4 .
:Brine a :Album ; :artist :Ida ; :track :t1 , :t2 , :t5 .
:Coda a :Album ; :artist :Tam ; :track :t5 .
:Dune a :Album ; :artist :Ida .
:t1 :length 60 . :t2 :length 120 . :t3 :length 30 . :t4 :length 30 . :t5 :length 600 .`;

const open = useBrowser();
const gateway = useGateway(SHELVES, { warm: 'on' });
beforeAll(() => gateway.dataset.idle());

const albums = (parameters = {}) => open(gateway, { lisql: 'a Album', view: 'table', ...parameters });

async function typeRange(explorer, within, from, button) {
  await within.getByLabel(/^from/i).fill(from);
  await explorer.press(button, within);
}

test('albums with at least three tracks', async () => {
  const explorer = await albums();
  expect(await explorer.button('How many', await explorer.openBox('artist')).count()).toBe(0);
  await explorer.click(explorer.button('How many', await explorer.openBox('track')));
  const howMany = explorer.region('How many: track');
  await typeRange(explorer, howMany, '3', 'Apply');
  expect(explorer.lisql).toBe('a Album and where count(track : ?) >= 3');
  expect(await explorer.sentence()).toBe('Every album with at least 3 tracks');
  expect(await explorer.items()).toEqual(['Atlas', 'Brine']);

  await explorer.press('0: 1 item', howMany);
  expect(await explorer.items()).toEqual(['Dune']);
  await explorer.press('Any number', howMany);
  expect(explorer.lisql).toBe('a Album');
});

test('a sum is a column that sorts, is exported and can be filtered by', async () => {
  const explorer = await albums({ column: '' });
  await explorer.click(explorer.button('Columns'));
  await explorer.click(explorer.button('Sum'));
  await explorer.pick('track › length');
  await explorer.page.keyboard.press('Escape');
  await explorer.visit('Sort by track › length (sum)');
  expect(await explorer.rows()).toEqual([
    ['Brine', '780'],
    ['Coda', '600'],
    ['Atlas', '240'],
    ['Dune', ''],
  ]);
  expect((await explorer.download()).text).toMatch(/\(sum\)\s+Brine,\S+,780\s/);
  await typeRange(explorer, explorer.region('track › length (sum)'), '600', 'Apply');
  expect(await explorer.items()).toEqual(['Brine', 'Coda']);
});

test('a calculated column is typed with completions', async () => {
  const explorer = await albums({ column: '' });
  const { page } = explorer;
  await explorer.click(explorer.button('Columns'));
  await explorer.click(explorer.button('Calculate a column…'));
  await page.getByRole('textbox', { name: 'Formula' }).pressSequentially('sum(tra');
  await page.getByRole('option', { name: /^track :/ }).click();
  await page.getByRole('option', { name: /^length :/ }).click();
  await page.keyboard.type('?) / ');
  await explorer.button('Add').click();
  expect(await page.getByRole('alert').textContent()).toContain('Expected a number');
  await page.keyboard.type('60');
  await explorer.press('Add');
  expect(explorer.parameters.getAll('column')).toEqual(['sum(track : length : ?) / 60']);
  expect(await explorer.rows()).toEqual([
    ['Atlas', '4'],
    ['Brine', '13'],
    ['Coda', '10'],
    ['Dune', ''],
  ]);
});

test.each([
  [{}, '2', [['Ida', '3']]],
  [
    { of: 'track : length : ?', stat: 'sum' },
    '500',
    [
      ['Ida', '840'],
      ['Tam', '600'],
    ],
  ],
])('the groups of a summary %j are kept by their figure, and become the list', async (parameters, from, rows) => {
  const explorer = await albums({ view: 'summary', group: 'artist : ?', ...parameters });
  await typeRange(explorer, explorer.page.getByRole('form', { name: 'Keep groups' }), from, 'List these groups');
  expect((await explorer.rows()).map((cells) => [cells[0], cells.at(-1)])).toEqual(rows);
});
