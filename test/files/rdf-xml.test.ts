import { describe, expect, test } from '@jest/globals';
import { EX, RDF, rdfXml, useFiles } from './read.ts';

const { readText, refusal } = useFiles();
const about = (body) => `<rdf:Description rdf:about="s">${body}</rdf:Description>`;
const linesOf = async (body, prolog) => (await readText('a.rdf', rdfXml(body, prolog))).lines;

test.each([
  ['text in several pieces', about('<p><![CDATA[a&]]>b<?x y?>c<!-- no -->d</p>'), [':s :p "a&bcd"']],
  ['xml:lang after an attribute', about('<p ex:q="v" xml:lang="de-AT"/>'), [':s :p _1', '_1 :q "v"@de-at']],
  ['xml:base on a property', about('<p rdf:resource="o" xml:base="deep/"/>'), [':s :p :deep/o']],
  ['rdf:type on a property', about('<p rdf:resource="o" rdf:type="C"/>'), [':s :p :o', ':o rdf:type :C']],
  ['attributes without their prefix', '<C about="s"><p resource="o"/></C>', [':s rdf:type :C', ':s :p :o']],
  ['a bad language that no text has', about('<p xml:lang="x_y" rdf:datatype="t">1</p>'), [':s :p "1"^^:t']],
  ['two nodes in one property', about(`<p>${about('')}<rdf:Description/></p>`), [':s :p :s', ':s :p _1']],
  ['members', about('<rdf:li>a</rdf:li><rdf:li/>'), [':s rdf:_1 "a"', ':s rdf:_2 ""']],
  [
    'a collection',
    about(`<p rdf:parseType="Collection">${about('')}</p><q rdf:parseType="Collection"/>`),
    [':s :p _1', '_1 rdf:first :s', '_1 rdf:rest rdf:nil', ':s :q rdf:nil'],
  ],
  [
    'rdf:ID after rdf:parseType',
    about('<p rdf:parseType="Resource" rdf:ID="r"><q rdf:nodeID="n"/></p>'),
    [
      ':s :p _1',
      ':#r rdf:type rdf:Statement',
      ':#r rdf:subject :s',
      ':#r rdf:predicate :p',
      ':#r rdf:object _1',
      '_1 :q _2',
    ],
  ],
])('reads %s', async (_, body, lines) => {
  expect(await linesOf(body)).toEqual(lines);
});

test('a root that is a node keeps its attributes', async () => {
  const { lines } = await readText('a.xml', `<C xmlns="${EX}" xmlns:rdf="${RDF}" rdf:about="${EX}s" rdf:value="v"/>`);
  expect(lines).toEqual([':s rdf:type :C', ':s rdf:value "v"']);
});

test('an XML literal is well formed by itself', async () => {
  const body = about(`<p rdf:parseType="Literal">1 &lt; 2<ex:b z='"' a="&amp;"><ex:i/></ex:b><!--c--></p>`);
  const literal = `1 &lt; 2<ex:b xmlns:ex="${EX}" a="&amp;" z="&quot;"><ex:i></ex:i></ex:b><!--c-->`;
  expect(await linesOf(body)).toEqual([`:s :p ${JSON.stringify(literal)}^^rdf:XMLLiteral`]);
});

test('text and attributes that mean nothing are named', async () => {
  const { lines, notices } = await readText('a.rdf', rdfXml(about('stray\n<p lang="en">v</p>')));
  expect(lines).toEqual([':s :p "v"']);
  expect(notices).toEqual([
    'a.rdf: dropped texts that are the value of no property, 1 in all: "stray" (line 2).',
    'a.rdf: dropped attributes that mean nothing where they stand, 1 in all: lang (line 3).',
  ]);
});

describe.each([
  ['<p xml:lang="pt_BR">v</p>', '"pt_BR" is not a language tag; write "pt-BR"'],
  ['<p rdf:resource="a b"/>', `the IRI "${EX}a b" holds a space; remove that, or write it as %20`],
  ['<p>so <b>bold</b></p>', '<p> mixes text and elements; give it rdf:parseType="Literal"'],
  ['<p ex:unit="kg">5</p>', '<p> has both text and properties as attributes; move the text to rdf:value="…"'],
  ['<p rdf:resource="o"><C/></p>', '<p> names its value in an attribute, and so cannot hold elements'],
  ['<p rdf:about="o"/>', '<p> stands where a property is expected; write rdf:resource for rdf:about'],
  ['<p\n rdf:resource="o" rdf:nodeID="n"/>', 'an element cannot have both rdf:resource and rdf:nodeID'],
  ['<p><C rdf:bagID="b"><q>v</q></C></p>', 'rdf:bagID is no longer part of RDF'],
])('%s', (bad, message) => {
  const text = rdfXml(about(`<before>1</before>\n${bad}<after>2</after>`));

  test('is refused with its line and cure', async () => {
    expect(await refusal('a.rdf', text)).toBe(`a.rdf, line 3: ${message}. --lenient skips bad statements.`);
  });

  test('is all that lenient skips', async () => {
    expect(await readText('a.rdf', text, { lenient: true })).toMatchObject({
      lines: [':s :before "1"', ':s :after "2"'],
      notices: [`a.rdf: skipped 1 bad statement; the first on line 3: ${message}.`],
    });
  });
});

describe('entities', () => {
  const doctype = (declarations) => `<!DOCTYPE rdf:RDF [${declarations}]>`;
  const chain = (count, copies) =>
    Array.from({ length: count }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(copies)}">`).join('');

  test('may be made of others, in any order, and the first declaration counts', async () => {
    const declared = `<!-- <!ENTITY a "no"> --><!ENTITY b '&a;"&#233;&amp;&none;'><!ENTITY a "it's"><!ENTITY a "no"><!ENTITY none "">`;
    expect(await linesOf(about('<p>&b;</p>'), doctype(declared))).toEqual([`:s :p "it's\\"é&"`]);
  });

  test.each([
    ['', '&nbsp;', 'the entity "&nbsp;" is not declared'],
    ['', 'R&D\n', 'write it as "&amp;"'],
    ['', 'R&D\nand more;', 'write it as "&amp;"'],
    ['<!ENTITY a "&a;">', '&a;', 'is made of itself'],
    ['<!ENTITY a SYSTEM "other.txt">', '&a;', 'is in another file, which is not read'],
    ['<!ENTITY a "<q/>">', '&a;', 'holds markup'],
    [`<!ENTITY e0 "ha">${chain(10, 10)}`, '&e10;', 'expands to more than 1 MB'],
    [`<!ENTITY e0 "ha">${chain(30, 1)}`, '&e30;', 'nested more than 20 deep'],
    [`<!ENTITY e0 "ha">${chain(5, 10)}`, '&e5;'.repeat(100), "more than 20 times the file's size"],
  ])('case %# is refused on its line', async (declarations, text, cause) => {
    const message = await refusal('a.rdf', rdfXml(about(`<p>${text}</p>`), doctype(declarations)), { lenient: true });
    expect(message).toMatch(/^a\.rdf, line 2: /);
    expect(message).toContain(cause);
  });
});
