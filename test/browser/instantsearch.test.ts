import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { launchBrowser } from '../support/browser.ts';
import { eventually } from '../support/fake-endpoint.ts';
import { listen } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';
import { run } from '../support/processes.ts';
import { HOSTILE, RECORD_OPTIONS, RECORD_SHOP } from '../support/record-shop.ts';

const gateway = useGateway(RECORD_SHOP, { warm: 'on', cors: ['*'] });
let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function servePage(flavour) {
  const entry = `test/instantsearch/pages/${flavour}.js`;
  const { stdout: script, stderr } = await run('node_modules/.bin/esbuild', [entry, '--bundle', '--minify']);
  expect(stderr).toBe('');
  const options = JSON.stringify({ url: gateway.url, ...RECORD_OPTIONS });
  const html = `<!doctype html><meta charset="utf-8"><body><script>options = ${options}</script><script src="/page.js"></script>`;
  return listen((request, response) => response.end(request.url === '/page.js' ? script : html));
}

describe.each(['plain', 'react', 'vue'])('the %s widgets', (flavour) => {
  let site;
  let page;
  let problems;
  // An invisible joiner keeps text that looks like InstantSearch's own mark from becoming one.
  const visible = (text) => text.replace('\u2060', '').trim();
  const texts = async (selector) => (await page.locator(selector).allTextContents()).map(visible);
  const shows = (selector, expected) => eventually(async () => expect(await texts(selector)).toEqual(expected));
  const hitsAre = (...labels) => shows('.ais-Hits-item', labels);
  const click = (widget, text) => page.locator(`.ais-${widget}`).getByText(text, { exact: true }).first().click();

  beforeAll(async () => {
    site = await servePage(flavour);
  });
  afterAll(() => site.close());
  beforeEach(async () => {
    problems = [];
    page = await browser.newPage();
    page.setDefaultTimeout(15_000);
    page.on('pageerror', (error) => problems.push(error.message));
    await page.goto(site.origin);
    await hitsAre(HOSTILE, 'Amber', 'Blue Hours');
  });
  afterEach(async () => {
    expect([...problems, ...(await texts('img'))]).toEqual([]);
    await page.close();
  });

  test('search, highlight as text, page, sort and count', async () => {
    await click('Pagination', '2');
    await hitsAre('Café Noir', 'Noir Again');
    await page.locator('.ais-SortBy-select').selectOption('records/sort/price:desc');
    await hitsAre('Blue Hours', 'Noir Again', 'Café Noir');
    await page.getByPlaceholder('Records').fill('cafe');
    await shows('.ais-Hits mark', ['Café']);
    expect((await texts('.ais-Stats'))[0]).toMatch(/^1 result/);
    await page.getByPlaceholder('Records').fill('<img "quo"');
    await shows('.ais-Hits mark', ['<img', '"Quo"']);
    expect((await texts('.ais-Hits-item'))[0]).toBe(HOSTILE);
  });

  test('tick twins apart, also after a reload, and search their list', async () => {
    await click('RefinementList', 'Jo Smith (smith2)');
    await hitsAre('Noir Again');
    await click('RefinementList', '-M-: live');
    await hitsAre('Amber', 'Noir Again');
    await page.waitForURL(/live/);
    await page.reload();
    await hitsAre('Amber', 'Noir Again');
    await shows('.ais-RefinementList-count', ['1', '1', '2', '1', '1']);

    await page.getByPlaceholder('Artists').fill('onerror');
    await shows('.ais-RefinementList mark', ['onerror']);
    await page.getByPlaceholder('Artists').fill('strasse');
    await shows('.ais-RefinementList mark', ['Straße']);
    await click('RefinementList', 'Straße');
    await hitsAre('Amber', 'Blue Hours', 'Noir Again');
  });

  test('go down a hierarchical menu', async () => {
    await click('HierarchicalMenu', 'Rock');
    await click('HierarchicalMenu', 'Punk rock');
    await click('HierarchicalMenu', 'Oi');
    await hitsAre('Café Noir');
    await shows('.ais-HierarchicalMenu-label', ['Jazz', 'Rock', 'Prog', 'Punk rock', 'Oi']);
    await shows('.ais-HierarchicalMenu-count', ['2', '3', '1', '2', '1']);
  });

  test('narrow by a range, a toggle and a menu', async () => {
    expect(await page.locator('.ais-RangeInput-input--max').getAttribute('placeholder')).toBe('20');
    await page.locator('.ais-RangeInput-input--max').fill('13');
    await page.locator('.ais-RangeInput-submit').click();
    await hitsAre('Amber', 'Café Noir', 'Noir Again');
    await page.locator('.ais-ToggleRefinement-checkbox').click();
    await hitsAre('Amber', 'Café Noir');
    await click('Menu', '1971-03-01');
    await hitsAre('Café Noir');
  });
});
