import { describe, expect, test } from '@jest/globals';
import { namesOf } from '../../src/config/names.ts';
import { transform } from '../../src/index.ts';
import { parse, parseMarked, parseMeasure } from '../../src/lisql/parser.ts';
import { layOut, printMeasure } from '../../src/lisql/printer.ts';
import { NS } from '../support/arbitraries.ts';
import { errorOf, NAMES, read, write } from '../support/names.ts';

test.each([
  ['WHERE Count(track:?)>=10', 'where count(track : ?) >= 10'],
  ['where count(track : [?]) 0..1', 'where count(track : ?) 0 .. 1'],
  ['where count([?]) <count([track : ?])', 'where count(?) < count([track : ?])'],
  ['where count(track : ([(x or y)])) = 1', 'where count(track : [x or y]) = 1'],
  ['where count(track : (a Song and [?])) = 1', 'where count(track : [a Song]) = 1'],
  ['where count(track : (x and [y and z])) = 1', 'where count(track : [x and y and z]) = 1'],
  [
    'where ((1 + max(?))) * (2 * 3) - (4 / 5) > (1 - 2) - (3 + 4)',
    'where (1 + max(?)) * (2 * 3) - 4 / 5 > 1 - 2 - (3 + 4)',
  ],
  ['where 2020-min(born : ?)-1 > 2020-10', 'where 2020 - min(born : ?) - 1 > 2020 - 10'],
  ['where max(?)-1*-2 -5..+5', 'where max(?) - 1 * -2 -5 .. +5'],
  ['where min(born:>1732-02-11 and [?]) <(1)', 'where min([born : > 1732-02-11]) < 1'],
])('%j is written %j', (text, canonical) => {
  expect([write(read(text)), write(read(canonical))]).toEqual([canonical, canonical]);
});

test.each([
  'where mean(track : (writer : Ann and length : [?])) > 1.5',
  'where sum(track : ?, max(length : ?) * count(writer : ?)) = 650',
  'where count(track : [where count(writer : [not Ann]) > 1]) > 1 and x',
  'where count(spouse ([year : 1601]) : ?) < count(spouse (a Source) with ?)',
  'where count(count : sum : [where]) > 0',
  'where (5) : where (count (x) : ?) of where',
])('%s is canonical', (text) => {
  expect(write(read(text))).toBe(text);
});

test('a measure and a marked class can be read alone', () => {
  expect(printMeasure(parseMeasure('SUM(length:?)/60', NAMES), NAMES)).toBe('sum(length : ?) / 60');
  expect(parseMarked('track:[a Song]', NAMES)).toEqual(parseMeasure('count(track : [a Song])', NAMES).over);
});

test('the new words need no default namespace', () => {
  expect(parse('where count(rdf:type : ?) > 1', namesOf({ prefixes: {} })).kind).toBe('where');
});

test('a "where" is one focus, and the names inside it are tokens', () => {
  const { spans, tokens } = layOut(read('a Album and where count(track : [a Song]) > 1 and x'), NAMES);
  expect(spans).toHaveLength(4);
  expect(tokens.filter(({ term }) => term).map(({ text, focus }) => `${text} ${focus}`)).toEqual([
    'Album 1',
    'track 2',
    'Song 2',
    'x 3',
  ]);
});

test.each([
  ['where cuont(track : ?) > 1', /count, sum, mean, min or max, but found "cuont"/],
  ['where count track : ? > 1', /"\(", as in count\(/],
  ['where count(track : ?)', /a comparison such as/],
  ['where count(track : ?) 5', /"\.\."/],
  ['where count(track : a Song) > 1', /square brackets around the nodes/],
  ['where count(track : [x] and [y]) > 1', /only one mark/],
  ['where count(track : [p : [y]]) > 1', /only one mark/],
  ['where count(not track : [?]) > 1', /under "not" or "or"/],
  ['where count(track : ([x] or y)) > 1', /under "not" or "or"/],
  ['?X and where count(track : [?X]) > 1', /no variable/],
  ['where count(track : [x) > 1', /"\]"/],
  ['where max(?) > 1e999', /too large/],
  ['where max(?) > 5th', /a number/],
  ['track : [x]', /inside a measure/],
])('the error for %j names its cause', (text, message) => {
  expect(errorOf(() => read(text))).toMatchObject({ code: 'SYNTAX', message: expect.stringMatching(message) });
});

test.each([
  ['brackets', `where ${'('.repeat(200)}1${')'.repeat(200)} > 0`],
  ['statistics', `where ${'sum(p : ?, '.repeat(200)}1${')'.repeat(200)} > 0`],
  ['operators', `where ${'1 + '.repeat(4000)}1 > 0`],
])('there is a limit on %s', (_, text) => {
  expect(errorOf(() => read(text)).code).toBe('LIMIT');
});

describe('ticks', () => {
  const [N, M] = ['where count(p : ?)', 'where sum(p : ?)'];
  const after = (lisql, kind, feature) => transform(lisql, [{ kind, feature }], { namespace: NS }).lisql;

  test.each([
    [`a C and ${N} 0 .. 1`, `${N} >= 5`, `a C and (${N} 0 .. 1 or ${N} >= 5)`],
    [`a C and ${N} 0 .. 1`, `${M} >= 5`, `a C and ${N} 0 .. 1 and ${M} >= 5`],
    [`${N} 0 .. 1 and x`, 'a C', `${N} 0 .. 1 and x and a C`],
    ['a C', `${M} >= 0.5 and ${M} < 1`, `a C and ${M} >= 0.5 and ${M} < 1`],
    [
      `a C and ${M} >= 0 and ${M} < 0.5`,
      `${M} >= 2 and ${M} < 3`,
      `a C and (${M} >= 0 and ${M} < 0.5 or ${M} >= 2 and ${M} < 3)`,
    ],
    [`q : ${N} = 1`, `q : ${N} = 2`, `q : (${N} = 1 or ${N} = 2)`],
    ['q : x', `q : ${N} = 2`, `q : x and q : ${N} = 2`],
    ['q : "none"', 'q : where max(?) 0 .. 49', 'q : ("none" or where max(?) 0 .. 49)'],
  ])('at %s, %s is ticked and unticked', (before, feature, ticked) => {
    expect([after(before, 'TICK', feature), after(ticked, 'UNTICK', feature)]).toEqual([ticked, before]);
  });

  test('a comparison of two measures cannot be ticked', () => {
    expect(errorOf(() => after('a C', 'TICK', `${N} > sum(p : ?)`)).code).toBe('BAD_ARGUMENT');
  });
});
