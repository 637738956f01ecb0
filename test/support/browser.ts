import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The browser named in CHROMIUM, or the one on the PATH. */
export function launchBrowser() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error('Install Chromium, or name it in CHROMIUM.');
  const quiet =
    'disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync';
  return chromium.launch({ executablePath, args: quiet.split(' ').map((flag) => `--${flag}`) });
}

/** The explorer, as a user with a mouse sees it. */
export class Explorer {
  /** Script errors, breaches of the content security policy, and requests to other hosts. */
  problems = [];

  static async open(browser, url, options = {}) {
    const explorer = new Explorer();
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, locale: 'en', ...options });
    page.setDefaultTimeout(15_000);
    page.on('pageerror', (error) => explorer.problems.push(error.message));
    page.on('console', (message) => /Content.Security/i.test(message.text()) && explorer.problems.push(message.text()));
    page.on(
      'request',
      (request) => request.url().includes(new URL(url).origin) || explorer.problems.push(request.url()),
    );
    explorer.page = page;
    await page.goto(url);
    await explorer.settle();
    return explorer;
  }

  get lisql() {
    return new URL(this.page.url()).searchParams.get('lisql');
  }

  async settle() {
    await this.page.locator('main').waitFor();
    await this.page.locator('[aria-busy="true"]').first().waitFor({ state: 'detached' });
  }

  region = (name) => this.page.getByRole('region', { name, exact: true });
  button = (name, within = this.page) => within.getByRole('button', { name, exact: true }).first();
  items = () => this.page.locator('tbody th :is(button, .blank)').allTextContents();

  /** Clicks something that leads to another place. */
  async follow(locator) {
    const before = this.page.url();
    await locator.click();
    await this.page.waitForURL((url) => url.href !== before);
    await this.settle();
  }

  step = (name) => this.follow(this.button(name));
  focusOn = (word, nth = 0) => this.follow(this.page.locator('.query-text').getByText(word, { exact: true }).nth(nth));

  /** Clicks "Show more" until the target is there. */
  async reveal(target, region) {
    while ((await target.count()) === 0) {
      await this.button('Show more', region).click();
      await this.settle();
    }
    return target;
  }

  async expand(...names) {
    for (const name of names) {
      const button = this.button(`Expand ${name}`);
      if ((await button.getAttribute('aria-expanded')) === 'false') await button.click();
      await this.settle();
    }
  }

  async openBox(name) {
    const button = this.button(`Values of ${name}`);
    if ((await button.getAttribute('aria-pressed')) === 'false') await button.click();
    await this.settle();
  }

  async tick(box, value) {
    await this.openBox(box);
    const region = this.region(`Values of ${box}`);
    await this.follow(await this.reveal(region.getByRole('checkbox', { name: value, exact: true }), region));
  }

  async pick(item) {
    while (!(await this.items()).includes(item)) {
      await this.button('Next').click();
      await this.settle();
    }
    await this.follow(this.button(item, this.region('Items')));
  }
}
