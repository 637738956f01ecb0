import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { canReadAgain } from '../../src/files/find.ts';
import { EX, rdfXml, useFiles } from './read.ts';
import { zip } from './zip.ts';

/** `triple('bzip2')`, packed by the bzip2 command. */
const BZIP2 = Buffer.from(
  'QlpoOTFBWSZTWSU6xvYAAAnZgAAQUAGQFTLm3FAgAFCg0aNBkBoJVGEfqmTQyeptSKlrtMqIRyY0nSDZK4EfHY6LlxnFkchEcYf8XckU4UJAlOsb2A==',
  'base64',
);

const CATALOG = '<!-- Made by a tool --><catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>';

const { path, readText, readNamed, refusal, write } = useFiles();
const triple = (value) => `<${EX}s> <${EX}p> "${value}" .\n`;
const valuesOf = ({ lines }) => lines.map((line) => JSON.parse(line.slice(':s :p '.length)));

describe('packed files', () => {
  test('joined bzip2 streams are all read', async () => {
    expect(valuesOf(await readText('a', Buffer.concat([BZIP2, BZIP2])))).toEqual(['bzip2', 'bzip2']);
  });

  test('a zip archive is read as a folder is', async () => {
    const archive = zip({
      'd/z.nt.gz': gzipSync(triple('gzip')),
      'd/a.jsonld': JSON.stringify({ '@context': '../terms', '@id': `${EX}s`, p: 'context' }),
      'd/inner.zip': zip({ 'b.nt.bz2': BZIP2 }),
      terms: JSON.stringify({ '@context': { '@vocab': EX } }),
      '__MACOSX/d/._a.jsonld': 'junk',
    });
    const graph = await readText('a.zip', archive);
    expect(valuesOf(graph)).toEqual(['context', 'bzip2', 'gzip']);
    expect(graph.notices).toEqual([expect.stringMatching(/^Passed over .* 1 in all: a\.zip\/terms\.$/)]);
  });

  test.each([
    ['an entry with a fault', zip({ 'b.nt': `\n${triple('"')}` }), /^a\/b\.nt, line 2: /],
    ['an archive without RDF', zip({ 'a.txt': '', 'b.txt': '' }), /holds no RDF file/],
    ['a wrong checksum', zip({ 'b.nt': triple('v') }, { checksum: 1 }), /b\.nt: the zip archive is damaged/],
    ['a password', zip({ 'b.nt': triple('v') }, { flags: 1 }), /protected by a password/],
    ['a cut zip archive', zip({ 'b.nt': triple('v') }).subarray(0, 50), /the zip archive is damaged/],
    ['cut gzip data', gzipSync(triple('v')).subarray(0, 30), /the gzip data is damaged/],
    ['cut bzip2 data', BZIP2.subarray(0, -10), /the bzip2 data ends too early/],
    ['changed bzip2 data', Buffer.from(BZIP2).fill(0, 10, 14), /the bzip2 data is damaged/],
    ['four layers', gzipSync(zip({ 'b.nt.gz': gzipSync(BZIP2) })), /packed more than 3 times/],
  ])('%s is refused', async (_, content, cause) => {
    expect(await refusal('a', content)).toMatch(cause);
  });

  test('one that unpacks to far more than any real dump is refused', async () => {
    const megabyte = gzipSync(`#${' '.repeat(1 << 20)}\n`);
    expect(await refusal('a.gz', Buffer.concat(Array(100).fill(megabyte)))).toMatch(
      /more than 64 MB and 500 times its size/,
    );
  });
});

describe('folders', () => {
  test('what is not read is named', async () => {
    write('mixed/a.nt.bz2', BZIP2);
    write('mixed/b.nt.xz', '');
    write('mixed/.hidden.ttl', 'junk');
    write('mixed/pom.xml', '<project xmlns="urn:maven"/>');
    write('mixed/photos.zip', zip({ 'a.jpg': '' }));
    symlinkSync(path('nowhere'), path('mixed/link'));
    const graph = await readNamed('mixed');
    expect(valuesOf(graph)).toEqual(['bzip2']);
    expect(graph.notices).toEqual([
      expect.stringContaining('4 in all: mixed/b.nt.xz, mixed/link, mixed/photos.zip, mixed/pom.xml.'),
    ]);
  });

  test('an import gets a notice only if its ontology is not among the files', async () => {
    const imports = ['catalogued', 'declared', 'elsewhere'].map((name) => `<owl:imports rdf:resource="${name}"/>`);
    const ontology = (name, body = '') =>
      rdfXml(`<owl:Ontology xmlns:owl="http://www.w3.org/2002/07/owl#" rdf:about="${name}">${body}</owl:Ontology>`);
    write('onto/main.owl', ontology('main', imports.join('')));
    write('onto/declared.owl', ontology('declared#'));
    write('onto/my imports/copy.ttl', triple('v'));
    write(
      'onto/catalog-v001.xml',
      `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><group>
        <uri name="${EX}catalogued" uri="my%20imports/copy.ttl"/><uri name="${EX}elsewhere" uri="../other.owl"/>
      </group></catalog>`,
    );
    expect((await readNamed('onto')).notices).toEqual([
      expect.stringMatching(
        /^onto\/main\.owl: owl:imports <.*elsewhere> is not followed.*add its copy, .*other\.owl\.$/,
      ),
    ]);
  });
});

test('a file that only quotes a catalog is data', async () => {
  const { lines } = await readText('a.xml', rdfXml(`<rdf:Description><p><![CDATA[${CATALOG}]]></p></rdf:Description>`));
  expect(lines).toHaveLength(1);
});

describe('pipes', () => {
  test.each([
    ['zip', zip({ data: triple('v') })],
    ['N3, which is read twice', `<urn:a> = <urn:b> . "v" is <${EX}p> of <${EX}s> .`],
  ])('standard input may be %s', (_, input) => {
    const { stdout } = spawnSync(process.execPath, ['dist/cli/main.js', 'materialize', '-'], {
      input,
      encoding: 'utf8',
    });
    expect(stdout).toContain(triple('v'));
  });

  test('a named pipe is read, but not again', async () => {
    execFileSync('mkfifo', [path('pipe')]);
    const [graph] = await Promise.all([readNamed('pipe'), writeFile(path('pipe'), gzipSync(triple('v')))]);
    expect(valuesOf(graph)).toEqual(['v']);
    expect(await canReadAgain([path('pipe')])).toBe(false);
    expect(await canReadAgain([path('.'), '-'])).toBe(false);
    expect(await canReadAgain([path('.'), write('a.nt', '')])).toBe(true);
  });
});

test.each([
  ['version https://git-lfs.github.com/spec/v1\noid sha256:1\nsize 2\n', /Git LFS pointer.*git lfs pull/],
  ['<!-- saved -->\n\n<!DOCTYPE html>\n<html lang="en"><br>', /line 3: it is an HTML page/],
  ['# An ontology\nPrefix(owl:=<http://www.w3.org/2002/07/owl#>)', /OWL functional syntax.*robot convert/],
  ['Prefix: owl: <http://www.w3.org/2002/07/owl#>\nClass: A', /Manchester syntax.*robot convert/],
  ['<?xml version="1.0"?>\n<Ontology xmlns="http://www.w3.org/2002/07/owl#"/>', /OWL\/XML.*robot convert/],
  ['format-version: 1.2\n\n[Term]\nid: A:1', /OBO format.*robot convert/],
  [Buffer.from('<html><p>caf\xE9', 'latin1'), /it is an HTML page/],
  [CATALOG, /there is no RDF file/],
  ['{ "head": { "vars": [] } }', /SPARQL SELECT/],
  ['<?xml version="1.0"?><rss version="2.0"/>', /XML that starts with <rss>/],
  ['name,born\nAda,1815', /does not start as any RDF syntax does/],
  [Buffer.from('fd377a585a00', 'hex'), /xz -dc/],
  [gzipSync(`${'a.ttl'.padEnd(257, '\0')}ustar\0`), /tar archive/],
])('another format, case %#, is named with its cure', async (content, cause) => {
  const message = await refusal('a.owl', content);
  expect(message).toMatch(cause);
  expect(message).not.toMatch(/--lenient|--endpoint/);
});

test('other work runs during a reading, and can end it', async () => {
  write('long.nt', triple('v').repeat(100_000));
  const stop = new AbortController();
  const onProgress = (done) => done > 0.1 && setImmediate(() => stop.abort(new Error('Stopped')));
  await expect(readNamed('long.nt', { onProgress, signal: stop.signal })).rejects.toThrow('Stopped');
});

test.each([
  ['a.ttl', '[] <urn:p> _:a, (1) {| <urn:q> 1 |} .'],
  ['a.rdf', rdfXml('<C><p rdf:nodeID="a"/></C>')],
  ['a.jsonld', '{"urn:p": [{}, {"@id": "_:a"}]}'],
])('the blank nodes of %s have the same labels in each reading', async (name, text) => {
  const keys = async () => (await readText(name, text)).triples.terms.packed;
  const textOf = ({ text, starts }) => text.toString('utf8', 0, starts.at(-1));
  expect(textOf(await keys())).toBe(textOf(await keys()));
});
