import { expect, test } from '@jest/globals';
import { useBrowser } from '../support/browser-hooks.ts';
import { holding } from '../support/fake-endpoint.ts';
import { useRemote } from '../support/hooks.ts';
import { GALLERY } from '../support/parts.ts';

const open = useBrowser();
const startRemote = useRemote();

test('the page shows how far a scope has come, and opens by itself when it is there', async () => {
  const { fault, release } = holding(({ query }) => query.includes('#a0>'));
  const { gateway } = await startRemote(GALLERY, { scope: 'a Painting' }, { fault, isAwaited: false });
  const { page } = await open(gateway);
  await page.getByRole('progressbar', { name: /Fetching what the items lead to/ }).waitFor();
  release();
  await page.getByRole('link', { name: 'Scene 0', exact: true }).waitFor();
  expect(await page.getByRole('progressbar').count()).toBe(0);
});
