import fc from 'fast-check';
import { nodesOf } from '../../../src/lisql/tree.ts';
import { classNounOf, relationOf } from '../../../src/navigation/wording/relation.ts';
import { sentenceOf } from '../../../src/navigation/wording/sentence.ts';
import { EFFORT, graphs, NS, queriesOn, SEED } from '../../support/arbitraries.ts';
import { english, glossaryOf, textOf } from '../../support/english.ts';
import { read } from '../../support/names.ts';

const rowsOf = (table) =>
  table
    .trim()
    .split('\n')
    .map((row) => row.split('|').map((cell) => cell.trim()));

describe('the name of a property', () => {
  test.each(
    rowsOf(`
      father | whose father is Y | that is the father of Y | that does not have Y as its father
      track | whose track is Y | that is a track of Y | that does not have Y as a track
      hasMint | whose mint is Y | that is a mint of Y | that does not have Y as a mint
      isCapitalOf | that is the capital of Y | whose capital is Y | that is not the capital of Y
      partOf | that is part of Y | whose part is Y | that is not part of Y
      parents | whose parents include Y | that is among the parents of Y | whose parents do not include Y
      knows | that knows Y | that is known by Y | that does not know Y
      wrote | that wrote Y | that was written by Y | that did not write Y
      writtenBy | that was written by Y | that wrote Y | that was not written by Y
      ownedBy | that is owned by Y | that owns Y | that is not owned by Y
      flowsInto | that flows into Y | that Y flows into | that does not flow into Y
      workedAt | that worked at Y | that Y worked at | that did not work at Y
      locatedIn | that is located in Y | that Y is located in | that is not located in Y
      sameAs | that is the same as Y | that Y is the same as | that is not the same as Y
      takesCourse | that takes the course Y | that is a course that Y takes | that does not take the course Y
      inScheme | that is in the scheme Y | that is a scheme that Y is in | that is not in the scheme Y
      recorded | whose “recorded” value is Y | that is a “recorded” value of Y | that does not have Y as a “recorded” value
    `),
  )('%s is said forward, backward and denied', (name, forward, backward, denied) => {
    const said = (condition) => english(`a T and ${condition}`).replace('every T ', '');
    expect([`${name} : Y`, `${name} of Y`, `not ${name} : Y`].map(said)).toEqual([forward, backward, denied]);
  });

  test.each(
    rowsOf(`
      Works For | that works for Y
      has as an alumnus | whose alumnus is Y
      has a degree from | that has a degree from Y
      is the head of | that is the head of Y
      is being advised by | that is being advised by Y
      is taking | that is taking Y
      can be reached at | that can be reached at Y
      head of state | whose head of state is Y
      position held | whose position held is Y
      shares border with | that shares border with Y
      Lives of the Saints ID | whose Lives of the Saints ID is Y
    `),
  )('the label "%s" is fluent', (label, clause) => {
    expect(english('a T and p : Y', { p: label })).toBe(`every T ${clause}`);
  });

  test.each([
    'musicBy',
    'broader',
    'isMember',
    'hasSource-',
    'geoContains',
    'doesNotShip',
    'usedToDiagnose',
    'inForce',
    'populationAsOf',
    '',
  ])('"%s" is quoted, as any grammar for it would be a guess', (text) => {
    expect(relationOf({ text, isIdentifier: true, isForeign: false }).noun.isPlain).toBe(true);
  });

  test('a label in another language is not read as English', () => {
    const name = { text: 'has Ort', isIdentifier: false, isForeign: true };
    expect(relationOf(name).noun.text).toBe('“has Ort” value');
    expect(classNounOf({ ...name, text: 'Haus' }).text).toBe('Haus');
  });
});

describe('a query', () => {
  test.each(
    rowsOf(`
      ? | everything
      Ann or Bob | Ann or Bob
      a Album or a SoloArtist | every album or solo artist
      a Courses and a Software | every “courses” item that is a software item
      father of Ann | the father of Ann
      artist of a Album | every artist of an album
      a person and father : birth : year : < 1800 | every person whose father was born before 1800
      mother : father : name : "Al"@fr | everything whose mother’s father’s name is “Al” in French
      birth : place : in England and a person | every person whose birth place is in England
      death : year : (1601 or 1570 .. 1580) | everything that died in 1601 or between 1570 and 1580
      not founded : during >= 1850-08 | everything that was not founded in or after August 1850
      sold : 1500 | everything whose “sold” value is 1500
      date : 1732-02-11 | everything whose date is 11 February 1732
      pages : > 300 | everything whose “pages” value is more than 300
      track : length : (>= 0.5 and < 1) | everything that has a track whose length is at least 0.5 and less than 1
      not age : > 5 | everything that has no age more than 5
      father : not Bob | everything that has a father that is not Bob
      not (a man or a woman) | everything that is neither a man nor a woman
      not flowsInto of a River | everything that no river flows into
      takesCourse : a GraduateCourse | everything that takes a graduate course
      a GraduateCourse and not takesCourse of a Student | every graduate course that no student takes
      isFamilyFriendly : true | everything that is family friendly
      isFamilyFriendly : false | everything whose “is family friendly” value is false
      called "du" and not keyword "x" | everything that matches “du” and does not mention “x”
      trans locatedIn : Europe | everything that is directly or indirectly located in Europe
      opt trans parent of Ann | everything that is, or is a direct or indirect parent of, Ann
      spouse with Ann | everything that is connected by “spouse”, in either direction, to Ann
      knows (source : Bob) : Ann | everything that (according to a statement whose source is Bob) knows Ann
      skos:broader : Art | everything whose broader concept is Art
      knows : knows : ?X and ?X | every X that knows something that knows X
      name : ?X and father : name : ?X | everything whose name is some X and whose father’s name is X
      not knows : ?X and likes : ?X | everything that does not know X and likes some X
      likes : ?X or not knows : ?X | everything that likes some X or does not know any X
      knows : (a man and age : 5) and age : 6 | everything that knows a man whose age is 5, and whose age is 6
      knows : (a man and age : 5 and age : 6) | everything that knows a man (whose age is 5 and whose age is 6)
    `),
  )('%s', (lisql, sentence) => {
    expect(english(lisql)).toBe(sentence);
  });

  test('two small queries that differ are never said alike', () => {
    const wrap = (inner) =>
      ['not', 'father :', 'knows :', 'flowsInto of', 'track of'].flatMap((step) =>
        inner.map((one) => `${step} (${one})`),
      );
    const pair = (lefts, rights) =>
      lefts.flatMap((left) => rights.flatMap((right) => [`(${left}) and ${right}`, `(${left}) or ${right}`]));
    const small = ['Ann', 'age : 5', ...wrap(['Ann', 'age : 5'])];
    const once = [...pair(small, ['likes : Bob']), ...wrap(small)];
    const queries = [
      ...once,
      ...wrap(once),
      ...pair([...once, ...wrap(once)], ['name : Cy']),
      ...wrap(pair(once, ['name : Cy'])),
    ];
    const meanings = new Map();
    for (const lisql of queries) {
      const sentence = english(lisql);
      expect([sentence, meanings.get(sentence) ?? read(lisql)]).toEqual([sentence, read(lisql)]);
      meanings.set(sentence, read(lisql));
    }
    expect(meanings.size).toBeGreaterThan(2000);
  });

  test('the deepest query that the limits allow is said in time that grows with its size', () => {
    expect(english(`${'not father : flowsInto of father : '.repeat(24)}?`).match(/father/g)).toHaveLength(48);
  });
});

describe('the tokens', () => {
  test('name their terms, and lead to the parts that they say', () => {
    const tokens = sentenceOf(read('artist : Ann and a Album'), glossaryOf()).filter(({ text }) => text.trim());
    expect(tokens.map(({ text, focus, term }) => [text.trim(), focus, term?.value.replace(NS, '')])).toEqual([
      ['every', 0, undefined],
      ['album', 3, 'Album'],
      ['whose', 1, undefined],
      ['artist', 2, 'artist'],
      ['is', 2, undefined],
      ['Ann', 2, 'Ann'],
    ]);
  });

  test('give every node of any query words of its own', () => {
    const label = fc.constantFrom(
      ...'father,birth,year,parents,knows,flows into,located on island,member of,founded,is'.split(','),
    );
    const labels = fc.record({ p: label, q: label, r: label, A: label });
    fc.assert(
      fc.property(
        graphs.chain((triples) => fc.array(queriesOn(triples), { minLength: 20, maxLength: 20 })),
        labels,
        (queries, names) => {
          for (const query of queries) {
            const tokens = sentenceOf(query, glossaryOf(names));
            const spoken = new Set(tokens.filter(({ text }) => /[^\s,()]/.test(text)).map(({ focus }) => focus));
            expect([textOf(tokens), [...spoken].sort((a, b) => a - b)]).toEqual([
              textOf(tokens),
              [...nodesOf(query).keys()],
            ]);
            expect(textOf(tokens)).not.toMatch(/ {2}|^ | $|undefined|,,/);
          }
        },
      ),
      { seed: SEED, numRuns: 150 * EFFORT, endOnFailure: true },
    );
  });
});
