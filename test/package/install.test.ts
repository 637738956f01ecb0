import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { post } from '../support/gateways.ts';
import { useFolder } from '../support/hooks.ts';
import { startCli } from '../support/processes.ts';
import { pack, succeed } from './installed.ts';

const folder = useFolder();

const SOURCES = {
  'npm pack': () => pack(folder.path),
  'a git URL': async () => `git+${pathToFileURL(resolve('.'))}`,
};

const CLIENT = `import { createGateway, parse, type LisqlPlace } from 'lisql-gateway';
import { createSearchClient, type SearchClient } from 'lisql-gateway/instantsearch';
const client: SearchClient = createSearchClient({ url: '/graphql' });
console.log(typeof client.search, import.meta.resolve('lisql-gateway/schema.graphql').endsWith('.graphql'));
const place: LisqlPlace = parse('NOT ?');
console.log(place.lisql);
await (await createGateway()).close();
`;

test.each(Object.keys(SOURCES))(
  'installed from %s, it serves the demo and the explorer, and is a typed library',
  async (source) => {
    const project = join(folder.path, source.replace(/\W/g, ''));
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
    // A git URL also installs the tools that build the package, whose demands on Node.js are no user's concern.
    const strictness = `--engine-strict=${source === 'npm pack'}`;
    await succeed('npm', ['install', strictness, await SOURCES[source](), '@types/node@20'], project);

    const server = await startCli([], {}, join(project, 'node_modules/.bin/lisql-gateway'));
    try {
      expect((await post(server.url, '{ place(lisql: "a country") { count { value } } }')).data.place.count.value).toBe(
        4,
      );
      for (const path of ['/', '/explorer.js', '/explorer.css'])
        expect((await fetch(new URL(path, server.url))).status).toBe(200);
    } finally {
      await server.stop();
    }

    writeFileSync(join(project, 'client.ts'), CLIENT);
    await succeed(
      resolve('node_modules/.bin/tsc'),
      ['--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node', 'client.ts'],
      project,
    );
    expect(await succeed(process.execPath, ['client.js'], project)).toBe('function true\nnot ?\n');
  },
  400_000,
);
