// Ten kinds of question, each answered from the first screen by clicks and the one search box.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { RECORDS, useBrowser, useRecords } from '../support/browser-hooks.ts';

const open = useBrowser();
const gateway = useRecords();

/** Read from the file's text, so that the gateway has no part in what is expected of it. */
const SONGS = [
  ...readFileSync(RECORDS, 'utf8').matchAll(/a :Song ; rdfs:label "(.+)" ; :length (\d+) ; :writer (.+) \./g),
]
  .map(([, title, length, writers]) => ({
    title,
    length: Number(length),
    writers: writers.replaceAll(':', '').replaceAll('_', ' ').split(', ').sort(),
  }))
  .sort((a, b) => b.length - a.length);

async function listing(kind) {
  const explorer = await open(gateway);
  await explorer.visit(kind);
  return explorer;
}

test('what is in this data?', async () => {
  const { page, region, link } = await open(gateway);
  expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe('Lantern Records (fictional)');
  expect(await page.locator('.size').textContent()).toMatch(/^111 things of 6 kinds, described by \d+ properties$/);
  const kinds = region('Main kinds');
  expect(await kinds.getByRole('heading', { level: 3 }).allTextContents()).toEqual([
    'Album',
    'Song',
    'City',
    'Country',
    'Songwriter',
    'Band',
  ]);
  expect(await kinds.locator('.amount').allTextContents()).toEqual(['16', '64', '12', '7', '6', '5']);
  expect(await kinds.getByRole('list', { name: 'Examples of Band' }).textContent()).toContain('The Paper Herons');

  expect(await link('Ontology 1').isVisible()).toBe(false);
  await page.getByText('Names, identifiers and schema').click();
  expect(await link('Ontology 1').isVisible()).toBe(true);
});

test('the albums of a band, starting from a word of its name', async () => {
  const explorer = await open(gateway);
  await explorer.search('herons');
  await explorer.follow(explorer.suggestions(/^Artist The Paper Herons/));
  expect(await explorer.sentence()).toBe('Everything whose artist is The Paper Herons');
  expect(await explorer.items()).toEqual([
    'Estuary',
    'Folded Wings',
    'Ink and Reeds',
    'Last Migration',
    'Low Tide Letters',
  ]);
});

test('albums from 1971 to 1974', async () => {
  const explorer = await listing('Album');
  await explorer.setRange('released', '1971', '1974');
  expect(explorer.lisql).toBe('a Album and released : during 1971 .. 1974');
  expect(await explorer.items()).toEqual([
    'Bitter Orange',
    'Estuary',
    'Frost Sweetened',
    'Ink and Reeds',
    'Purple Harvest',
  ]);
});

test('the ten longest songs, with their writers', async () => {
  const explorer = await listing('Song');
  await explorer.visit('Sort by length');
  await explorer.navigate(() => explorer.page.getByLabel('Rows on a page').selectOption('10'));
  const rows = await explorer.rows();
  expect(
    rows.map(([title, writers, length]) => ({ title, length: Number(length), writers: writers.split(', ').sort() })),
  ).toEqual(SONGS.slice(0, 10));
});

test('the number of albums for each artist, as a table and a chart', async () => {
  const explorer = await listing('Album');
  await explorer.visit('Summary');
  await explorer.pick('artist');
  expect(await explorer.rows()).toEqual([
    ['The Paper Herons', '5'],
    ['Velvet Turnip', '4'],
    ['Marmalade Signal', '3'],
    ['Moth Parliament', '2'],
    ['The Quiet Anvils', '2'],
  ]);
  const widths = await explorer.page.locator('.chart .bar').evaluateAll((bars) => bars.map((bar) => bar.clientWidth));
  expect(widths.map((width) => Math.round((5 * width) / widths[0]))).toEqual([5, 4, 3, 2, 2]);

  await explorer.press('Moth Parliament');
  expect(await explorer.items()).toEqual(['Lamp Debates', 'Wool Majority']);
});

test('albums over time, along an axis that shows the years without any', async () => {
  const explorer = await listing('Album');
  await explorer.visit('Summary');
  await explorer.pick('released');
  const dates = (await explorer.rows()).map(([date]) => Date.parse(`${date} UTC`));
  expect([dates.length, dates[0]]).toEqual([16, Date.UTC(1968, 7, 10)]);
  const columns = explorer.page.locator('.plot > button');
  const lefts = await columns.evaluateAll((all) => all.map((column) => column.getBoundingClientRect().left));
  const shares = (values) => values.map((value) => (value - values[0]) / (values.at(-1) - values[0]));
  expect(shares(lefts)).toEqual(shares(dates).map((share) => expect.closeTo(share, 2)));
  expect(await explorer.page.locator('.tick').allTextContents()).toContain('1985');
  expect((await explorer.download()).text).toContain('1968-08-10,1');
});

test('the mean length of a song for each writer', async () => {
  const explorer = await listing('Song');
  await explorer.openBox('writer');
  await explorer.visit('Chart', explorer.box('writer'));
  await explorer.click(explorer.button('Sum and mean of a property…'));
  await explorer.pick('length');
  expect(await explorer.page.locator('.chain-picker').count()).toBe(0);

  const expected = [...new Set(SONGS.flatMap(({ writers }) => writers))].map((writer) => {
    const lengths = SONGS.filter(({ writers }) => writers.includes(writer)).map(({ length }) => length);
    const sum = lengths.reduce((a, b) => a + b);
    const mean = Number((sum / lengths.length).toFixed(2));
    return { writer, figures: [lengths.length, sum, mean, Math.min(...lengths), Math.max(...lengths)], mean };
  });
  const rows = await explorer.rows();
  expect(rows.map(([writer, ...figures]) => [writer, figures.map((text) => Number(text.replace(',', '')))])).toEqual(
    expected.sort((a, b) => b.mean - a.mean).map(({ writer, figures }) => [writer, figures]),
  );
  expect(await explorer.page.locator('.chart figcaption').textContent()).toBe('Mean length by writer');
  expect((await explorer.download()).text).toContain(
    'writer,Number of items,Sum of length,Mean length,Minimum length,Maximum length',
  );
});

test('all about one album, and on to one of its songs', async () => {
  const explorer = await open(gateway);
  const { page } = explorer;
  await explorer.search('estuary');
  await explorer.follow(explorer.suggestions('Album Estuary open its page'));
  expect(await page.getByRole('list', { name: 'Kinds' }).textContent()).toBe('Album');
  expect(await page.locator('.item-head').textContent()).toContain('The third album by The Paper Herons');
  expect(await explorer.region('About it').textContent()).toContain('released8 November 1971');

  const track = page.locator('.statements > div', { hasText: 'track' }).getByRole('link').first();
  const title = await track.textContent();
  await explorer.follow(track);
  expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe(title);
  expect(await explorer.region('About it').textContent()).toContain(
    `length${SONGS.find((song) => song.title === title).length}`,
  );
  expect(await explorer.region('What links to it').textContent()).toContain('track ofEstuary');

  await explorer.visit('Estuary');
  await explorer.visit('Open as a list');
  expect([explorer.lisql, await explorer.total()]).toEqual(['track of Estuary', '4 items']);
});

test('countries that border neither of two others, by population', async () => {
  const explorer = await listing('Country');
  await explorer.leaveOut('neighbour', 'Aldermark');
  await explorer.leaveOut('neighbour', 'Dunmarrow');
  await explorer.visit('Sort by population');
  expect(await explorer.items()).toEqual(['Estoval', 'Aldermark', 'Dunmarrow', 'Gullhaven']);
});

test('cities of over a million, on a map', async () => {
  const explorer = await listing('City');
  await explorer.setRange('population', '1,000,000', '');
  await explorer.visit('Map');
  const map = explorer.region('Map');
  await map.locator('.dot').first().waitFor();
  expect(await map.locator('.dot').count()).toBe(5);
  expect(await map.locator('.land').getAttribute('d')).toMatch(/^M.{5000}/);
  const west = await explorer.link('Tarnwick', map).boundingBox();
  const north = await explorer.link('Alderport', map).boundingBox();
  expect([west.x < north.x, north.y < west.y]).toEqual([true, true]);

  await explorer.visit('Corva', map);
  expect(explorer.parameters.get('item')).toBe('Corva');
});

test('the table on screen as CSV, with all its rows and its columns', async () => {
  const explorer = await listing('Song');
  await explorer.press('Remove the column writer');
  await explorer.toggleColumn('track of › artist');
  await explorer.visit('Sort by length');
  const firstRow = (await explorer.rows())[0];

  const { name, text } = await explorer.download();
  const [header, ...lines] = text.trimEnd().split('\r\n');
  const rows = lines.map((line) => line.split(','));
  expect([name, header]).toEqual(['items.csv', '\uFEFFlabel,value,length,track of › artist']);
  expect(rows.map(([title, , length]) => [title, Number(length)])).toEqual(
    SONGS.map(({ title, length }) => [title, length]),
  );
  expect(rows[0].toSpliced(1, 1)).toEqual(firstRow);
});
