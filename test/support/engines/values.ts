// What must hold of literals on every engine, with the index, from parts and through SPARQL.
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { PREFIXES } from '../files.ts';
import { COUNTS, countsOf, namesOf, startGateway } from '../gateways.ts';

const typed = (datatype, ...texts) => texts.map((text) => `"${text}"^^${datatype}`);
const WKT = '<http://www.opengis.net/ont/geosparql#wktLiteral>';

/** Each list holds values that some engine prints alike, takes for one, or cannot read back. */
const VALUES = {
  doubles: typed(
    'xsd:double',
    '51.50735091',
    '51.50735092',
    '1.2345678901234567',
    '1.2345678901234569',
    '3e-9',
    '7e200',
  ),
  floats: typed('xsd:float', '0.3', '3.1415927', '3.1415925', '16777216'),
  'odd doubles': typed('xsd:double', 'NaN', 'INF', '-INF', '-0.0', '0.0'),
  decimals: ['2.71828182845904523', '2.71828182845904524', '0.00000000000000007', '-12.50', '98765432109876543210.5'],
  'ones and zeros': ['1', '1.0', '1e0', '"1"^^xsd:long', '"1"', 'true', '0', 'false', '-9007199254740993'],
  durations: [
    ...typed('xsd:duration', 'P2Y3M', '-P1Y', 'PT45M', 'P30D', 'PT1234567.891S', 'P1Y2M3DT4H'),
    ...typed('xsd:yearMonthDuration', 'P27M'),
    '27',
  ],
  'times of day': typed('xsd:time', '08:15:00', '08:15:00Z', '09:15:00.25+01:00'),
  instants: typed('xsd:dateTime', '1969-07-20T20:17:40Z', '1969-07-20T15:17:40-05:00', '1969-07-20T20:17:40.5Z'),
  'days, months and years': [
    ...typed('xsd:date', '1999-12-31', '2000-01-01', '2000-01-01+02:00', '-0044-03-15'),
    ...typed('xsd:gYearMonth', '2000-01'),
    ...typed('xsd:gYear', '2000', '-0500'),
    ...typed('xsd:dateTimeStamp', '2000-01-01T00:00:00Z'),
    ...typed('xsd:gMonthDay', '--01-01'),
  ],
  geometries: typed(WKT, 'POINT(-0.12 51.5)', 'Point(-0.1275862 51.5072178)', 'LINESTRING(1 2, 3 4)'),
  texts: [
    '"Zoë"',
    '"Zoë"^^xsd:string',
    '"Zoë"@nl',
    '"Zoë"^^xsd:token',
    '"Zoë"^^:own',
    '"<b>x</b>"^^rdf:XMLLiteral',
    '""',
  ],
};

const TESTED = `
  :small :n 7 . :safe :n 9007199254740992 . :unsafe :n 9007199254740993 . :negative :n -9007199254740993 .
  :float :n "0.3"^^xsd:float . :long :n 123456789012345678901234.5 . :fine :n 0.12345678901234567891 .
  :pi :f "3.1415927"^^xsd:float . :nearPi :f "3.1415925"^^xsd:float . :endless :f "INF"^^xsd:double . :nan :f "NaN"^^xsd:double .
  :span :n "P9Y"^^xsd:duration .
  :stamp :at "2021-05-01T10:00:00Z"^^xsd:dateTimeStamp . :day :at "1999-05-01"^^xsd:date .
  :month :at "1999-06"^^xsd:gYearMonth . :year :at "1999"^^xsd:gYear . :ides :at "-0044-03-15"^^xsd:date .
  :city1 rdfs:label "Évora" . :city2 rdfs:label "Москва"@ru . :city3 rdfs:label "Sa\\u0303o Paulo" .
  :city4 rdfs:label "Großer Garten" . :city5 rdfs:label "Việt Trì" . :city6 rdfs:label "ΆΡΓΟΣ" .
  :Z%C3%BCrich_Nord :near :Łódź .`;

const EXPECTED = [
  ['n : > 9007199254740992', 'long unsafe'],
  ['n : = 9.007199254740992e15', 'safe'],
  ['n : < -9007199254740992', 'negative'],
  ['n : 8 .. 100000000000000000000', 'safe unsafe'],
  ['n : > 123456789012345678901234.25', 'long'],
  ['n : > 123456789012345678901234.5', ''],
  ['n : 0.3 .. 0.3', 'float'],
  ['n : 0.1 .. 0.2', 'fine'],
  ['f : > 3.1415925', 'endless pi'],
  ['at : >= 2000-01-01', 'stamp'],
  ['at : during 2021', 'stamp'],
  ['at : during 1999-05 .. 1999-06', 'day month'],
  ['at : during < 1999-02', 'ides year'],
  ['rdfs:label : match "(?i)^(éVORA|мОСКВА)$"', 'city1 city2'],
  ['called "EVORA"', '"Évora" city1'],
  ['called "paulo são" and rdfs:label : ?', 'city3'],
  ['called "grosser" and rdfs:label : ?', 'city4'],
  ['called "viet tri" and rdfs:label : ?', 'city5'],
  ['called "αργος" and rdfs:label : ?', 'city6'],
  ['near : called "LODZ" and called "zurich nord"', 'Z%C3%BCrich_Nord'],
  ['near : ? and (called "bc" or called "example")', ''],
  ['keyword "SÃO"', 'city3'],
  ['keyword "e\\u0301vora"', 'city1'],
  ['keyword "МОСКВА"', 'city2'],
  ['keyword "evora" or keyword "sa"', ''],
];

/** A part is listed as an index is, except on engines that respell values. So only those are tested `inParts`. */
export function testValues(startEngine, { inParts = false } = {}) {
  let engine;
  beforeAll(async () => {
    engine = await startEngine();
  });
  afterAll(() => engine?.stop());

  const WAYS = {
    'through SPARQL': { warm: 'off' },
    'from the index': { warm: 'on' },
    ...(inParts && { 'from parts': { warm: 'parts' } }),
  };
  describe.each(Object.entries(WAYS))('%s', (_, way) => {
    async function on(turtle, check) {
      const gateway = await startGateway({ ...(await engine.load(PREFIXES + turtle)), ...way, cacheMb: 64 });
      try {
        await gateway.dataset.idle();
        await check(gateway);
      } finally {
        await gateway.stop();
      }
    }

    test.each(Object.entries(VALUES))('each of the %s on offer finds the items that it promised', (_, values) =>
      on(values.map((value, i) => `:s${i} :p ${value} .`).join('\n'), async (gateway) => {
        const countOf = async (lisql) => (await gateway.place(lisql, 'count { value exact }')).count;
        await gateway.place('p : ?', 'facets { nodes { lisql } }');
        await gateway.dataset.idle();
        const { feature } = await gateway.place('p : ?', `feature(lisql: "p : ?") { values(first: 99) { ${COUNTS} } }`);
        for (const { lisql, count } of feature.values.nodes) {
          expect({ lisql, ...(await countOf(lisql)) }).toEqual({ lisql, value: count.value, exact: true });
          expect((await countOf(`p : ? and not ${lisql}`)).value).toBe(values.length - count.value);
        }
        const offered = countsOf(feature.values);
        expect(Object.values(offered).reduce((sum, count) => sum + count)).toBe(values.length);
        const { items, count } = await gateway.place('p of ?', 'count { value } items(first: 99) { nodes { lisql } }');
        const listed = namesOf(items).map((name) => `p : ${name}`);
        expect(listed.sort()).toEqual(Object.keys(offered).sort());
        expect(count.value).toBe(listed.length);
      }),
    );

    test('numbers, times and texts pass the tests that they should', () =>
      on(TESTED, async (gateway) => {
        const found = [];
        for (const [lisql] of EXPECTED) {
          const { items } = await gateway.place(lisql, 'items { nodes { lisql value } }');
          const names = items.nodes.map(({ lisql, value }) => (lisql[0] === '"' ? lisql : value.replace(/.*#/, '')));
          found.push([lisql, names.sort().join(' ')]);
        }
        expect(found).toEqual(EXPECTED);
      }));
  });
}
