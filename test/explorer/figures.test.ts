import { expect, test } from '@jest/globals';
import { csvOf } from '../../src/explorer/controls/csv.ts';
import { axisOf, positionOf } from '../../src/explorer/summary/axis.ts';
import { extentsOf, figureOf, inOrder } from '../../src/explorer/summary/figures.ts';
import { dateText } from '../../src/explorer/text/dates.ts';
import { figureText, kindText, rangeText, withGroupedDigits } from '../../src/explorer/text/format.ts';

const group = (label, mean, exact = true) => ({ label, count: { value: 1, exact }, figures: { mean, exact } });

test('groups without the figure come last in either order', () => {
  const groups = [group('none', null), group('low', -1), group('high', 10)];
  const labels = (order) => inOrder(groups, 'mean', order).map(({ label }) => label);
  expect(labels('falling')).toEqual(['high', 'low', 'none']);
  expect(labels('rising')).toEqual(['low', 'high', 'none']);
});

test('a figure from a sample is marked, and a file gets it unrounded', () => {
  expect(figureOf(group('some', 1234.5678, false), 'mean')).toMatchObject({ text: '≈ 1234.57', raw: '1234.5678' });
});

test('bars grow from zero, in both directions', () => {
  expect(extentsOf([3, -1])).toEqual([
    { start: 0.25, length: 0.75 },
    { start: 0, length: 0.25 },
  ]);
  expect(extentsOf([0])).toEqual([{ start: 0, length: 0 }]);
});

test('numbers are grouped without losing a digit, and years are left alone', () => {
  expect(withGroupedDigits('1971 to 53120')).toBe('1971 to 53,120');
  expect(withGroupedDigits('-12345678901234567890.123456')).toBe('-12,345,678,901,234,567,890.123456');
  expect(withGroupedDigits('007500')).toBe('007500');
  expect(figureText(0.000123456)).toBe('0.000123');
});

test('a range of whole years is named by them', () => {
  expect(rangeText('1970-01-01 to 1974-12-31')).toBe('1970 to 1974');
  expect(['before 1950-01-01', '1980-01-01 or later'].map(rangeText)).toEqual(['before 1950', '1980 or later']);
  expect(rangeText('1970-01-01 to 1970-12-31')).toBe('1970');
  expect(rangeText('1970-01-01 to 1970-06-30')).toBe('1 January 1970 to 30 June 1970');
});

test('a file holds no formula, and keeps negative numbers', () => {
  expect(csvOf([['=1+1', ' @x', '-2+3', '-2.5', '-1E-3']])).toBe(`\uFEFF"'=1+1","' @x","'-2+3",-2.5,-1E-3\r\n`);
});

test('the identifier of a class is parted into words, and a label in words is left alone', () => {
  const labels = ['ConceptGroup', 'person', 'Album by McCartney', 'DNA'];
  expect(labels.map(kindText)).toEqual(['Concept group', 'Person', 'Album by McCartney', 'DNA']);
});

test.each([
  ['1830-07-10T00:00:00Z', '10 July 1830'],
  ['1830-07-10-05:00', '10 July 1830'],
  ['2011-01-30T08:15:10Z', '30 January 2011, 08:15:10 UTC'],
  ['2011-01-30T23:00:00.000+05:30', '30 January 2011, 23:00 UTC+05:30'],
  ['2011-01-30T00:05:00', '30 January 2011, 00:05'],
  ['1971-08', 'August 1971'],
  ['0079', '79'],
  ['0000', '0'],
  ['-0044-03-15', '15 March -44'],
  ['1971-13-01', '1971-13-01'],
  ['about 1900', 'about 1900'],
])('%s reads as "%s"', (value, text) => {
  expect(dateText(value)).toBe(text);
});

const XSD = 'http://www.w3.org/2001/XMLSchema#';

test('dates are in the order of time, not of their words', () => {
  const groups = ['1971-08-02', '-0044-03-15', '1971-04-30'].map((label) => ({
    label: dateText(label),
    position: positionOf({ label, term: { datatype: `${XSD}date` } }),
  }));
  const labels = inOrder(groups, 'count', 'group').map(({ label }) => label);
  expect(labels).toEqual(['15 March -44', '30 April 1971', '2 August 1971']);
});

test('an axis is to scale, and an open end is as wide as a range', () => {
  const bounds = [{ from: '0', to: '9' }, { from: '20', to: '29' }, { from: '30' }];
  const { extents, ticks } = axisOf(
    bounds.map((one) => positionOf({ bounds: { ...one, includesTo: true } }, 'number')),
  );
  expect(extents).toEqual([0, 0.5, 0.75].map((start) => ({ start, length: 0.25 })));
  expect(ticks.map(({ text }) => text)).toEqual(['0', '10', '20', '30', '40']);
});

test('a year stored as a number has a place in time, and another number has none', () => {
  const position = (label) => positionOf({ label, term: { datatype: `${XSD}integer` } });
  expect([position('1885')?.start, position('42')]).toEqual([Date.UTC(1885, 0), undefined]);
});
