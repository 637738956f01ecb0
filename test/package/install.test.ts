// Needs the npm registry, for the package's dependencies.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { post } from '../support/gateways.ts';
import { useFolder } from '../support/hooks.ts';
import { run, startCli } from '../support/processes.ts';

const folder = useFolder();

async function succeed(command, args, cwd) {
  const result = await run(command, args, { cwd });
  expect(result.code === 0 ? '' : `${command} failed: ${result.stdout}${result.stderr}`).toBe('');
  return result.stdout;
}

const SOURCES = {
  'npm pack': async () =>
    join(
      folder.path,
      (await succeed('npm', ['pack', '--silent', '--pack-destination', folder.path])).trim().split('\n').at(-1),
    ),
  'a git URL': async () => `git+${pathToFileURL(resolve('.'))}`,
};

const CLIENT = `import { createGateway, parse, type LisqlPlace } from 'lisql-gateway';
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
    await succeed(
      'npm',
      ['install', '--no-audit', '--prefer-offline', await SOURCES[source](), '@types/node@20'],
      project,
    );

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
    expect(await succeed(process.execPath, ['client.js'], project)).toBe('not ?\n');
  },
  400_000,
);
