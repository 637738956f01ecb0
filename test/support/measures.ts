// Measures on a small graph with worked-out answers. They must come out the same on every engine.
import { expect, test } from '@jest/globals';
import { namesOf } from './gateways.ts';

export const ALBUMS = `
:dawn a :Album ; :track :t1 , :t2 , :t3 ; :price "8.25" ; :label :north .
:lane a :Album ; :track :t1 ; :price " 14 "@en ; :label :north .
:tide a :Album ; :track :t4 , :t5 ; :price "ask" ; :label :south .
:void a :Album ; :price 0 .
[] a :Album ; :track :t2 , :t4 ; :price 2.5e1 .
:t1 :length 120 ; :writer :ida , :tam . :t2 :length 120 ; :writer :ida . :t3 :length "60" ; :writer :tam .
:t4 :length 300.5 ; :writer :uma ; :next :t5 . :t5 :length "long" , true , "PT5M"^^xsd:duration ; :writer :uma ; :next :t1 .
:ida :born "1900-01-01"^^xsd:date ; :died "1980"^^xsd:gYear .
:tam :born "1950-07"^^xsd:gYearMonth ; :died "2000-07-02T12:00:00Z"^^xsd:dateTime .
:s1 rdf:subject :dawn ; rdf:predicate :sold ; rdf:object 10 ; :source :shop .
:s2 rdf:subject :dawn ; rdf:predicate :sold ; rdf:object 10 ; :source :post .
:s3 rdf:subject :lane ; rdf:predicate :sold ; rdf:object 7 ; :source :post .
`;

/** A blank item is `_`. */
const ITEMS = `
  a Album and where count(track : ?) >= 2 | dawn tide _
  a Album and where count(track : ?) < 2 | lane void
  a Album and where count(track : ?) = 0 | void
  a Album and where count(absent : ?) = 0 | dawn lane tide void _
  a Album and where count(absent : ?) > 0 |
  a Album and not where count(track : ?) 1 .. 2 | dawn void
  a Album and (where count(track : ?) = 0 or where count(track : ?) = 3 or label : south) | dawn tide void
  void and where count(track : ?) = 0 | void
  absent and where count(track : ?) = 0 |
  track of (dawn and where count(track : ?) = 3) | t1 t2 t3
  track of (dawn and where count(track : ?) < 3) |
  label of where count(track : ?) = 1 | north
  a Album and not track : where count(writer : ?) > 1 | tide void _
  where count(track : writer : ?) = 2 | dawn lane _
  where count(track : length : ?) = 1 | lane
  where count(track : [length : 120]) = 2 | dawn
  where count(label : label of ?) = 2 | dawn lane
  where count(writer of track of [a Album]) = 3 | ida
  where count(label : north and track : [?]) > 0 | dawn lane
  where count(track : [where count(writer : ?) < 2]) = 2 | dawn tide _
  where count(trans next : ?) = 2 | t4
  a Album and where count(track : opt trans next : ?) = 4 | _
  where sum(track : length : ?) = 300 | dawn
  where mean(track : length : ?) 100 .. 120 | dawn lane
  where mean(track : (writer : tam and length : [?])) = 90 | dawn
  where max(track : length : ?) = 2 * min(track : length : ?) | dawn
  where sum(track : length : ?) / max(price : ?) > 0 | dawn lane _
  a Album and not where count(track : ?) / max(price : ?) >= 0 | tide void
  a Album and where count(track : ?) > count(track : writer : ?) | dawn tide
  a Album and where count(track : ?) <= count(label : ?) | lane void
  where sum(track : ?, max(length : ?) * count(writer : ?)) = 420 | dawn
  where min(track : ?, count(next : ?)) = 0 | dawn lane _
  where count(track : ?, max(length : ?)) = 1 | lane tide
  where sum(track : writer : ?, 1) = 2 | dawn lane _
  a Album and price : where max(?) 8 .. 14 | dawn lane
  a Album and price : not where max(?) > 10 | dawn tide void
  a Album and price : > 1 | _
  price of ? and where max(?) > 20 * count(price of [a Album]) | 2.5e1
  price of ? and match "[a4]" and where count(price of ?) + count(length of ?) = 1 | " 14 "@en "ask"
  where min(died : ?) - min(born : ?) = 80 | ida
  where max(died : ?) = 2000 + 183.5 / 366 and where max(born : ?) = 1950 + 181 / 365 | tam
  where sum(sold (source : ?) : ?) = 10 | dawn
  where count(sold ([?]) : > 8) = 2 | dawn
  where max(price : ?) * 1e308 > 0 |
`;

const sumOf = (numbers) => numbers.reduce((a, b) => a + b, 0);

export function testMeasures(gateway) {
  const rows = ITEMS.trim()
    .split('\n')
    .map((row) => row.split('|').map((cell) => cell.trim()));

  test.each(rows)('%s', async (lisql, expected) => {
    const { count, items } = await gateway.place(lisql, 'count { value exact } items { nodes { lisql } }');
    // Engines respell a double.
    const names = namesOf(items).map((name) => (Number(name) === 25 || /^"25/.test(name) ? '2.5e1' : (name ?? '_')));
    expect([names.join(' '), count]).toEqual([expected, { value: names.length, exact: true }]);
  });

  test.each([
    ['count(track : ?)', false, { void: 0, lane: 1, tide: 2, _: 2, dawn: 3 }],
    ['sum(track : length : ?) / 60', true, { _: 420.5 / 60, tide: 300.5 / 60, dawn: 5, lane: 2, void: null }],
    ['count(track : ?) / max(price : ?)', false, { lane: 1 / 14, _: 2 / 25, dawn: 3 / 8.25, tide: null, void: null }],
    [
      '(count(label : north and [?]) + 2) / 10 - 0.1',
      true,
      { dawn: 0.3 - 0.1, lane: 0.3 - 0.1, tide: 0.1, void: 0.1, _: 0.1 },
    ],
    ['max(absent : ?)', false, { dawn: null, lane: null, tide: null, void: null, _: null }],
    ['7', true, { dawn: 7, lane: 7, tide: 7, void: 7, _: 7 }],
  ])('%s sorts, fills a column, is summed up and has bars', async (of, descending, expected) => {
    const { items, statistics, ranges } = await gateway.place(
      'a Album',
      `items(sortBy: [{ feature: "${of}", descending: ${descending} }]) { complete nodes { lisql measure(of: "${of}") } }
       statistics(of: "${of}") { count sum min { value } max { value } exact }
       ranges(of: "${of}", buckets: 3) { lisql count { value exact } }`,
    );
    expect(items.nodes.map(({ lisql, measure }) => [lisql ?? '_', measure])).toEqual(Object.entries(expected));
    const numbers = Object.values(expected).filter((number) => number !== null);
    const unlessNone = (value) => (numbers.length > 0 ? value : null);
    expect(statistics).toEqual({
      count: numbers.length,
      sum: unlessNone(expect.closeTo(sumOf(numbers), 12)),
      min: unlessNone({ value: String(Math.min(...numbers)) }),
      max: unlessNone({ value: String(Math.max(...numbers)) }),
      exact: true,
    });
    expect([items.complete, sumOf(ranges.map(({ count }) => count.value))]).toEqual([true, numbers.length]);
    for (const { lisql, count } of ranges) {
      expect(await gateway.place(`a Album and ${lisql}`, 'count { value exact }')).toEqual({ count });
    }
  });

  test('a second key orders the items that tie under a measure', async () => {
    const keys = '{ feature: "count(label : ?)" }, { feature: "track : ?", by: COUNT, descending: true }';
    const { items } = await gateway.place('a Album', `items(sortBy: [${keys}]) { nodes { lisql } }`);
    expect(namesOf(items)).toEqual([null, 'void', 'dawn', 'tide', 'lane']);
  });

  test('a literal has a measure, and the rows of a box have statistics of one', async () => {
    const { term, place } = await gateway.data(`{
      term(lisql: "120") { measure(of: "max(?) * count(length of ?)") }
      place(lisql: "a Album") { box(chain: "label : ?") { values { nodes { statistics(of: "count(track : ?)") { mean max { lisql } } } } } }
    }`);
    expect(term.measure).toBe(240);
    expect(place.box.values.nodes.map(({ statistics }) => statistics)).toEqual([
      { mean: 2, max: { lisql: '3' } },
      { mean: 2, max: { lisql: '2' } },
    ]);
  });
}
