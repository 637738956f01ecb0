import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { readGraph } from '../../src/files/read-graph.ts';
import { nTriplesOf } from '../../src/rdf/n-triples.ts';
import { FIXTURE, fixtureText } from '../support/files.ts';
import { useFolder } from '../support/hooks.ts';
import { convert } from '../support/syntaxes.ts';

const folder = useFolder();
const EX = 'http://example.org/';

async function read(paths, options = {}) {
  const { triples, ...graph } = await readGraph([paths].flat(), { maxTriples: 1e6, ...options });
  return { ...graph, lines: [...nTriplesOf(triples)].join('').split('\n').filter(Boolean).sort() };
}

const shapeOf = ({ lines }) => lines.map((line) => line.replace(/_:\w+/g, '_')).sort();
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

const SAVED = {
  'as it is': (text) => text,
  gzipped: (text) => gzipSync(text),
  'with a byte-order mark and CRLF': (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
  'in UTF-16 LE': utf16,
  'in UTF-16 BE, gzipped': (text) => gzipSync(utf16(text).swap16()),
  'after blank lines': (text) => `\n\n${text}`,
};

describe.each(['ttl', 'nt', 'nq', 'trig', 'n3', 'rdf', 'jsonld'])('the demo data as .%s', (syntax) => {
  const text = convert(fixtureText(), syntax);

  test.each(Object.entries(SAVED))('%s, under a wrong extension, is the same graph', async (_, save) => {
    expect(shapeOf(await read(folder.write('DATA.OWL', save(text))))).toEqual(shapeOf(await read(FIXTURE)));
  });

  test('cut short is an error that names the file', async () => {
    const path = folder.write(`cut.${syntax}`, text.slice(0, text.indexOf('Josiah') + 3));
    await expect(read(path)).rejects.toMatchObject({
      code: 'BAD_FILE',
      message: expect.stringMatching(/cut\.\w+, line \d+: /),
    });
  });
});

const rdfXml = (body, declaration = '') =>
  `${declaration}<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:ex="${EX}">${body}</rdf:RDF>`;

test('a declared XML encoding is followed; an undeclared one is not guessed', async () => {
  const xml = rdfXml(
    `<rdf:Description rdf:about="${EX}s" ex:p="café"/>`,
    '<?xml version="1.0" encoding="ISO-8859-1"?>',
  );
  expect((await read(folder.write('latin.rdf', Buffer.from(xml, 'latin1')))).lines).toEqual([
    `<${EX}s> <${EX}p> "café" .`,
  ]);
  const turtle = folder.write('latin.ttl', Buffer.from('\n<urn:s> <urn:p> "café" .', 'latin1'));
  await expect(read(turtle)).rejects.toThrow(/latin\.ttl, line 2: .*not valid UTF-8/);
});

test.each([
  ['a.ttl', `@prefix ex: <${EX}> . <#s> ex:p "o" .`],
  ['a.rdf', rdfXml('<rdf:Description rdf:about="#s" ex:p="o"/>')],
  ['a.jsonld', JSON.stringify({ '@context': { ex: EX }, '@id': '#s', 'ex:p': 'o' })],
])('%s gives its prefixes, and resolves relative IRIs against itself', async (name, text) => {
  const path = folder.write(name, text);
  expect(await read(path)).toMatchObject({
    prefixes: { ex: EX },
    lines: [`<${pathToFileURL(path)}#s> <${EX}p> "o" .`],
  });
});

test('a folder gives its RDF files, whose blank nodes stay apart', async () => {
  mkdirSync(join(folder.path, 'many/deep'), { recursive: true });
  for (const name of ['many/a.nt', 'many/deep/B.TTL', 'many/notes.txt']) folder.write(name, '_:x <urn:p> "o" .');
  expect(new Set((await read(join(folder.path, 'many'))).lines).size).toBe(2);
});

test('named graphs are merged, unless one is chosen', async () => {
  const path = folder.write(
    'graphs.trig',
    '<urn:s> <urn:p> 0 . <urn:g1> { <urn:s> <urn:p> 1 } <urn:g2> { <urn:s> <urn:p> 2 }',
  );
  expect((await read(path)).lines).toHaveLength(3);
  expect((await read(path, { graphs: ['urn:g2'] })).lines).toEqual([expect.stringContaining('"2"')]);
  await expect(read(path, { graphs: ['urn:g3'] })).rejects.toThrow('no graph named urn:g3');
});

test('nothing is fetched, and the message says so', async () => {
  const remote = folder.write('remote.jsonld', JSON.stringify({ '@context': `${EX}context`, name: 'x' }));
  await expect(read(remote)).rejects.toThrow(/example\.org\/context.*network/);
  const importing = folder.write('importing.ttl', `<urn:o> <http://www.w3.org/2002/07/owl#imports> <${EX}more> .`);
  expect((await read(importing)).notices).toEqual([expect.stringMatching(/owl:imports.*not followed/)]);
});

test('a bad statement stops the load, or with lenient is skipped and counted', async () => {
  const path = folder.write(
    'bad.ttl',
    `@prefix : <${EX}> .\n:a :p 1 .\n:b :p no:prefix .\n:c :p "open .\n:d :p 4 ;\n  :q 5 .\n`,
  );
  await expect(read(path)).rejects.toThrow(/bad\.ttl, line 3: .*--lenient/);
  const { lines, notices } = await read(path, { lenient: true });
  expect([lines.length, notices]).toEqual([
    3,
    [expect.stringContaining('skipped 2 bad statements; the first on line 3')],
  ]);
});

test('past the size limit, the advice is an endpoint', async () => {
  await expect(read(FIXTURE, { maxTriples: 100 })).rejects.toThrow(/100 triples.*--endpoint/);
});
