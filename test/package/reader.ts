import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from '@jest/globals';
import { post } from '../support/gateways.ts';
import { freePort, start } from '../support/processes.ts';
import { succeed } from './installed.ts';

const BLOCK = /(?:^(Variables):\s*)?^```(\w+)\n(.*?)^```/gms;
const FILE_NAME = /^\/\/ (\S+\.mjs)\n/;
const SERVER = /^(?:node|npx) /;
const START_MS = 60_000;
const POLL_MS = 100;

/** Does what a page of the manual says, block by block, in a folder outside the checkout. */
export class Reader {
  /** How many answers were compared with what the page shows. */
  checked = 0;
  #server;
  /** The GraphQL URL of the server that is running. */
  #api;

  static async inFolder(folder, tarball) {
    return Object.assign(new Reader(), { folder, tarball, gatewayPort: await freePort(), appPort: await freePort() });
  }

  get app() {
    return `http://127.0.0.1:${this.appPort}`;
  }

  get gateway() {
    return `http://127.0.0.1:${this.gatewayPort}`;
  }

  /** The last server that the page starts is left running. */
  async follow(page) {
    const text = readFileSync(page, 'utf8')
      .replaceAll('path/to/lisql-gateway.tgz', this.tarball)
      .replace(/\b4000\b/g, this.gatewayPort)
      .replace(/\b3000\b/g, this.appPort);
    const blocks = [...text.matchAll(BLOCK)].map(([, caption, language, code]) => ({ caption, language, code }));
    while (blocks.length > 0) {
      const { language, code } = blocks.shift();
      const variables = blocks[0]?.caption ? JSON.parse(blocks.shift().code) : {};
      const shown = ['json', 'text'].includes(blocks[0]?.language) ? blocks.shift() : undefined;
      if (language === 'graphql') this.#compare(JSON.stringify(await post(this.#api, code, variables)), shown);
      else if (FILE_NAME.test(code)) writeFileSync(join(this.folder, FILE_NAME.exec(code)[1]), code);
      else if (language !== 'sh') this.#findInExample(code);
      else if (shown) this.#compare(await succeed('bash', ['-ec', code], this.folder), shown);
      else if (SERVER.test(code)) await this.#serve(code.trim());
      else await succeed('bash', ['-ec', code], this.folder);
    }
  }

  async stop() {
    await this.#server?.stop();
  }

  #compare(output, { language, code }) {
    if (language === 'json') expect(JSON.parse(output)).toEqual(JSON.parse(code));
    else expect(output).toBe(code);
    this.checked++;
  }

  /** Any other block is an excerpt. */
  #findInExample(code) {
    const example = ['books.ttl', 'index.html'].map((name) => readFileSync(`examples/search-page/${name}`, 'utf8'));
    for (const line of code.trim().split('\n')) expect(example.join('')).toContain(line.trim());
  }

  async #serve(command) {
    await this.stop();
    const isGateway = command.startsWith('npx');
    // npx would not pass the signal on that stops its command.
    const direct = command.replace(/^npx /, 'node_modules/.bin/');
    const env = { ...process.env, LISQL_PORT: String(this.gatewayPort), PORT: String(this.appPort) };
    this.#server = await start('bash', ['-c', `echo started; exec ${direct}`], /started/, { cwd: this.folder, env });
    const address = isGateway ? this.gateway : this.app;
    this.#api = isGateway ? `${address}/graphql` : `${address}/explore/graphql`;
    const isUp = () => fetch(address, { method: 'HEAD' }).then(Boolean, () => false);
    for (const end = Date.now() + START_MS; !(await isUp()); await sleep(POLL_MS)) {
      if (Date.now() > end) throw new Error(`${command} did not serve: ${this.#server.output()}`);
    }
  }
}
