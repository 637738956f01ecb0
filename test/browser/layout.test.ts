// Where things stand on the screen, and where the keyboard's focus goes.
import { expect, test } from '@jest/globals';
import { useBrowser, useRecords } from '../support/browser-hooks.ts';
import { useGateway } from '../support/hooks.ts';

const open = useBrowser();
const records = useRecords();

const LONG_NAME =
  'View of the harbour at low tide, with two fishing boats drawn up on the sand and a heron in the reeds';
const MEASURES = ['height', 'width', 'depth', 'weight', 'value', 'age', 'shelf', 'room'];
const gallery = useGateway(
  `${[1, 2, 3].map((i) => `:work${i} a :work ; rdfs:label "${LONG_NAME} ${i}" ; ${MEASURES.map((name) => `:${name}_in_the_catalogue ${i}`).join(' ; ')} .`).join('\n')}
  :north a :museum ; :shows :Ada, :Bo . :south a :museum ; :shows :Ada . :east a :museum ; :shows :Bo .`,
  { warm: 'on' },
);
const works = (columns) => [
  ['lisql', 'a work'],
  ...MEASURES.slice(0, columns).map((name) => ['column', `${name}_in_the_catalogue : ?`]),
];
const PHONE = { viewport: { width: 360, height: 740 } };

/** Whether the element is what a user sees at its centre. */
const isInSight = (locator) =>
  locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });

test.each([
  ['a desktop', 1000],
  ['a phone', 360],
])('on %s, the names keep their heading and footer when the table scrolls sideways', async (_, width) => {
  const { page } = await open(gallery, works(MEASURES.length), { viewport: { width, height: 1400 } });
  const frame = page.locator('.table-frame');
  await frame.evaluate((element) => element.scrollTo({ left: element.scrollWidth }));
  expect(await frame.evaluate((element) => element.scrollLeft)).toBeGreaterThan(100);
  for (const part of ['thead', 'tbody', 'tfoot']) {
    const cell = page.locator(`${part} th`).first();
    expect([part, (await cell.boundingBox()).x, await isInSight(cell)]).toEqual([
      part,
      (await frame.boundingBox()).x,
      true,
    ]);
  }
});

test('on a phone, the names stay in sight after a filter has added a column', async () => {
  const explorer = await open(records, { lisql: 'a Song' }, PHONE);
  await explorer.click(explorer.button('Filters'));
  await explorer.tick('track of › genre', 'jazz');
  await explorer.button('Show 12 items').click();
  await explorer.page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(await isInSight(explorer.page.locator('tbody th a').first())).toBe(true);
});

test('a long name is whole beside columns of short values', async () => {
  const { page } = await open(gallery, works(4));
  const name = page.locator('tbody th a').first();
  expect(await name.evaluate((link) => link.scrollHeight - link.clientHeight)).toBe(0);
  const widths = await page.locator('thead th').evaluateAll((heads) => heads.map((head) => head.clientWidth));
  expect(widths[0]).toBeGreaterThan(1.5 * Math.max(...widths.slice(1)));
});

test.each([
  ['tick', 'Ada', 'leaveOut', 'Bo'],
  ['leaveOut', 'Bo', 'tick', 'Ada'],
])('one value but not another: %s %s, then %s %s', async (first, one, second, other) => {
  const explorer = await open(gallery, { lisql: 'a museum' });
  await explorer[first]('shows', one);
  await explorer[second]('shows', other);
  expect(await explorer.items()).toEqual(['south']);
});

test('after a tick, a value that all the items have cannot be left out, and lights no row', async () => {
  const explorer = await open(records, { lisql: 'a Song' });
  await explorer.tick('track of › artist', 'Moth Parliament');
  const box = explorer.box('track of › artist');
  const labels = await box
    .getByRole('button', { name: /^Leave out/ })
    .evaluateAll((all) => all.map((one) => one.ariaLabel));
  expect([labels.length, labels.includes('Leave out Moth Parliament')]).toEqual([4, false]);
  await box.getByText('Moth Parliament').hover();
  await explorer.page.waitForTimeout(500);
  expect(await explorer.page.locator('tr.lit').count()).toBe(0);
});

const focused = ({ page }) => page.evaluate('document.activeElement.ariaLabel ?? document.activeElement.textContent');

test('after ×, the focus stays in the part of the page where the button was', async () => {
  const explorer = await open(records, { lisql: 'a Song and writer : Odile_Marrowby' });
  const pressWithKeyboard = (button) => explorer.navigate(() => button.press('Enter'));
  await pressWithKeyboard(explorer.button('Remove the column length'));
  expect(await focused(explorer)).toBe('Results');
  await pressWithKeyboard(explorer.page.getByRole('button', { name: /^Remove .*Odile/ }));
  expect(await focused(explorer)).toBe('Query');
});

test("Back from an item's page returns the focus to its row", async () => {
  const explorer = await open(records, { lisql: 'a Song' });
  const name = (await explorer.items())[20];
  await explorer.visit(name);
  await explorer.navigate(() => explorer.page.goBack());
  expect(await focused(explorer)).toBe(name);
  await explorer.navigate(() => explorer.page.keyboard.press('Enter'));
  await explorer.navigate(() => explorer.link('Back to the results').press('Enter'));
  expect(await focused(explorer)).toBe(name);
});

test('the first tab stop leads to the first row, and the results have one that leads to the filters', async () => {
  const explorer = await open(records, { lisql: 'a Song' });
  await explorer.page.keyboard.press('Tab');
  await explorer.page.keyboard.press('Enter');
  expect(await focused(explorer)).toBe((await explorer.items())[0]);
  await explorer.button('Skip to the filters').press('Enter');
  expect(await focused(explorer)).toBe('Filters');
});
