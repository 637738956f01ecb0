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
      carried out by | that was carried out by Y
      forms part of | that is part of Y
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
      date : "1830-07-10T00:00:00Z"^^xsd:dateTime | everything whose date is 10 July 1830
      modified : "2012-05-10T21:04:00+02:00"^^xsd:dateTime | everything that was modified on 10 May 2012 at 21:04 UTC+02:00
      knows : (a man and birth : year : < 1800) | everything that knows a man born before 1800
      knows : not employedBy : Ann | everything that knows something not employed by Ann
      not flowsInto of length : > 5 | everything that nothing (whose length is more than 5) flows into
      a City and isCityOf : France | every city of France
      type : type of Bob | everything that has a type that is a type of Bob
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

  test.each(
    rowsOf(`
      a Museum and inMuseum of createdBy : Monet and not inMuseum of createdBy : Renoir | every museum with a painting created by Monet and none created by Renoir
      a Museum and inMuseum of ? and not inMuseum of width : > 5 | every museum with a painting and none whose width is more than 5
      a Museum and inMuseum of width : 5 and not inMuseum of a Sketch | every museum with a painting whose width is 5, and with no sketch
      a Monument and not inMuseum of ? | every monument with no painting
      a Museum and inCity : Paris and inMuseum of createdBy : Monet | every museum that is in the city Paris and has a painting created by Monet
      a Museum and inMuseum of Olympia | every museum that Olympia is in
      not inMuseum of createdBy : Monet | everything that is not a museum with a painting created by Monet
      a City and locatedIn of flowsInto : Rhine | every city with a river that flows into Rhine
      a Sea and not flowsInto of ? | every sea that no river flows into
      a Sea and opt flowsInto of length : 5 | every sea that is reached by at most one “flows into” link from something whose length is 5
    `),
  )('%s takes its nouns from the data', (lisql, sentence) => {
    expect(english(lisql, {}, { 'inMuseum of': 'painting', 'flowsInto of': 'river' })).toBe(sentence);
  });

  test.each([
    [['not', 'father :', 'knows :', 'flowsInto of', 'track of'], {}],
    [
      ['not', 'father :', 'madeBy :', 'flowsInto of', 'locatedIn of'],
      { 'locatedIn of': 'city', 'flowsInto of': 'river' },
    ],
  ])('two small queries of %j that differ are never said alike', (steps, kinds) => {
    const wrap = (inner) => steps.flatMap((step) => inner.map((one) => `${step} (${one})`));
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
    const glossary = glossaryOf({}, kinds);
    const meanings = new Map();
    for (const lisql of queries) {
      const query = read(lisql);
      const sentence = textOf(sentenceOf(query, glossary));
      if (meanings.has(sentence)) expect([sentence, meanings.get(sentence)]).toEqual([sentence, query]);
      meanings.set(sentence, query);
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
      ...'father,birth,year,parents,knows,flows into,located on island,member of,founded,is,located in,in museum,made by'.split(
        ',',
      ),
    );
    const labels = fc.record({ p: label, q: label, r: label, A: label });
    fc.assert(
      fc.property(
        graphs.chain((triples) => fc.array(queriesOn(triples), { minLength: 20, maxLength: 20 })),
        labels,
        fc.dictionary(fc.constantFrom('p :', 'p of', 'q :', 'q of', 'r of'), fc.constantFrom('museum', 'member')),
        (queries, names, kinds) => {
          for (const query of queries) {
            const tokens = sentenceOf(query, glossaryOf(names, kinds));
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
