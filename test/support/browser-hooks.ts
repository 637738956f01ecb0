import { afterAll, afterEach, beforeAll, expect } from '@jest/globals';
import { Explorer, launchBrowser } from './browser.ts';
import { useGateway } from './hooks.ts';

/** Returns a function that opens the explorer of a gateway. A page that had any problem fails its test. */
export function useBrowser() {
  let browser;
  const opened = [];
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterEach(async () => {
    const explorers = opened.splice(0);
    for (const { page } of explorers) await page.context().close();
    expect(explorers.flatMap(({ problems }) => problems)).toEqual([]);
  });
  afterAll(() => browser?.close());
  return async ({ origin }, parameters = {}, options = {}) => {
    opened.push(await Explorer.open(browser, `${origin}/?${new URLSearchParams(parameters)}`, options));
    return opened.at(-1);
  };
}

export const RECORDS = 'fixtures/records.ttl';

/** A gateway over the fictional record label, with its index loaded. */
export function useRecords(values = {}) {
  const gateway = useGateway(undefined, { files: [RECORDS], warm: 'on', ...values });
  beforeAll(() => gateway.dataset.idle());
  return gateway;
}
