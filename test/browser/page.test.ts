import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import axe from 'axe-core';
import { useBrowser } from '../support/browser-hooks.ts';
import { capped, eventually, things } from '../support/fake-endpoint.ts';
import { TABLE_1 } from '../support/genealogy.ts';
import { useGateway, useRemote } from '../support/hooks.ts';

const open = useBrowser();
const startRemote = useRemote();
const gateway = useGateway();
const hostile = useGateway(
  '<javascript:alert(1)> a :thing ; rdfs:label "<img src=x onerror=alert(1)>" ; :note "=1+1" .',
);

test.each([
  ['light', 1400],
  ['dark', 1400],
  ['light', 360],
])('in %s at %i pixels, axe finds nothing serious and nothing overflows', async (colorScheme, width) => {
  const explorer = await open(
    gateway,
    { lisql: 'a person and birth : place : in England' },
    { colorScheme, viewport: { width, height: 900 } },
  );
  const { page } = explorer;
  await explorer.expand('birth');
  await explorer.openBox('birth › year');
  await explorer.button('SPARQL and GraphQL').click();
  await page
    .getByRole('checkbox', { name: /as an example/ })
    .first()
    .check();
  await explorer.settle();
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  expect(
    violations
      .filter(({ impact }) => ['serious', 'critical'].includes(impact))
      .map(({ id, nodes }) => [id, nodes[0].html]),
  ).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
});

test('Back, Forward and reload keep the place', async () => {
  const explorer = await open(gateway, { lisql: TABLE_1, focus: 14 });
  await explorer.focusOn('person');
  for (const [move, items] of [
    ['goBack', ['Giles Thornbury']],
    ['reload', ['Giles Thornbury']],
    ['goForward', ['Josiah Thornbury']],
  ]) {
    await explorer.page[move]();
    await eventually(async () => expect(await explorer.items()).toEqual(items));
  }
});

test('pointing at a part of the query previews it, and the keyboard follows it', async () => {
  const explorer = await open(gateway, { lisql: 'Josiah_Thornbury and parent : ?' });
  await explorer.page.locator('.query-text').getByText('parent').focus();
  await explorer.page.getByText('Click to list the parent of each match (2 items).').waitFor();
  await explorer.page.keyboard.press('Enter');
  await eventually(async () => expect(await explorer.items()).toEqual(['Giles Thornbury', 'Hester Oakenshaw']));
});

test('a typed query shows its error in place, and an empty one its repairs', async () => {
  const explorer = await open(gateway);
  const type = async (text) => {
    await explorer.page.getByLabel('Query as text').fill(text);
    await explorer.button('Run').click();
  };
  await explorer.button('Edit as text').click();
  await type('a woman and ) x');
  expect(await explorer.page.locator('.editor mark').textContent()).toBe(')');
  await type('a woman and Josiah_Thornbury');
  await explorer.step('Give up a woman');
  expect(await explorer.items()).toEqual(['Josiah Thornbury']);
});

test('items and values light each other up, and a bar of the histogram selects its range', async () => {
  const explorer = await open(gateway, { lisql: 'Josiah_Thornbury or Edmund_Thornbury' });
  const { page } = explorer;
  await explorer.expand('birth');
  await explorer.openBox('birth › year');
  await page.getByRole('row', { name: /Josiah/ }).hover();
  expect(await page.locator('.offer.lit').textContent()).toContain('1649');
  await page.getByRole('checkbox', { name: '1601' }).hover();
  expect(await page.locator('tr.lit').textContent()).toBe('Edmund Thornbury1601');
  await explorer.follow(page.locator('.histogram button').last());
  expect(await explorer.items()).toEqual(['Josiah Thornbury']);
});

test('keyword, language, order and examples', async () => {
  const explorer = await open(gateway, { lisql: 'a country' });
  const { page } = explorer;
  await page.getByLabel('Language of labels').selectOption('fr');
  await page.getByLabel('Order').selectOption('LABEL');
  await eventually(async () =>
    expect(await explorer.items()).toEqual(['Amérique', 'Angleterre', 'France', 'pays de Galles']),
  );
  await page.getByLabel('Keyword').fill('nowhere');
  await explorer.button('Add to query').click();
  expect(await page.getByRole('alert').textContent()).toContain('nowhere');
  for (const name of ['France', 'Angleterre']) await page.getByLabel(`Take ${name} as an example`).check();
  await explorer.step('Find more like these 2');
  expect(explorer.lisql).toBe('a country and part : ? and rdfs:label : ?');
});

test('the GraphQL operation on show gives the items', async () => {
  const explorer = await open(gateway, {
    lisql: 'firstname : "Josiah" and lastname : "Thornbury" and father : ?',
    focus: 6,
  });
  await explorer.button('SPARQL and GraphQL').click();
  const { place } = await gateway.data(await explorer.page.getByRole('textbox', { name: 'GraphQL' }).inputValue());
  expect(place.items.nodes.map(({ label }) => label)).toEqual(['Giles Thornbury']);
});

test('data is text, on the page and in the download', async () => {
  const explorer = await open(hostile, { lisql: 'a thing' });
  const { page } = explorer;
  await explorer.openBox('note');
  expect(await explorer.items()).toEqual(['<img src=x onerror=alert(1)>']);
  expect(await page.locator('main img, main a').count()).toBe(0);
  const [download] = await Promise.all([page.waitForEvent('download'), explorer.button('Download CSV').click()]);
  expect(readFileSync(await download.path(), 'utf8')).toBe(
    '\uFEFFlabel,value,note\r\n<img src=x onerror=alert(1)>,javascript:alert(1),"\'=1+1"\r\n',
  );
  expect((await fetch(hostile.origin)).headers.get('content-security-policy')).toMatch(
    /^default-src 'none'; script-src 'self';/,
  );
});

test('a panel fails alone and can be retried, and a late answer is dropped', async () => {
  const explorer = await open(gateway, { lisql: 'a area' });
  const { page } = explorer;
  const held = [];
  const isItems = (route, lisql) =>
    route.request().postData().includes('query Items') &&
    route.request().postDataJSON().variables.lisql.endsWith(lisql);
  await page.route('**/graphql', (route) =>
    isItems(route, 'a town') ? held.push(route) : isItems(route, 'a country') ? route.abort() : route.continue(),
  );
  await explorer.button('Select a town').click();
  await eventually(() => expect(held).toHaveLength(1));
  await page.goBack();
  await explorer.step('Select a country');
  expect(await explorer.region('Facets').getByRole('alert').count()).toBe(0);
  await held[0].continue().catch(() => {});
  await page.unroute('**/graphql');
  await explorer.button('Retry', explorer.region('Items')).click();
  await eventually(async () => expect(await explorer.items()).toEqual(['America', 'England', 'France', 'Wales']));
});

test('what is partial says so', async () => {
  const remote = await startRemote(things(60), {}, { fault: capped(4) });
  const explorer = await open(remote.gateway, { lisql: 'a thing' });
  expect(await explorer.region('Items').textContent()).toContain('This list is partial');
  await explorer.page.route('**/graphql', (route) =>
    route.request().postData().includes('query Count')
      ? route.fulfill({ json: { data: { place: { count: { value: 200, exact: false } } } } })
      : route.continue(),
  );
  await explorer.page.reload();
  expect(await explorer.region('Items').getByRole('heading').textContent()).toBe('200+ items');
});
