import { afterAll, beforeAll, beforeEach, expect, test } from '@jest/globals';
import { useBrowser, useRecords } from '../support/browser-hooks.ts';
import { gatewayOver, listen } from '../support/gateways.ts';

const open = useBrowser();
const records = useRecords();
const gateways = {};
const requests = [];
let pictures;

beforeAll(async () => {
  pictures = await listen((request, response) => {
    requests.push({ url: request.url, referrer: request.headers.referer });
    // It has no small versions, and one picture is gone.
    if (/gone|,/.test(request.url)) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': 'image/svg+xml' });
    return response.end('<svg xmlns="http://www.w3.org/2000/svg" width="4" height="3"/>');
  });
  const turtle = `@prefix foaf: <http://xmlns.com/foaf/0.1/> .
    :dawn a :painting ; rdfs:label "Dawn" ; foaf:depiction <${pictures.origin}/dawn.svg> .
    :dusk a :painting ; rdfs:label "Dusk" ; foaf:depiction <${pictures.origin}/dusk/full/max/0/default.jpg> .
    :noon a :painting ; rdfs:label "Noon" ; foaf:depiction <${pictures.origin}/gone.jpg> .
    :rain a :painting ; rdfs:label "Rain" .`;
  for (const images of ['ask', 'on', 'off']) {
    gateways[images] = await gatewayOver(turtle, { warm: 'on', images });
    await gateways[images].dataset.idle();
  }
});
beforeEach(() => {
  requests.length = 0;
});
afterAll(async () => {
  for (const gateway of Object.values(gateways)) await gateway.stop();
  await pictures.close();
});

const PAINTINGS = { lisql: 'a painting' };
const viewOf = ({ page }) => page.locator('.tabs [aria-current]').innerText();

/** Waits until so many pictures have loaded, and none is loading or broken. Their requests are then no problem. */
async function expectPictures({ page, problems }, count, within = 'main') {
  await page.waitForFunction(
    ([selector, wanted]) => {
      const all = [...document.querySelectorAll(selector)];
      return all.length === wanted && all.every((image) => image.naturalWidth > 0);
    },
    [`${within} img`, count],
  );
  expect(problems.splice(0).filter((problem) => !problem.startsWith(pictures.origin))).toEqual([]);
}

test('no picture is requested until the visitor agrees, and the answer is kept', async () => {
  const explorer = await open(gateways.ask, PAINTINGS);
  expect(await explorer.region('Pictures').textContent()).toContain(new URL(pictures.origin).host);
  expect([requests, explorer.problems, await explorer.items()]).toEqual([[], [], ['Dawn', 'Dusk', 'Noon', 'Rain']]);
  await explorer.click(explorer.button('Show pictures'));
  await expectPictures(explorer, 2);
  await explorer.page.reload();
  await expectPictures(explorer, 2);
  expect(await explorer.region('Pictures').count()).toBe(0);
});

test('a visitor who declines gets the table, and can think again', async () => {
  const explorer = await open(gateways.ask, PAINTINGS);
  await explorer.click(explorer.button('No, thanks'));
  await explorer.page.reload();
  await explorer.settle();
  expect([(await viewOf(explorer)).trim(), requests]).toEqual(['Table', []]);
  await explorer.click(explorer.button('Pictures'));
  await expectPictures(explorer, 2);
});

test('a small version is tried first, without a referrer', async () => {
  await expectPictures(await open(gateways.on, PAINTINGS), 2);
  const forDusk = requests.map(({ url }) => url).filter((url) => url.includes('dusk'));
  expect(forDusk).toEqual(['/dusk/full/330,/0/default.jpg', '/dusk/full/max/0/default.jpg']);
  expect(requests.filter(({ referrer }) => referrer)).toEqual([]);
});

test.each([
  ['the first screen', {}, 2],
  ['the table', { ...PAINTINGS, view: 'table' }, 2],
  ["an item's page", { item: 'dawn' }, 1],
])('%s has pictures, unless they are off or wait for consent', async (_, parameters, count) => {
  for (const gateway of [gateways.off, gateways.ask]) {
    const { page } = await open(gateway, parameters);
    expect([await page.locator('main img').count(), requests]).toEqual([0, []]);
  }
  await expectPictures(await open(gateways.on, parameters), count);
});

test('a suggestion has its picture', async () => {
  const explorer = await open(gateways.on, { item: 'rain' });
  await explorer.search('Dawn');
  await expectPictures(explorer, 1, '[role=option]:first-child');
});

test("the demo's covers come from the gateway, so nobody is asked", async () => {
  const explorer = await open(records, { lisql: 'a Album and artist : The_Paper_Herons' });
  await expectPictures(explorer, 5);
  expect([(await viewOf(explorer)).trim(), await explorer.region('Pictures').count()]).toEqual(['Gallery', 0]);
});
