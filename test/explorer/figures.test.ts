import { expect, test } from '@jest/globals';
import { csvOf } from '../../src/explorer/controls/csv.ts';
import { extentsOf, figureOf, inOrder } from '../../src/explorer/summary/figures.ts';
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
  expect(rangeText('1970-01-01 to 1970-06-30')).toBe('1970-01-01 to 1970-06-30');
});

test('a file holds no formula, and keeps negative numbers', () => {
  expect(csvOf([['=1+1', ' @x', '-2+3', '-2.5', '-1E-3']])).toBe(`\uFEFF"'=1+1","' @x","'-2+3",-2.5,-1E-3\r\n`);
});

test('the identifier of a class is parted into words, and a label in words is left alone', () => {
  const labels = ['ConceptGroup', 'person', 'Album by McCartney', 'DNA'];
  expect(labels.map(kindText)).toEqual(['Concept group', 'Person', 'Album by McCartney', 'DNA']);
});
