import { expect, test } from '@jest/globals';
import { useBrowser, useRecords } from '../support/browser-hooks.ts';
import { eventually } from '../support/fake-endpoint.ts';
import { useGateway } from '../support/hooks.ts';

const open = useBrowser();
const gateway = useRecords();

const members = (count, triples) => Array.from({ length: count }, (_, i) => triples(i)).join('\n');
const lopsided = useGateway(
  `:hub a :land .
  ${members(9, () => '[] a :figure ; :about :hub .')}
  ${members(13, (kind) => members(2, (i) => `:thing${kind}_${i} a :kind${kind} .`))}`,
  { warm: 'on' },
);

test('the main kinds include a small central one, and no large one without names', async () => {
  const kinds = await (await open(lopsided)).page.locator('.kind h3').allTextContents();
  expect([kinds.length, kinds.includes('Land'), kinds.includes('Figure')]).toEqual([12, true, false]);
});

test('a new range replaces the old, whether typed or clicked', async () => {
  const explorer = await open(gateway, { lisql: 'a Album' });
  await explorer.setRange('released', '1971', '1974');
  await explorer.setRange('released', '1990', '');
  expect([explorer.lisql, await explorer.total()]).toEqual(['a Album and released : during >= 1990', '4 items']);
  await explorer.follow(explorer.box('released').locator('.bar').first());
  expect(await explorer.items()).toContain('Low Tide Letters');
  expect(explorer.lisql).not.toContain('1990');
  await explorer.press('Clear');
  expect(explorer.lisql).toBe('a Album');
});

test('a range without items, or an unreadable one, is refused and stays in its fields', async () => {
  const explorer = await open(gateway, { lisql: 'a Album' });
  await explorer.typeRange('released', '1980', '1989');
  expect(await explorer.page.getByRole('alert').textContent()).toContain('in that range');
  await explorer.typeRange('released', 'the sixties', '');
  expect(await explorer.box('released').getByRole('alert').textContent()).toContain('“the sixties” is not a year');
  expect(await explorer.box('released').getByLabel('From').inputValue()).toBe('the sixties');
  expect(explorer.lisql).toBe('a Album');
});

test('a histogram shows its gap, and it and the table light each other up', async () => {
  const explorer = await open(gateway, { lisql: 'a Album', view: 'table' });
  const { page } = explorer;
  const box = await explorer.openBox('released');
  const gap = await box.locator('.gap').last().boundingBox();
  const bar = await box.locator('.bar').last().boundingBox();
  expect(gap.width).toBeGreaterThan(1.5 * bar.width);

  await box.locator('.bar').last().hover();
  await eventually(async () => expect(await page.locator('tr.lit th').allTextContents()).toContain('Wool Majority'));
  await explorer.openBox('genre');
  await page.getByRole('row', { name: /Root Cellar/ }).hover();
  expect(await page.locator('.row.lit label').allTextContents()).toEqual(['Velvet Turnip', 'rock']);
});

test('Enter keeps what is called by the words, and the totals follow', async () => {
  const explorer = await open(gateway, { lisql: 'a Country', column: 'population : ?' });
  await explorer.search('arrow');
  await explorer.navigate(() => explorer.page.keyboard.press('Enter'));
  expect([await explorer.total(), (await explorer.items()).sort()]).toEqual(['2 items', ['Dunmarrow', 'Farrowgate']]);
  expect((await explorer.rows('tfoot'))[0][1]).toContain('sum 6,060,000');
  await explorer.follow(explorer.page.getByRole('button', { name: /^Remove .*arrow/ }));
  expect(await explorer.total()).toBe('7 items');
});

test('the search box works by keyboard, ignores accents, and looks elsewhere if nothing here matches', async () => {
  const explorer = await open(gateway, { lisql: 'a Song' });
  const { keyboard } = explorer.page;
  await keyboard.press('/');
  await keyboard.type('zoe');
  await explorer.settle();
  await keyboard.press('ArrowDown');
  await explorer.navigate(() => keyboard.press('Enter'));
  expect(explorer.lisql).toBe('a Song and writer : Zoë_Fenwhistle');

  await explorer.search('gullwick');
  await explorer.follow(explorer.suggestions('City Gullwick open its page'));
  expect(explorer.parameters.get('item')).toBe('Gullwick');
});

test('Enter on the first screen forgives, lists things best first, and marks where they have the words', async () => {
  const explorer = await open(gateway);
  const submit = async (words) => {
    await explorer.search(words);
    await explorer.navigate(() => explorer.page.keyboard.press('Enter'));
  };
  const marked = (within) => explorer.page.locator(`tbody ${within} mark`).allTextContents();
  await submit('farrow,');
  expect((await explorer.page.locator('tbody .item').allTextContents()).slice(0, 2)).toEqual(['Farrow', 'Farrowgate']);
  expect((await marked('.item')).slice(0, 2)).toEqual(['Farrow', 'Farrowgate']);
  expect((await marked('.snippet')).join()).toContain('Farrow');
  await explorer.visit('Start over');
  await submit('psychedleia');
  expect(await explorer.items()).toEqual(['Bitter Orange', 'Frost Sweetened', 'Shortwave Breakfast']);
});

test('a text that names several things is suggested as one step', async () => {
  const explorer = await open(gateway);
  await explorer.search('jazz albums');
  await explorer.follow(explorer.suggestions(/^Together /).first());
  expect(explorer.lisql).toBe('a Album and genre : "jazz"');
});

test('words that match nothing are refused', async () => {
  const explorer = await open(gateway, { lisql: 'a Song' });
  await explorer.search('"nowhere\\');
  await explorer.page.keyboard.press('Enter');
  expect(await explorer.page.getByRole('alert').textContent()).toBe('Nothing here matches “"nowhere\\”.');
  expect(explorer.lisql).toBe('a Song');
});

test('a word of the sentence previews what it stands for, and then lists and marks it', async () => {
  const explorer = await open(gateway, { lisql: 'a Album and genre : "jazz" and artist : ?' });
  const { page } = explorer;
  await explorer.link('artist', page.locator('.sentence')).focus();
  await page.getByText('Click to list 2 items that this stands for.').waitFor();
  await explorer.navigate(() => page.keyboard.press('Enter'));
  expect(await explorer.items()).toEqual(['Marmalade Signal', 'The Quiet Anvils']);
  expect((await page.locator('.focused').allTextContents()).join('')).toContain('artist');
  expect(await page.locator('.focus-note mark').textContent()).toMatch(/artist of an album/);

  await explorer.follow(page.getByRole('button', { name: /^Remove .*jazz/ }));
  expect([explorer.lisql, await explorer.total()]).toEqual(['a Album and artist : ?', '5 items']);
});

test('the editor completes, shows an error in place, and runs', async () => {
  const explorer = await open(gateway, { lisql: 'a Album' });
  const { page } = explorer;
  await explorer.click(explorer.button('LISQL'));
  const editor = page.getByRole('textbox', { name: 'Query as text' });
  await editor.pressSequentially(' and artist : turn');
  await page.getByRole('option', { name: /^Velvet_Turnip/ }).click();
  await editor.pressSequentially(' )');
  await explorer.button('Run').click();
  expect(await page.locator('.problem mark').textContent()).toBe(')');
  await page.keyboard.press('Backspace');
  await explorer.navigate(() => page.keyboard.press('Enter'));
  expect([explorer.lisql, await explorer.total()]).toEqual(['a Album and artist : Velvet_Turnip', '4 items']);
});

test('an empty result offers hints and repairs', async () => {
  const slip = await open(gateway, { lisql: 'a album' });
  await slip.visit('Every album 16 items');
  expect(slip.lisql).toBe('a Album');

  const clash = await open(gateway, { lisql: 'a Band and a City' });
  await clash.visit('Every band 5 items');
  expect(clash.lisql).toBe('a Band');
});

test('the GraphQL operation on show gives the items', async () => {
  const explorer = await open(gateway, { lisql: 'Estuary and genre : "rock" and artist : ?', focus: 5 });
  await explorer.click(explorer.button('LISQL'));
  await explorer.click(explorer.button('SPARQL and GraphQL'));
  const { place } = await gateway.data(await explorer.page.getByRole('textbox', { name: 'GraphQL' }).inputValue());
  expect(place.items.nodes.map(({ label }) => label)).toEqual(['The Paper Herons']);
});

test('a summary groups many numbers into ranges, in their order', async () => {
  const explorer = await open(gateway, { lisql: 'a Song', view: 'summary', group: 'length : ?' });
  const rows = await explorer.rows();
  const starts = rows.map(([range]) => Number(/\d+/.exec(range)[0]));
  expect(starts).toEqual(starts.toSorted((a, b) => a - b));
  expect(rows.length).toBeLessThan(25);
  expect(rows.reduce((sum, [, count]) => sum + Number(count), 0)).toBe(64);
});

const RANDOM_CLICKS = 60;

test('random clicks never reach an empty result or an error', async () => {
  const explorer = await open(gateway, { lisql: 'a Album' });
  const { page } = explorer;
  const controls = page.locator('main :is(a[href^="?"], button, .values input):not(.download *):visible');
  let seed = 1;
  for (let click = 0; click < RANDOM_CLICKS; click++) {
    seed = (seed * 48_271) % 2_147_483_647;
    await controls.nth(seed % (await controls.count())).dispatchEvent('click');
    await explorer.settle();
    expect([page.url(), await page.locator('.no-items, .loaded > .problem').allTextContents()]).toEqual([
      page.url(),
      [],
    ]);
  }
}, 300_000);
