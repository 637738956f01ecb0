import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { splitChain } from '../../src/lisql/chain.ts';
import { parse } from '../../src/lisql/parser.ts';
import { EFFORT, focusedOn, graphs, queriesOn, SEED } from '../support/arbitraries.ts';
import { Comparison } from '../support/compare.ts';
import { asStoredByOxigraph } from '../support/engines/stored.ts';
import { FakeEndpoint } from '../support/fake-endpoint.ts';
import { PREFIXES, toNTriples } from '../support/files.ts';
import { COUNTS } from '../support/gateways.ts';
import { useFolder, useGateways } from '../support/hooks.ts';
import { GALLERY } from '../support/parts.ts';
import { runCli } from '../support/processes.ts';
import { Reference } from '../support/reference.ts';
import { writeSnapshotOf } from '../support/snapshots.ts';

const folder = useFolder();
const start = useGateways();
const pathOf = (name) => join(folder.path, name);
const DATA = `${PREFIXES}@prefix art: <http://example.org/art#> . ${GALLERY}
  :p1 :size [ :width 3.50 ] ; art:secret "key under the mat" . :shop :name "Corner Frames" . :by owl:inverseOf :made .`;
const PAGE = `lisql count { value } facets { ${COUNTS} } statistics(of: "size : width : ?") { sum }
  items(orderBy: LABEL, first: 70) { nodes { lisql label } } suggestions(text: "paint") { lisql }`;
const PLACES = [
  'a Work and not by : a0',
  'year : 1710 .. 1720',
  'about "sceen 12"',
  'by : born : in land',
  'called "frames"',
  'art:secret : ?',
];
const pagesOf = (gateway) => Promise.all(PLACES.map((lisql) => gateway.place(lisql, PAGE)));
const countOf = async (gateway, lisql) => (await gateway.place(lisql, 'count { value }')).count.value;

const data = folder.write('gallery.ttl', DATA);
const SETTINGS = { files: [data], in: 'within :', title: 'Gallery', home: 'a Painting' };
const snapshot = pathOf('any name.ttl');
let expected;
beforeAll(async () => {
  await writeSnapshotOf(SETTINGS, snapshot);
  const gateway = await start(SETTINGS);
  expected = await pagesOf(gateway);
});

test('a snapshot answers as its files did, with their prefixes and settings, and builds nothing', async () => {
  const gateway = await start({ files: [snapshot], namespace: undefined });
  expect(await pagesOf(gateway)).toEqual(expected);
  expect((await gateway.data('{ dataset { title home } }')).dataset).toEqual({ title: 'Gallery', home: 'a Painting' });
  expect(gateway.log).toEqual([expect.stringMatching(/^Answering from the index: \d+ triples in 1 MB, as of 20/)]);
});

test.each([
  ['with other label properties', { labels: ['rdfs:label', 'name'] }, /built again/],
  ['on the embedded store', { warm: 'off' }, /embedded store/],
])('%s, it answers the same from its core', async (_, values, logged) => {
  const gateway = await start({ files: [snapshot], ...values });
  expect(gateway.log).toContainEqual(expect.stringMatching(logged));
  const exact = (pages) => pages.filter(({ lisql }) => !lisql.startsWith('about'));
  expect(exact(await pagesOf(gateway))).toEqual(exact(expected));
});

test('settings and other files apply to it as to any file', async () => {
  const more = folder.write('more.ttl', `${PREFIXES} :p2 :size [ :width 9 ] .`);
  const countWith = async (values, lisql) => countOf(await start({ files: [snapshot], ...values }), lisql);
  expect(await countWith({ hide: ['art:secret'] }, 'art:secret : ?')).toBe(0);
  expect(await countWith({ scope: 'a Mural' }, 'a Work')).toBe(10);
  expect(await countWith({ reasoning: 'owl' }, 'made : a Painting')).toBe(4);
  expect(await countWith({ reasoning: 'none' }, 'a Work')).toBe(0);
  expect(await countWith({ files: [more, snapshot] }, 'width : ?')).toBe(2);
  await expect(start({ files: [snapshot], graphs: ['urn:x:g'] })).rejects.toThrow(/has no named graphs/);
});

test('a snapshot of a scope with OWL needs no endpoint, and holds nothing hidden and no password', async () => {
  const endpoint = await FakeEndpoint.start(DATA);
  const url = endpoint.url.replace('//', '//ann:sesame@');
  const values = { endpoint: url, scope: 'a Mural', reasoning: 'owl', hide: ['<http://example.org/t#year>'] };
  const path = await writeSnapshotOf(values, pathOf('murals')).finally(endpoint.stop);
  expect(readFileSync(path, 'latin1')).not.toMatch(/sesame|t#year|17\d\d\0/);
  const gateway = await start({ files: [path] });
  expect((await gateway.data('{ dataset { scope home } }')).dataset).toEqual({ scope: 'a Mural', home: 'a Mural' });
  expect([await countOf(gateway, 'a Work'), await countOf(gateway, 'made : ?')]).toEqual([10, 2]);
});

test('a new snapshot under the same name is taken up, unless its settings differ', async () => {
  const path = await writeSnapshotOf(SETTINGS, pathOf('replaced'));
  const gateway = await start({ files: [path] });
  const files = [data, folder.write('late.ttl', `${PREFIXES} :late a :Mural .`)];
  renameSync(await writeSnapshotOf({ ...SETTINGS, files }, pathOf('next')), path);
  await gateway.dataset.refresh();
  expect(await countOf(gateway, 'a Mural')).toBe(11);
  await writeSnapshotOf({ ...SETTINGS, in: 'by :' }, path);
  await expect(gateway.dataset.refresh()).rejects.toThrow(/other settings, which take a restart/);
});

test('random places from a snapshot are those of the reference', async () => {
  for (const triples of fc.sample(graphs, { seed: SEED, numRuns: EFFORT }).map(asStoredByOxigraph)) {
    const path = await writeSnapshotOf({ files: [folder.write('random.nt', toNTriples(triples))] }, pathOf('random'));
    const gateway = await start({ files: [path] });
    const compare = new Comparison(gateway, new Reference(triples));
    const { chain } = splitChain(parse('p : ?', gateway.names));
    const agrees = async (focused) => void (await compare.all(focused, chain));
    await fc.assert(fc.asyncProperty(focusedOn(queriesOn(triples, { maxDepth: 3 })), agrees), {
      seed: SEED,
      numRuns: 25,
    });
  }
});

describe('a file that cannot be trusted is refused, with its name and the cause', () => {
  const open = async (bytes) => start({ files: [folder.write('broken.snapshot', bytes)] });

  test('wherever it is cut, and whichever byte is changed', async () => {
    const bytes = readFileSync(snapshot);
    const positions = [
      8,
      12,
      16,
      19,
      20,
      ...Array.from({ length: 40 }, (_, i) => bytes.length - 1 - Math.floor((i * bytes.length) / 40)),
    ];
    for (const position of positions) {
      await expect(open(bytes.subarray(0, position))).rejects.toThrow(/broken\.snapshot: .* cut short/);
      const changed = Buffer.from(bytes);
      changed[position] ^= 1;
      await expect(open(changed)).rejects.toThrow(/broken\.snapshot: the snapshot is damaged: /);
    }
    await expect(open(Buffer.concat([bytes, Buffer.from('\n')]))).rejects.toThrow(/1 more bytes follow/);
  });

  test('if a later release wrote it', async () => {
    const bytes = readFileSync(snapshot);
    bytes.writeUInt32LE(2, 8);
    await expect(open(bytes)).rejects.toThrow(/broken\.snapshot: .* format version 2, .* Upgrade/);
  });

  test('if it is packed', async () => {
    await expect(open(gzipSync(readFileSync(snapshot)))).rejects.toThrow(
      /broken\.snapshot: it is a snapshot, .* unpacked/,
    );
  });
});

test('the command writes a snapshot that `query` reads, and says why it cannot', async () => {
  const output = pathOf('by command');
  expect(await runCli(['snapshot', data, '--in', 'within :', '-o', output])).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^Wrote \d+ triples/),
  });
  const [found, ...refusals] = await Promise.all([
    runCli(['query', 'size : width : 3.50 and by : born : in west', output]),
    runCli(['snapshot', data, '-o', data]),
    runCli(['snapshot', data, '-o', pathOf('no folder/x')]),
    runCli(['snapshot', data, '--cache-mb', '0.001', '-o', output]),
  ]);
  expect(found.stdout).toMatch(/^p1 +Scene 1$/m);
  expect(refusals.map(({ code, stderr }) => `${code} ${stderr}`)).toEqual(
    [/^1 .*one of the input files/, /^1 .*cannot write .*no folder/, /^1 .*more than --cache-mb/].map(
      expect.stringMatching,
    ),
  );
});
