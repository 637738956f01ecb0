import { existsSync, readFileSync } from 'node:fs';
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

  get parameters() {
    return new URL(this.page.url()).searchParams;
  }

  get lisql() {
    return this.parameters.get('lisql');
  }

  /** Waits until nothing loads. One answer may start another request, so the calm must last for two frames. */
  async settle() {
    await this.page.locator('main').waitFor();
    await this.page.evaluate(`(async () => {
      for (let calm = 0; calm < 2; calm = document.querySelector('[aria-busy="true"]') ? 0 : calm + 1)
        await new Promise(requestAnimationFrame);
    })()`);
  }

  region = (name) => this.page.getByRole('region', { name, exact: true });
  box = (name) => this.region(`Values of ${name}`);
  button = (name, within = this.page) => within.getByRole('button', { name, exact: true }).first();
  /** A button whose name ends in a count. */
  facet = (name, within = this.page) =>
    within.getByRole('button', { name: new RegExp(`^${name},? (?:all|[\\d,]+)$`) }).first();
  link = (name, within = this.page) => within.getByRole('link', { name, exact: true }).first();
  sentence = () => this.page.locator('.sentence').textContent();
  total = () => this.region('Results').getByRole('heading', { level: 2 }).textContent();
  items = () => this.page.locator('tbody th, .tile > .item').allTextContents();

  /** The texts of the cells in a part of the table: "thead", "tbody" or "tfoot". */
  rows(part = 'tbody') {
    return this.page
      .locator(`${part} tr`)
      .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())));
  }

  async click(locator) {
    await locator.click();
    await this.settle();
  }

  /** Does something that changes the address. */
  async navigate(action) {
    const before = this.page.url();
    await action();
    await this.page.waitForURL((url) => url.href !== before);
    await this.settle();
  }

  follow = (locator) => this.navigate(() => locator.click());
  press = (name, within) => this.follow(this.button(name, within));
  visit = (name, within) => this.follow(this.link(name, within));
  focusOn = (word) => this.follow(this.page.locator('.sentence').getByRole('link', { name: word }).first());

  /** Types into the search box, and gives the texts of the suggestions. */
  async search(text) {
    await this.page.getByRole('combobox', { name: 'Search' }).fill(text);
    await this.settle();
    return this.suggestions().allTextContents();
  }

  suggestions = (name) => this.page.getByRole('listbox').getByRole('option', { name });

  async change(name) {
    await this.click(this.button('Change'));
    await this.follow(this.page.getByRole('button', { name }));
  }

  /** Clicks "Show more" until the target is there. */
  async reveal(target, region) {
    while ((await target.count()) === 0) await this.click(this.button('Show more', region));
    return target;
  }

  /** Opens the box of a chain such as "birth › year" through the boxes before it, and gives its region. */
  async openBox(name) {
    if (await this.box(name).isVisible()) return this.box(name);
    const steps = name.split(' › ');
    const last = steps.pop();
    const within = steps.length > 0 ? await this.openBox(steps.join(' › ')) : this.page.locator('.filters, .drawer');
    const further = this.button('Their properties', within);
    if (steps.length > 0 && (await further.isVisible())) await this.click(further);
    const facet = this.facet(`Filter by ${last}`, within);
    const lookBack = this.button('Show links from other things, and hierarchies', within);
    for (const unfold of [lookBack, within.locator('details:not([open]) > summary')]) {
      if (!(await facet.isVisible()) && (await unfold.isVisible())) await this.click(unfold);
    }
    await this.follow(await this.reveal(facet, within));
    return this.box(name);
  }

  async tick(name, value) {
    const box = await this.openBox(name);
    await this.follow(await this.reveal(box.getByRole('checkbox', { name: value, exact: true }), box));
  }

  async leaveOut(name, value) {
    const box = await this.openBox(name);
    await this.follow(await this.reveal(this.button(`Leave out ${value}`, box), box));
  }

  async typeRange(name, from, to) {
    const box = await this.openBox(name);
    await box.getByLabel('From', { exact: true }).fill(from);
    await box.getByLabel('To', { exact: true }).fill(to);
    await this.button('Apply', box).click();
  }

  setRange = (name, from, to) => this.openBox(name).then(() => this.navigate(() => this.typeRange(name, from, to)));

  async listValues(name) {
    await this.press('List them', await this.openBox(name));
  }

  narrowTo = (name) => this.follow(this.facet(`Keep only ${name}`));

  async keepOnly(item) {
    while (!(await this.items()).includes(item)) await this.visit('Next page');
    await this.page.getByRole('checkbox', { name: `Select ${item}`, exact: true }).check();
    await this.press('Keep only this');
  }

  /** Chooses a chain such as "track › length" in the picker that is open. */
  async pick(name) {
    const picker = this.page.locator('.chain-picker');
    const steps = name.split(' › ');
    const last = steps.pop();
    for (const step of steps) await this.click(this.button(`Properties of ${step}`, picker));
    await this.follow(this.facet(last, picker));
  }

  async toggleColumn(name) {
    await this.click(this.button('Columns'));
    await this.pick(name);
    await this.page.keyboard.press('Escape');
  }

  async download() {
    const [file] = await Promise.all([this.page.waitForEvent('download'), this.button('Download CSV').click()]);
    return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
  }
}
