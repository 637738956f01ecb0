// What holds of the page as a whole: access, size, safety, and honesty when something fails.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import axe from 'axe-core';
import { RECORDS, useBrowser, useRecords } from '../support/browser-hooks.ts';
import { capped, eventually, things } from '../support/fake-endpoint.ts';
import { listen, startGateway } from '../support/gateways.ts';
import { useGateway, useRemote } from '../support/hooks.ts';

const open = useBrowser();
const startRemote = useRemote();
const gateway = useRecords();
const MARKUP = '<img src=x onerror=alert(1)>';
const hostile = useGateway(`
  @prefix geo: <http://www.w3.org/2003/01/geo/wgs84_pos#> .
  <javascript:alert(1)> a :thing ; rdfs:label "${MARKUP}" ; :note "=1+1" ; geo:lat 1.5 ; geo:long -2.5 .`);
const frugal = useRecords({ limits: { pageSize: 40 } });

const PHONE = { viewport: { width: 360, height: 740 } };
const VIEWS = {
  overview: {},
  table: [
    ['lisql', 'a Album and genre : ("rock" or "folk") and artist : ?'],
    ['view', 'table'],
    ['box', 'released : ?'],
    ['box', 'genre : ?'],
  ],
  gallery: { lisql: 'a Album' },
  'item with a picture': { item: 'Estuary' },
  summary: { lisql: 'a Album and track : ?', focus: 3, view: 'summary', group: 'writer : ?', of: 'length : ?' },
  map: { lisql: 'a City', view: 'map' },
  item: { item: 'Brevon' },
  'empty result': { lisql: 'a album' },
  editor: { lisql: 'a Album and (' },
};

async function seriousViolations({ page }) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .map(({ id, nodes }) => [id, nodes[0].html]);
}

describe.each([
  ['light', 1400],
  ['dark', 1400],
  ['light', 360],
])('in %s at %i pixels, axe finds nothing serious and nothing overflows', (colorScheme, width) => {
  test.each(Object.keys(VIEWS))('%s', async (name) => {
    const explorer = await open(gateway, VIEWS[name], { colorScheme, viewport: { width, height: 900 } });
    if (name === 'overview') await explorer.search('her');
    if (name === 'table') await explorer.click(explorer.button('Columns'));
    expect(await seriousViolations(explorer)).toEqual([]);
    expect(await explorer.page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
  });
});

test('on a phone the results come first, and the filters are a drawer', async () => {
  const explorer = await open(gateway, { lisql: 'a Album' }, PHONE);
  const { page } = explorer;
  expect((await page.locator('.tile').first().boundingBox()).y).toBeLessThan(PHONE.viewport.height * 0.7);
  expect(await explorer.facet('Filter by genre').count()).toBe(0);
  await explorer.click(explorer.button('Filters'));
  await explorer.tick('genre', 'jazz');
  expect(await seriousViolations(explorer)).toEqual([]);
  await explorer.button('Show 3 items').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(await page.evaluate('document.activeElement.textContent.trim()')).toBe('Filters');
});

test('the first screen needs under 150 kB of compressed script, and neither the editor nor the map', async () => {
  const { page } = await open(gateway);
  const loaded = await page.evaluate(`performance.getEntriesByType('resource').map(({ name }) => name)`);
  const scripts = loaded.filter((url) => url.endsWith('.js'));
  const texts = await Promise.all(scripts.map(async (url) => (await fetch(url)).text()));
  expect(scripts).toContain(`${gateway.origin}/explorer.js`);
  expect(texts.reduce((sum, text) => sum + gzipSync(text).length, 0)).toBeLessThan(150_000);
  expect(texts.join()).not.toMatch(/cm-editor|leaflet-pane/);
});

test('tiles come from the address that the operator sets, with their credit as text', async () => {
  const asked = [];
  const tileServer = await listen((request, response) => {
    asked.push(request);
    response.writeHead(404).end();
  });
  const tiled = await startGateway({
    files: [RECORDS],
    namespace: undefined,
    tiles: `${tileServer.origin}/{z}/{x}/{y}.png`,
    tilesCredit: '<b>Maps</b>',
  });
  try {
    const explorer = await open(tiled, { lisql: 'a City', view: 'map' });
    await eventually(() => expect(asked[0].url).toMatch(/^\/\d+\/\d+\/\d+\.png$/));
    expect(asked[0].headers.referer).toBe(`${tiled.origin}/`);
    expect(await explorer.region('Map').textContent()).toContain('<b>Maps</b>');
    await explorer.page.close();
    expect(explorer.problems.splice(0).filter((problem) => !problem.startsWith(tileServer.origin))).toEqual([]);
  } finally {
    await tiled.stop();
    await tileServer.close();
  }
});

test('data is text in every view and in the download', async () => {
  const explorer = await open(hostile, { lisql: 'a thing', column: 'note : ?' });
  const { page } = explorer;
  const markup = page.locator('main img, main a[href^="javascript"]');
  expect([await explorer.items(), await markup.count()]).toEqual([[MARKUP], 0]);
  expect((await explorer.download()).text).toBe(`\uFEFFlabel,value,note\r\n${MARKUP},javascript:alert(1),"'=1+1"\r\n`);
  await explorer.visit('Map');
  await page.locator('.dot').click();
  expect([await page.locator('.leaflet-popup-content').textContent(), await markup.count()]).toEqual([MARKUP, 0]);
  await explorer.visit(MARKUP, page.locator('.leaflet-popup-content'));
  expect([await page.getByRole('heading', { level: 1 }).textContent(), await markup.count()]).toEqual([MARKUP, 0]);
  expect((await fetch(hostile.origin)).headers.get('content-security-policy')).toMatch(
    /^default-src 'none'; script-src 'self'; style-src 'self';/,
  );
});

test('a download gets all its rows within a low limit on pages', async () => {
  const { name, text } = await (await open(frugal, { lisql: 'a Song', column: 'writer : ?' })).download();
  expect([name, new Set(text.trimEnd().split('\r\n')).size]).toEqual(['items.csv', 65]);
});

const isOperation = (route, name) => route.request().postDataJSON().query.includes(`query ${name}`);

test('a widget fails alone and can be retried, and a late answer is dropped', async () => {
  const explorer = await open(gateway);
  const { page } = explorer;
  const held = [];
  await page.route('**/graphql', (route) => {
    if (!isOperation(route, 'Rows(')) return route.continue();
    return route.request().postDataJSON().variables.lisql === 'a City' ? held.push(route) : route.abort();
  });
  await explorer.link('City').click();
  await eventually(() => expect(held).toHaveLength(1));
  await page.goBack();
  await explorer.visit('Band');
  expect(await explorer.region('Filters').getByRole('alert').count()).toBe(0);
  await held[0].continue().catch(() => {});
  await page.unroute('**/graphql');
  await explorer.click(explorer.button('Retry', explorer.region('Results')));
  expect(await explorer.items()).toContain('Velvet Turnip');
});

/** Lets `change` alter the data of each answer to an operation. */
function rewrite(page, name, change) {
  return page.route('**/graphql', async (route) => {
    if (!isOperation(route, name)) return route.continue();
    const json = await (await route.fetch()).json();
    change(json.data);
    return route.fulfill({ json });
  });
}

test('while the index loads the page says so, and works', async () => {
  const explorer = await open(gateway, { lisql: 'a Band' });
  const { page } = explorer;
  let index = 'LOADING';
  await rewrite(page, 'Dataset', ({ dataset }) => Object.assign(dataset, { index }));
  await page.reload();
  await explorer.settle();
  const banner = page.getByText('The index is loading');
  expect([await banner.isVisible(), await explorer.total()]).toEqual([true, '5 items']);
  index = 'READY';
  await banner.waitFor({ state: 'detached' });
});

test('what is partial says so', async () => {
  const remote = await startRemote(things(60), {}, { fault: capped(4) });
  const explorer = await open(remote.gateway, { lisql: 'a thing', column: '' });
  expect(await explorer.region('Results').textContent()).toContain('This list is partial');
  expect((await explorer.download()).name).toBe('items-partial.csv');
  await rewrite(explorer.page, 'Total', ({ place }) => Object.assign(place.count, { value: 200, exact: false }));
  await explorer.page.reload();
  await explorer.settle();
  expect(await explorer.total()).toBe('200+ items');
});
