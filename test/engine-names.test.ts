import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from '@jest/globals';

const ENGINE = /virtuoso|blazegraph|(?<![a-z])jena|fuseki|rdf4j|qlever|oxigraph|graphdb/i;

// Beside the dialects: the values of settings, and the store that the gateway embeds.
const MAY_NAME_ENGINES = ['sparql/dialects/', 'config/settings.ts', 'cli/flags.ts', 'endpoint/embedded/'];

test('only the dialects name engines', () => {
  const naming = readdirSync('src', { recursive: true })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => /\.tsx?$/.test(path) && !MAY_NAME_ENGINES.some((start) => path.startsWith(start)))
    .filter((path) => ENGINE.test(readFileSync(join('src', path), 'utf8')));
  expect(naming).toEqual([]);
});
