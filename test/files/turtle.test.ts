import { describe, expect, test } from '@jest/globals';
import { EX, useFiles } from './read.ts';

const { readText, refusal } = useFiles();
const PREFIX = `@prefix : <${EX}> .\n`;
const full = (names) => `${[...names].map((name) => `<${EX}${name}>`).join(' ')} .\n`;
const lenient = (name, text) => readText(name, text, { lenient: true });

describe.each([
  [':s :p :a :b .', 'a comma, a semicolon or a dot is missing before ":b"'],
  [':s :p "a" "b" .', 'a comma, a semicolon or a dot is missing before "b"'],
  [':s :p 1 ; :q "a"@pt_BR .', '"pt_BR" is not a language tag; write "pt-BR"'],
  [':s :p "a"@en^^:t .', 'a datatype can follow only a string that has no language tag'],
  [':s :p "a"^:t .', 'has one "^"; a datatype follows two'],
  [':s :p [ foaf:name "a" ] .', 'add "@prefix foaf: <http://xmlns.com/foaf/0.1/> ."'],
  [':s :p <a b#c> .', 'write a space as %20'],
  [':s :p "C:\\data" .', 'is not closed, or has a bad escape'],
  [':s :p "said "so. Then" ok" .', 'cannot stand here'],
  [':s .', '"." cannot stand here'],
  [':s :p 1^^:t .', 'a datatype can follow only a string'],
  [':s :p :o {| :q 1|} .', 'needs a space before its "|}"'],
  [':s :p “a” .', 'typographic quotation mark'],
  [':s :p :a/b .', 'is not a prefixed name'],
  [':s :p no:x ; :q """text.\n:in :the :string .\n""" .', 'is not declared'],
])('%s', (bad, cause) => {
  const text = `${PREFIX}_:n :before 1 .\n${bad}\n_:n :after 2 .\n`;

  test('is refused with its line and cause', async () => {
    const message = await refusal('a.ttl', text);
    expect(message).toMatch(/^a\.ttl, line 3: .* --lenient skips bad statements\.$/);
    expect(message).toContain(cause);
  });

  test('is all that lenient skips', async () => {
    expect(await lenient('a.ttl', text)).toMatchObject({
      lines: ['_1 :before "1"^^xsd:integer', '_1 :after "2"^^xsd:integer'],
      notices: [expect.stringContaining('skipped 1 bad statement; the first on line 3: ')],
    });
  });
});

describe('a fourth term', () => {
  test.each(['a.nq', 'a.txt'])('in %s is a graph', async (name) => {
    expect(await readText(name, full('spo') + full('spxg'))).toMatchObject({
      lines: [':s :p :o', ':s :p :x'],
      notices: [],
    });
  });

  test('in a Turtle file that starts with triples is a mistake', async () => {
    expect(await refusal('a.ttl', full('spo') + full('spxg'))).toMatch(
      /line 2: a comma.*if the file is N-Quads, name it/,
    );
  });

  test.each(['a.ttl', 'a.nt'])('in N-Quads named %s gets a notice', async (name) => {
    expect((await readText(name, full('spog'))).notices).toEqual([
      expect.stringMatching(/fourth terms.*example.org\/g/),
    ]);
  });
});

describe('lenient', () => {
  test('loses only the line that lacks its dot, and lists the lines', async () => {
    const { lines, notices } = await lenient(
      'a.nt',
      `${full('spa').replace(' .', '')}${full('spb')}<urn:cut\n${full('spc')}<urn:s>`,
    );
    expect(lines).toEqual([':s :p :b', ':s :p :c']);
    expect(notices).toEqual([expect.stringMatching(/skipped 3 bad statements;.* Their lines: 2, 3, 5\.$/)]);
  });

  test('keeps the base, the prefixes and the open graph', async () => {
    const text = `BASE <${EX}>\nPREFIX : <>\n:g { :s :p no:x . <s> :p :a . :s :p no:y }\nno:g {\n:s :p :b\n}\n:h { :s :p :c }`;
    expect((await lenient('a.trig', text)).lines).toEqual([':s :p :a', ':s :p :b', ':s :p :c']);
    expect((await readText('a.trig', text, { lenient: true, graphs: [`${EX}g`] })).lines).toEqual([':s :p :a']);
  });

  test('finds every fault of a file of many chunks', async () => {
    const statement = (i) => `:s${i} :p ${i % 100 === 99 ? 'no:x' : ':o'} ;\n  :q """${'text .\n'.repeat(8)}""" .\n`;
    const { lines, notices } = await lenient(
      'a.ttl',
      PREFIX + Array.from({ length: 10_000 }, (_, i) => statement(i)).join(''),
    );
    expect(lines).toHaveLength(2 * 9900);
    expect(notices).toEqual([expect.stringMatching(/skipped 100 bad statements.* Their lines: 992, 1992, /)]);
  });

  test('reads on after a long string that is never closed', async () => {
    expect((await lenient('a.ttl', `${PREFIX}:s :p """open .\n:s :p :b .`)).lines).toEqual([':s :p :b']);
  });
});

describe('N3', () => {
  test('is read under any name, without what its formulas hold', async () => {
    const { lines, notices } = await readText(
      'a.ttl',
      `${PREFIX}:s :p _:x, [ :q _:x ] . :a is :p of :b .\n:s :says { :no :such :thing } .`,
    );
    expect(lines).toEqual([':s :p _1', '_2 :q _1', ':s :p _2', ':b :p :a', ':s :says _3']);
    expect(notices).toEqual(['a.ttl: dropped statements in N3 formulas, which are not asserted, 1 in all: line 3.']);
  });

  test('has the empty prefix without declaring it', async () => {
    expect((await readText('a.n3', ':s <urn:p> <urn:o> .')).lines).toEqual([
      expect.stringMatching(/^<file:.*a\.n3#s> /),
    ]);
  });

  test('does not hide a dot that was typed for a comma', async () => {
    expect(await refusal('a.n3', `${PREFIX}:s :p :a . :b .`)).toMatch(/line 2: ":b" stands alone/);
  });

  test('asserts no part of a bad rule', async () => {
    const { lines } = await lenient('a.n3', `${PREFIX}{\n:a :p no:x .\n:b :p :c .\n} => { :d :p :e } .\n:s :p :o .`);
    expect(lines).toEqual([':s :p :o']);
  });
});

test("a file's own line ends are LF in a literal, and any other CR is data", async () => {
  const text = `${PREFIX}:s :p """a\nb""" .\n`;
  for (const end of ['\r\n', '\r']) {
    expect((await readText('a.ttl', text.replaceAll('\n', end))).lines).toEqual([':s :p "a\\nb"']);
  }
  expect((await readText('a.ttl', text.replace('a\nb', 'a\r\nb\r'))).lines).toEqual([':s :p "a\\r\\nb\\r"']);
});
