import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { barsOf } from '../../src/navigation/histogram/bars.ts';
import { iri, literal } from '../../src/rdf/terms.ts';
import { xsd } from '../../src/rdf/vocabulary.ts';
import { EFFORT, NS, SEED } from '../support/arbitraries.ts';
import { read, write } from '../support/names.ts';
import { Reference } from '../support/reference.ts';

const once = (terms) => terms.map((term) => ({ term, weight: 1 }));
const termsOf = (text) => text.split(' ').map((one) => read(one).term);
const bars = (values, most, isComplete = true) => barsOf(values, most, isComplete).map(write);

test.each([
  ['1601 1650 1799', 3, ['1600 .. 1699', '1700 .. 1799']],
  ['0.25 0.5 1.75', 2, ['0 .. 0.99', '1 .. 1.99']],
  ['0.1234567 0.9', 2, ['>= 0 and < 0.5', '>= 0.5 and < 1']],
  ['41.899999999999999 35.5', 2, ['>= 35 and < 40', '>= 40 and < 45']],
  ['"1601"^^xsd:gYear 1799', 2, ['1600 .. 1699', '1700 .. 1799']],
  ['2024-02-03 2024-02-28', 2, ['2024-02-01 .. 2024-02-20', '2024-02-21 .. 2024-02-29']],
  ['1969-09-26 1974-03-01', 2, ['1965-01-01 .. 1969-12-31', '1970-01-01 .. 1974-12-31']],
  ['1969-09-26 "1971"^^xsd:gYear "1974-03"^^xsd:gYearMonth', 2, ['during 1965 .. 1969', 'during 1970 .. 1974']],
  ['"1974-03"^^xsd:gYearMonth', 10, ['during 1974-03']],
  ['7 1969-09-26', 2, ['7 .. 7', '1969-09-26 .. 1969-09-26']],
  ['1 2 3 4 9000000', 3, ['0 .. 4', '>= 5']],
  ['-9000000 11 12 13 14', 3, ['< 10', '10 .. 14']],
  ['1 "INF"^^xsd:double', 3, ['1 .. 1', '>= 2']],
  ['"INF"^^xsd:double', 3, ['< 0', '>= 0']],
  ['"text" x', 3, []],
])('%s in %i bars', (values, most, expected) => {
  expect(bars(once(termsOf(values)), most)).toEqual(expected);
});

test('a mistyped year does not flatten the others', () => {
  const values = once(termsOf('0197-01-01 1965-01-01 1968-01-01 1971-01-01 1974-01-01'));
  expect(bars(values, 3)).toEqual(['< 1965-01-01', '1965-01-01 .. 1969-12-31', '1970-01-01 .. 1974-12-31']);
});

test('outliers are judged by how many items have each value', () => {
  const [common, rare] = [termsOf('1 2 3'), termsOf('1000 2000 3000 4000')];
  const values = [...common.map((term) => ({ term, weight: 100 })), ...once(rare)];
  expect(bars(values, 4)).toEqual(['1 .. 1', '2 .. 2', '3 .. 3', '>= 4']);
});

test('the bars of a sample leave no gap, and are open at both ends', () => {
  expect(bars(once(termsOf('5 15 25')), 3, false)).toEqual(['< 10', '>= 10 and < 20', '>= 20']);
});

test('every value is in exactly one bar, and each bar reads back', () => {
  const typed = (datatype) => (value) => literal(String(value), datatype);
  const day = fc
    .oneof(
      fc.date({ min: new Date('0001-01-01'), max: new Date('9999-01-01'), noInvalidDate: true }),
      fc.date({ min: new Date('2024-01-25'), max: new Date('2024-03-02'), noInvalidDate: true }),
    )
    .map((date) => date.toISOString());
  const number = fc.oneof(
    fc.integer({ min: -20, max: 300 }).map(typed(xsd.integer)),
    fc.integer().map((cents) => literal((cents / 100).toFixed(2), xsd.decimal)),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(typed(xsd.double)),
    fc.constantFrom('99999999999999999999', '0.99999999999999999999', '-100000000000000000001').map(typed(xsd.decimal)),
    fc.constantFrom('INF', '-INF').map(typed(xsd.double)),
  );
  const time = fc.oneof(
    day.map(typed(xsd.dateTime)),
    day.map((text) => literal(text.slice(0, 10), xsd.date)),
    day.map((text) => literal(text.slice(0, 7), xsd.gYearMonth)),
    day.map((text) => literal(text.slice(0, 4), xsd.gYear)),
    fc.constantFrom('-0044-03-15', '-4540000000-01-01').map(typed(xsd.date)),
  );
  const values = fc.oneof(fc.array(number, { minLength: 1 }), fc.array(time, { minLength: 1 }));
  const covers = (terms, most, isComplete) => {
    const reference = new Reference(terms.map((term) => [iri(`${NS}s`), iri(`${NS}p`), term]));
    const tests = bars(once(terms), most, isComplete).map(read);
    const found = tests.flatMap((bar) => reference.items(bar));
    expect(found.sort()).toEqual(reference.items(read('p of ?')));
    expect(tests.length).toBeLessThanOrEqual(Math.max(most, 4));
  };
  fc.assert(fc.property(values, fc.integer({ min: 1, max: 12 }), fc.boolean(), covers), {
    seed: SEED,
    numRuns: 500 * EFFORT,
  });
});
