import { expect, test } from '@jest/globals';
import { EX, rdfXml, useFiles } from './read.ts';

const { readText, readNamed, write } = useFiles();
const PREFIX = `VERSION "1.2"\nPREFIX : <${EX}>\n`;
const statement = (node, subject, object) => [
  `${node} rdf:type rdf:Statement`,
  `${node} rdf:subject ${subject}`,
  `${node} rdf:predicate :p`,
  `${node} rdf:object ${object}`,
];

test.each([
  ['a.ttl', `${PREFIX}:s :p :o ~ :r {| :q :v |} .`],
  [
    'a.rdf',
    rdfXml(`<rdf:Description rdf:about="s"><p rdf:resource="o" rdf:annotation="r"/></rdf:Description>
      <rdf:Description rdf:about="r"><q rdf:resource="v"/></rdf:Description>`),
  ],
])('an annotated triple in %s is asserted, and is a reified statement', async (name, text) => {
  expect((await readText(name, text)).lines).toEqual([':s :p :o', ...statement(':r', ':s', ':o'), ':r :q :v']);
});

test('a reified triple is not asserted', async () => {
  expect((await readText('a.ttl', `${PREFIX}<< :s :p :o >> :q :v .`)).lines).toEqual([
    ...statement('_1', ':s', ':o'),
    '_1 :q :v',
  ]);
});

test('a triple term is one statement wherever it stands', async () => {
  const { lines } = await readText('a.ttl', `${PREFIX}:a :says <<( :s :p :o )>> . :b :says <<( :s :p :o )>> .`);
  expect(lines).toEqual([...statement('_1', ':s', ':o'), ':a :says _1', ':b :says _1']);
});

test('the triples of a shared reifier are not mixed, even across files', async () => {
  write('one.ttl', `${PREFIX}<< :a :p :b ~ :r >> :q :v .`);
  write('two.ttl', `${PREFIX}<< :c :p :d ~ :r >> . << :a :p :b ~ :r >> .`);
  const { lines } = await readNamed(['one.ttl', 'two.ttl']);
  expect(new Set(lines)).toEqual(
    new Set([...statement(':r', ':a', ':b'), ':r :q :v', ...statement('_1', ':c', ':d'), '_1 :q :v']),
  );
});

test.each([
  ['a.ttl', `${PREFIX}:s :p "v"@ar--rtl .`],
  [
    'a.jsonld',
    JSON.stringify({ '@id': `${EX}s`, [`${EX}p`]: { '@value': 'v', '@language': 'ar', '@direction': 'rtl' } }),
  ],
  [
    'a.rdf',
    rdfXml(
      '<rdf:Description rdf:about="s" xmlns:its="http://www.w3.org/2005/11/its" its:dir="rtl" xml:lang="ar" ex:p="v"/>',
    ),
  ],
])('a base direction in %s is dropped, with a notice', async (name, text) => {
  expect(await readText(name, text)).toMatchObject({
    lines: [':s :p "v"@ar'],
    notices: [expect.stringMatching(/dropped base directions.*1 in all: "v"/)],
  });
});
