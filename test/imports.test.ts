import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from '@jest/globals';

// What each folder of src/ may import beside runtime/, which is under all of them: other folders, Node.js and sparqljs.
const ALLOWED = {
  runtime: [],
  rdf: [],
  words: ['rdf'],
  lisql: ['rdf'],
  ontology: ['rdf', 'node'],
  graph: ['rdf', 'words', 'lisql', 'ontology'],
  sparql: ['rdf', 'words', 'lisql', 'ontology', 'graph', 'sparqljs'],
  files: ['rdf', 'node'],
  endpoint: ['rdf', 'sparql', 'node'],
  memory: ['rdf', 'words', 'lisql', 'ontology', 'graph'],
  remote: ['rdf', 'words', 'lisql', 'ontology', 'graph', 'sparql', 'endpoint', 'node'],
  config: ['rdf', 'lisql', 'sparql'],
  dataset: [
    'rdf',
    'words',
    'lisql',
    'ontology',
    'graph',
    'sparql',
    'files',
    'endpoint',
    'memory',
    'remote',
    'config',
    'node',
  ],
  navigation: ['rdf', 'words', 'lisql', 'ontology', 'graph'],
  graphql: ['rdf', 'lisql', 'ontology', 'graph', 'navigation'],
  server: ['rdf', 'config', 'dataset', 'navigation', 'graphql', 'agents', 'node'],
  library: ['lisql', 'sparql', 'endpoint', 'config', 'dataset', 'server'],
  cli: [
    'rdf',
    'lisql',
    'graph',
    'sparql',
    'files',
    'endpoint',
    'config',
    'dataset',
    'navigation',
    'server',
    'agents',
    'node',
  ],
  agents: [],
  explorer: [],
  instantsearch: [],
};

const isSource = (path) => /\.tsx?$/.test(path);

/** The name that ALLOWED has for an import. Other packages, and the files at the top of src/, are free to all. */
function nameOf(specifier, importer) {
  if (specifier.startsWith('node:')) return 'node';
  if (!specifier.startsWith('.')) return specifier === 'sparqljs' ? specifier : undefined;
  const [first] = join(dirname(importer), specifier).split(sep);
  return isSource(first) ? undefined : first;
}

test('imports run one way', () => {
  const forbidden = [];
  for (const path of readdirSync('src', { recursive: true }).filter(isSource)) {
    const [folder] = path.split(sep);
    if (isSource(folder)) continue;
    for (const [, specifier] of readFileSync(join('src', path), 'utf8').matchAll(/(?:from |import\(? ?)'([^']+)'/g)) {
      const name = nameOf(specifier, path);
      if (name && name !== folder && name !== 'runtime' && !ALLOWED[folder]?.includes(name))
        forbidden.push(`${path} imports ${specifier}`);
    }
  }
  expect(forbidden).toEqual([]);
});
