import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Splitter } from '../../src/files/json-ld/split.ts';
import { EX, useFiles } from './read.ts';

const { path, readText, readNamed, refusal, write } = useFiles();
const CONTEXT = { '@vocab': EX, '@base': EX };
const json = (value) => JSON.stringify(value, null, 1);
const node = (entries) => json({ '@context': CONTEXT, '@id': 's', ...entries });

test('values keep their digits and spelling', async () => {
  const double = { '@value': '1.50', '@type': 'http://www.w3.org/2001/XMLSchema#double' };
  const { lines } = await readText(
    'a.jsonld',
    node({ p: [7, 0.1 + 0.2, 1e-7, true, double, { '@value': { b: 1, a: [] }, '@type': '@json' }] }),
  );
  expect(lines.map((line) => line.slice(':s :p '.length))).toEqual([
    '"7"^^xsd:integer',
    '"3.0000000000000004E-1"^^xsd:double',
    '"1.0E-7"^^xsd:double',
    '"true"^^xsd:boolean',
    '"1.50"^^xsd:double',
    '"{\\"a\\":[],\\"b\\":1}"^^rdf:JSON',
  ]);
});

test('lists, reverse properties, and nested entries with a context of their own', async () => {
  const context = { ...CONTEXT, more: { '@id': '@nest', '@context': { '@vocab': `${EX}more/` } } };
  const text = node({
    '@context': context,
    '@reverse': { p: { '@id': 'r' } },
    list: { '@list': ['a'] },
    more: { p: 'b' },
  });
  expect((await readText('a.jsonld', text)).lines).toEqual([
    ':r :p :s',
    '_1 rdf:first "a"',
    '_1 rdf:rest rdf:nil',
    ':s :list _1',
    ':s :more/p "b"',
  ]);
});

test('a relative base resolves against the file, and a scoped context gives no prefix', async () => {
  const context = { '@base': '../up/', '@vocab': EX, p: { '@context': { '@vocab': 'urn:scoped:' } } };
  const { lines, prefixes } = await readText('deep/a.jsonld', node({ '@context': context, p: 'v' }));
  expect(lines).toEqual([`<${pathToFileURL(path('up/s'))}> :p "v"`]);
  expect(prefixes).toEqual({ '': EX });
});

test('all that is lost is counted and named', async () => {
  const text = `{"@context": {"p": "${EX}p"}, "@id": "${EX}s", "size": 1, "shape": 2,
    "p": "first",
    "p": [{"@id": "urn:a b"}, {"size": 3}, 12345678901234567891]}`;
  expect((await readText('a.jsonld', text)).notices).toEqual([
    'a.jsonld: dropped values whose key comes again in the same object, 1 in all: "p" (line 3).',
    'a.jsonld: dropped keys that the context does not define, 3 in all: "size", "shape".',
    'a.jsonld: dropped IRIs that are not valid, with their statements, 1 in all: "urn:a b".',
  ]);
});

test.each([
  [
    '12345678901234567891, 12345678901234567892',
    {},
    ['"12345678901234567891"^^xsd:integer', '"12345678901234567892"^^xsd:integer'],
  ],
  ['-123456789012345678901234567', {}, ['"-123456789012345678901234567"^^xsd:integer']],
  ['9007199254740993', { '@type': '@id' }, ['"9007199254740993"^^xsd:integer']],
  ['9007199254740993', { '@type': 'xsd:long' }, ['"9007199254740993"^^xsd:long']],
  ['0.12345678901234567891', { '@type': 'xsd:decimal' }, ['"0.12345678901234567891"^^xsd:decimal']],
  ['{"id": 9007199254740993}', { '@type': '@json' }, ['"[{\\"id\\":9007199254740993}]"^^rdf:JSON']],
  ['0.10000000000000001, 5e-324, 1e400', {}, ['"1.0E-1"^^xsd:double', '"5.0E-324"^^xsd:double', '"INF"^^xsd:double']],
  ['"a 12345678901234567891", 7', {}, ['"a 12345678901234567891"', '"7"^^xsd:integer']],
])(
  '%s with the definition %j keeps all the digits that its datatype has room for',
  async (values, definition, objects) => {
    const context = { xsd: 'http://www.w3.org/2001/XMLSchema#', p: { '@id': `${EX}p`, ...definition } };
    const text = `{"@context": ${JSON.stringify(context)}, "@id": "${EX}x", "p": [${values}]}`;
    const { lines, notices } = await readText('a.jsonld', text);
    expect([lines, notices]).toEqual([objects.map((object) => `:x :p ${object}`), []]);
  },
);

describe.each([
  [{ '@id': 5, q: 'v' }, '"@id" value must a string'],
  [{ '@value': 5, '@language': 'en' }, 'only strings may be language-tagged'],
  [{ '@value': 'v', '@language': 'pt_BR' }, '"pt_BR" is not a language tag; write "pt-BR"'],
])('%j', (bad, message) => {
  const text = `{"@context": ${JSON.stringify(CONTEXT)}, "@id": "s", "p": ["before",\n${JSON.stringify(bad)},\n"after"]}`;

  test('is refused with its line', async () => {
    expect(await refusal('a.jsonld', text)).toBe(`a.jsonld, line 2: ${message}. --lenient skips bad statements.`);
  });

  test('is all that lenient skips', async () => {
    expect(await readText('a.jsonld', text, { lenient: true })).toMatchObject({
      lines: [':s :p "before"', ':s :p "after"'],
      notices: [`a.jsonld: skipped 1 bad statement; the first on line 2: ${message}.`],
    });
  });
});

test.each([
  ['{"a": 1,\n}', 'remove the comma before "}"'],
  ['{\n// why\n"a": 1}', 'remove the comment'],
  ["{\n'a': 1}", 'between double quotes'],
  [`{"a":\n${'['.repeat(600)}`, 'nested more than 500 deep'],
])('bad JSON, case %#, is refused with its line and cure', async (text, cure) => {
  expect(await refusal('a.json', text, { lenient: true })).toMatch(new RegExp(`^a.json, line 2: .*${cure}`));
});

describe('contexts', () => {
  const using = (context) => json({ '@context': context, '@id': `${EX}s`, p: 'v' });
  const defining = (name) => json({ '@context': { p: EX + name } });

  test.each(['http://schema.org', 'https://schema.org/', 'https://schema.org/docs/jsonldcontext.jsonld'])(
    '%s is built in',
    async (url) => {
      const text = json({
        '@context': url,
        id: `${EX}s`,
        type: 'Event',
        name: 'Fair',
        startDate: '2001-02-03',
        url: `${EX}u`,
      });
      expect(await readText('a.jsonld', text)).toMatchObject({
        lines: [
          ':s schema:name "Fair"',
          ':s schema:startDate "2001-02-03"^^schema:Date',
          ':s rdf:type schema:Event',
          ':s schema:url :u',
        ],
        prefixes: { '': 'http://schema.org/' },
      });
    },
  );

  test('a local one is read anew each time, and is no empty file', async () => {
    write('own/a.jsonld', using({ '@import': 'terms/c.jsonld' }));
    for (const name of ['first', 'second']) {
      write('own/terms/c.jsonld', defining(name));
      expect(await readNamed('own')).toMatchObject({ lines: [`:s :${name} "v"`], notices: [] });
    }
  });

  test('one in another folder is read only if that is named', async () => {
    write('data-terms/c.jsonld', defining('p'));
    write('data/a.jsonld', using('../data-terms/c.jsonld'));
    write('data/b.jsonld', using('link'));
    symlinkSync(path('data-terms/c.jsonld'), path('data/link'));
    for (const name of ['data/a.jsonld', 'data/b.jsonld']) {
      await expect(readNamed(name)).rejects.toThrow(/line 2: the context .* is outside this file's folder/);
      expect((await readNamed([name, 'data-terms'])).lines).toEqual([':s :p "v"']);
    }
  });

  test.each([
    ['{"@context": "c.jsonld"}', /cyclical/i],
    ['{"p": "urn:p"}', /c\.jsonld: it has no "@context"/],
    ['{"@context":\n{,}}', /c\.jsonld, line 2: it is not valid JSON/],
    [' '.repeat(11 << 20), /larger than 10 MB/],
  ])('a bad one, case %#, is refused even with lenient', async (context, cause) => {
    write('bad/c.jsonld', context);
    expect(await refusal('bad/a.jsonld', using('c.jsonld'), { lenient: true })).toMatch(cause);
  });
});

describe('a document of many pieces', () => {
  const COUNT = 3000;
  const nodes = Array.from({ length: COUNT }, (_, i) => ({
    '@id': `${EX}s${i}`,
    [`${EX}p`]: [{ '@id': '_:shared' }, {}],
  }));

  test.each([
    ['an array', nodes],
    ['a graph before its context', { '@graph': nodes, '@context': { ex: EX } }],
    ['a named graph in an array', [{ '@graph': nodes, '@id': 'urn:g' }, {}]],
  ])('as %s keeps its blank nodes apart and together, and its line numbers', async (_, document) => {
    const text = json(document);
    const { lines } = await readText('a.jsonld', text, { graphs: ['urn:g'] });
    expect(lines).toHaveLength(2 * COUNT);
    expect(new Set(lines.map((line) => line.split(' ')[2])).size).toBe(COUNT + 1);
    for (const id of [`"${EX}s2000"`, `"${EX}s${COUNT - 1}"`]) {
      const line = text.slice(0, text.indexOf(id)).split('\n').length;
      expect(await refusal('a.jsonld', text.replace(id, '5'))).toContain(`line ${line}: "@id"`);
    }
  });

  test('is cut into the same values wherever its chunks end', () => {
    const filler = 'x'.repeat(1 << 16);
    fc.assert(
      fc.property(fc.array(fc.jsonValue()), fc.integer({ min: 1, max: 9 }), (values, chunkLength) => {
        const graph = values.flatMap((value) => [value, 'FILLER']);
        const text = json({ '@graph': graph });
        const splitter = new Splitter({ drop() {} });
        for (const [index, between] of text.split('FILLER').entries()) {
          if (index > 0) splitter.write(filler);
          for (let at = 0; at < between.length; at += chunkLength) splitter.write(between.slice(at, at + chunkLength));
        }
        const { piece, graphPieces } = splitter.end();
        const found = [...graphPieces.flatMap((one) => JSON.parse(one.text)), ...JSON.parse(piece.text)['@graph']];
        expect(json(found).replaceAll(filler, 'FILLER')).toBe(json(graph));
      }),
      { numRuns: 30 },
    );
  });
});
