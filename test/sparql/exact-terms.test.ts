import { expect, test } from '@jest/globals';
import { literal } from '../../src/rdf/terms.ts';
import { XSD } from '../../src/rdf/vocabulary.ts';
import { DIALECTS } from '../../src/sparql/dialects/dialect.ts';
import { readExactTerm } from '../../src/sparql/dialects/exact-terms.ts';
import { durationOf, spanOf } from '../../src/sparql/dialects/stored-values.ts';

const read = (term) => readExactTerm(term, DIALECTS.virtuoso);

test.each([
  ['double', '1.234567890123457', '-2.220446049250313e-16', '1.2345678901234567'],
  ['double', '3', '0', '3.0'],
  ['float', '0.1000000014901161', '', '0.1'],
  ['decimal', '0.123456789012346', '-0.33', '0.12345678901234567'],
  ['decimal', '0', '-0.07', '-0.00000000000000007'],
  ['duration', '14', '', 'P1Y2M'],
  ['duration', '14', '0', 'PT14S'],
  ['date', '-044-03-15', '', '-0044-03-15'],
])('the %s that Virtuoso spells out as %s with the remainder "%s" is %s', (datatype, text, remainder, expected) => {
  const spelledOut = literal(`${text}\turn:lisql-gateway:spelled-out ${XSD}${datatype} ${remainder}`);
  expect(read(spelledOut)).toEqual(literal(expected, XSD + datatype));
});

test('a boolean is read back without being spelled out, and other text is left alone', () => {
  expect(read(literal('1', `${XSD}boolean`)).value).toBe('true');
  expect(read(literal('1\tand 2'))).toEqual(literal('1\tand 2'));
});

test.each(['P1Y2M', '-P3M', 'P0M', 'PT0S', 'P400D', 'PT1H30M', '-P1DT0.25S', 'P14DT6H56M7.891S'])(
  'the duration %s survives being kept as a number',
  (duration) => expect(durationOf(spanOf(duration))).toBe(duration),
);
