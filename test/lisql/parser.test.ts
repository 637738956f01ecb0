import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { namesOf } from '../../src/config/names.ts';
import { GatewayError } from '../../src/errors.ts';
import { queryKey } from '../../src/lisql/key.ts';
import { parse } from '../../src/lisql/parser.ts';
import { layOut } from '../../src/lisql/printer.ts';
import { instanceOf, named, nodesOf, property, restriction } from '../../src/lisql/tree.ts';
import { iri, literal, tagged } from '../../src/rdf/terms.ts';
import { RDFS, xsd } from '../../src/rdf/vocabulary.ts';
import { EFFORT, graphs, NS, queriesOn, SEED } from '../support/arbitraries.ts';
import { errorOf, NAMES, read, write } from '../support/names.ts';

const runs = (numRuns) => ({ seed: SEED, numRuns: numRuns * EFFORT });

test.each([
  ['A person AND NOT (father: ?)', 'a person and not father : ?'],
  ['name:"John" or father:?X', 'name : "John" or father : ?X'],
  ['((x and y) and ?) and (z or (u or v))', 'x and y and (z or u or v)'],
  ['trans opt part of England', 'in England'],
  ['trans opt father with ?', 'opt trans father with ?'],
  ['name :\u00a0“Zoë”\r\n and year : 1600..1799', 'name : "Zoë" and year : 1600 .. 1799'],
  [`<${NS}Łódź> or <${NS}and> or <${RDFS}label>`, `Łódź or <${NS}and> or rdfs:label`],
  ['"1601"^^xsd:integer or "1601"^^xsd:gYear or "x"^^xsd:string', '1601 or "1601"^^xsd:gYear or "x"'],
  ['"1732-02-11"^^xsd:date or >=1732-02-11', '1732-02-11 or >= 1732-02-11'],
  ['spouse(year: >1600):? and KEYWORD "l\'eau C++"', 'spouse (year : > 1600) : ? and keyword "l\'eau C++"'],
  ['An Album and CALLED “abbey ro”', 'a Album and called "abbey ro"'],
  ['date : During 1971..1974 or during<-44', 'date : during 1971 .. 1974 or during < -44'],
  ['during 0800 .. 1850-08 or during>=-0044-03-15', 'during 800 .. 1850-08 or during >= -0044-03-15'],
  [
    'an an and called : called "an" and during of during 1971',
    'a an and called : called "an" and during of during 1971',
  ],
])('%j is written %j', (text, canonical) => {
  expect(write(read(text))).toBe(canonical);
});

test('"an", "called" and "during" need no default namespace', () => {
  const names = namesOf({ prefixes: {} });
  const query = parse('an owl:Class and called "x" and during 1971', names);
  expect(query.operands.map(({ kind }) => kind)).toEqual(['class', 'called', 'during']);
});

test('foci are numbered in pre-order, a qualifier before the operand', () => {
  const parts = (text) => layOut(read(text), NAMES).spans.map(({ start, end }) => text.slice(start, end));
  expect(parts('a person and birth : year : (1601 or ?)').slice(1)).toEqual([
    'a person',
    'birth : year : (1601 or ?)',
    'year : (1601 or ?)',
    '1601 or ?',
    '1601',
    '?',
  ]);
  expect(parts('spouse (year : 1601) : x').slice(1)).toEqual(['year : 1601', '1601', 'x']);
});

describe('a syntax error', () => {
  test('has its position, an excerpt and what was expected', () => {
    const error = errorOf(() => read('a person and\n  birth : (year : 1601'));
    expect(error.extensions).toEqual({ code: 'SYNTAX', offset: 35, line: 2, column: 23 });
    expect(error.message.split('\n')).toEqual([
      'Expected "and", "or" or ")", but found the end of the query (line 2, column 23)',
      '  birth : (year : 1601',
      '                      ^',
    ]);
  });

  test.each([
    ['', /Expected a class/],
    ['year:1601', /year : 1601/],
    ['name : "open', /to close this string/],
    ['<relative>', /absolute IRI/],
    ['1600 .. 1732-02-11', /two numbers or two dates/],
    ['match "("', /regular expression/],
    ['during 1850-13', /a year, a month or a day.*"1850-13"/],
    ['during 19.5', /a year, a month or a day/],
    ['during = 1971', /a year, a month or a day/],
    ['during 1971 ..', /a year, a month or a day/],
    ['during 12345678901', /a year, a month or a day/],
    ['date : 1850-08', /write "during 1850-08"/],
    ['a person person', /"and", "or" or the end/],
  ])('%j names its cause', (text, message) => {
    expect(errorOf(() => read(text))).toMatchObject({ code: 'SYNTAX', message: expect.stringMatching(message) });
  });
});

describe('printing and parsing again gives the same', () => {
  const roundTrips = (query) => expect(queryKey(read(write(query)))).toBe(queryKey(query));

  test('for any query', () => {
    fc.assert(fc.property(graphs.chain(queriesOn), roundTrips), runs(500));
  });

  test('for any term', () => {
    const pieces = [
      ...'aZ0é_-.:/#%<>"\'\\{}|^` \t\n\r\0“”\u00a0\u2028😀',
      'and',
      'NOT',
      'true',
      '1.5',
      '01',
      '1e3',
      '+1',
      '1732-02-11',
      '2023-02-30',
    ];
    const text = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((parts) => parts.join(''));
    const name = fc.tuple(fc.constantFrom(NS, RDFS, 'urn:', ''), text).map((parts) => parts.join(''));
    const term = fc.oneof(
      name.map(iri),
      fc.tuple(text, fc.constantFrom('en', 'fr-ca')).map((pair) => tagged(...pair)),
      fc.tuple(text, fc.constantFrom(...Object.values(xsd), `${NS}a b`)).map((pair) => literal(...pair)),
    );
    const query = fc.oneof(
      term.map(named),
      name.map(instanceOf),
      name.map((one) => restriction(property(one))),
    );
    fc.assert(fc.property(query, roundTrips), runs(5000));
  });
});

test('any text gives a query or a coded error', () => {
  const words =
    'and or not a of with in opt trans match keyword an called during 1850-08 ( ) : ? ?X .. < > <= = " \' \\ @ ^^ # - 1 1.5 1732-02-11 x rdf: <urn:x> \ud800'.split(
      ' ',
    );
  const soup = fc.array(fc.constantFrom(...words, ' ', ' ', ' ')).map((parts) => parts.join(''));
  const outcomes = new Set();
  const outcomeOf = (text) => {
    try {
      return nodesOf(read(text)).length > 0 && 'query';
    } catch (error) {
      if (!(error instanceof GatewayError)) throw error;
      return error.code;
    }
  };
  fc.assert(
    fc.property(fc.oneof(soup, fc.string({ unit: 'binary' })), (text) => void outcomes.add(outcomeOf(text))),
    runs(10_000),
  );
  expect([...outcomes].sort()).toEqual(['SYNTAX', 'query']);
});
