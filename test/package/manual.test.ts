import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { createSearchClient } from '../../src/instantsearch/index.ts';
import { launchBrowser } from '../support/browser.ts';
import { eventually } from '../support/fake-endpoint.ts';
import { useFolder } from '../support/hooks.ts';
import { pack } from './installed.ts';
import { Reader } from './reader.ts';

const INSTALLING_MS = 400_000;
const folder = useFolder();
const find = (page, pattern) => [...readFileSync(page, 'utf8').matchAll(pattern)].map((match) => match.slice(1));
let reader;

// The tests go on from one another, as a reader would.
beforeAll(async () => {
  const project = join(folder.path, 'books');
  mkdirSync(project);
  reader = await Reader.inFolder(project, await pack(folder.path));
}, INSTALLING_MS);
afterAll(() => reader?.stop());

test(
  'the guides to files and to a search page give the answers that they show',
  async () => {
    await reader.follow('docs/guides/files.md');
    await reader.follow('docs/guides/search-page.md');
    expect(reader.checked).toBe(2);
  },
  INSTALLING_MS,
);

test('the attributes of the InstantSearch page find something', async () => {
  const url = `${reader.app}/explore/graphql`;
  const attributes = Object.fromEntries(find('docs/instantsearch.md', /^\| `(\w+): '([^']+)'` \|/gm));
  const client = createSearchClient({ url, lisql: 'a Book', attributes });
  const { results } = await client.search([{ indexName: 'books', params: { facets: ['*'] } }]);
  const sizes = Object.entries(results[0].facets).map(([name, values]) => `${name} ${Object.keys(values).length}`);
  expect(sizes).toEqual(['writer 4', 'country 3', 'type 1', 'genre 6', 'genre.lvl0 2', 'welsh 2']);
});

test("the guide's search page is under 80 lines, and works in a browser", async () => {
  const source = ['index.html', 'server.mjs'].map((name) => readFileSync(join(reader.folder, name), 'utf8')).join('');
  expect(source.split('\n').length).toBeLessThan(80);

  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('request', (request) => request.url().startsWith(reader.app) || problems.push(request.url()));
    const shows = (selector, expected) =>
      eventually(async () => expect(await page.locator(selector).allTextContents()).toEqual(expected));
    await page.goto(reader.app);
    await shows('.ais-Stats-text', [expect.stringMatching(/^10 results/)]);
    await page.getByPlaceholder('Title or writer').fill('chloe sal');
    await shows('#hits mark', ['Salt', 'Chloé']);
    await page.getByPlaceholder('Title or writer').fill('');
    await page.locator('#genre').getByText('Fiction', { exact: true }).click();
    await page.locator('#writer').getByText('Ada Quill').click();
    await page.getByText('In print').click();
    await page.locator('#sort select').selectOption('Newest first');
    await shows('#hits b', ['The Paper Lighthouse', 'A Winter of Herons', 'The Salt Harbour']);

    await page.goto(`${reader.app}/explore?lisql=a+Writer`);
    await page.getByText('Bruno Inkwell').first().waitFor();
    expect(problems).toEqual([]);
  } finally {
    await browser.close();
  }
});

test(
  'the recipes give the answers that they show',
  async () => {
    reader.checked = 0;
    await reader.follow('docs/recipes.md');
    expect(reader.checked).toBe(5);
  },
  INSTALLING_MS,
);
