// A gateway that is still copying data answers from a sample, and says when to ask again.
import { expect, test } from '@jest/globals';
import { useBrowser, useRecords } from '../support/browser-hooks.ts';
import { eventually } from '../support/fake-endpoint.ts';

const open = useBrowser();
const gateway = useRecords();
const DELAY_MS = 100;

/** Opens the albums with the box of genres, whose counts are marked as partial while `state.phase` is "sample". */
async function openSampled() {
  const explorer = await open(gateway, { lisql: 'a Album', box: 'genre : ?' });
  const state = { phase: 'sample', requests: 0 };
  await explorer.page.route('**/graphql', async (route) => {
    if (!route.request().postDataJSON().query.includes('query BoxValues')) return route.continue();
    state.requests++;
    if (state.phase === 'down') return route.abort();
    if (state.phase === 'exact') return route.continue();
    const { data } = await (await route.fetch()).json();
    for (const { count } of data.place.box.values.nodes) Object.assign(count, { value: 1, exact: false });
    return route.fulfill({ json: { data, extensions: { retryAfterMs: DELAY_MS } } });
  });
  await explorer.page.reload();
  await explorer.settle();
  const jazz = explorer.box('genre').getByRole('listitem').filter({ hasText: 'jazz' });
  return { explorer, state, jazz, count: () => jazz.locator('.count').textContent() };
}

const severalDelays = ({ page }) => page.waitForTimeout(4 * DELAY_MS);

test('a partial count is replaced by the exact one, without dimming or loss of focus', async () => {
  const { explorer, state, jazz, count } = await openSampled();
  const { page } = explorer;
  expect(await count()).toBe('1+');
  await explorer.button('Leave out jazz').focus();
  await eventually(() => expect(state.requests).toBeGreaterThan(2));
  await explorer.box('genre').evaluate((box) => {
    globalThis.busyChanges = 0;
    const observer = new MutationObserver(() => globalThis.busyChanges++);
    observer.observe(box, { subtree: true, attributeFilter: ['aria-busy'] });
  });

  state.phase = 'exact';
  await jazz.getByText('3', { exact: true }).waitFor();
  expect(await page.evaluate('[busyChanges, document.activeElement.ariaLabel]')).toEqual([0, 'Leave out jazz']);
  const { requests } = state;
  await severalDelays(explorer);
  expect(state.requests).toBe(requests);
});

test('a box that is closed asks no more', async () => {
  const { explorer, state } = await openSampled();
  await explorer.follow(explorer.facet('Filter by genre'));
  await severalDelays(explorer);
  const { requests } = state;
  await severalDelays(explorer);
  expect(state.requests).toBe(requests);
});

test('a retry that fails leaves the partial answer on show', async () => {
  const { explorer, state, count } = await openSampled();
  state.phase = 'down';
  const { requests } = state;
  await eventually(() => expect(state.requests).toBeGreaterThan(requests + 1));
  expect([await count(), await explorer.page.getByRole('alert').count()]).toEqual(['1+', 0]);
});
