import { expect, test } from '@jest/globals';
import { barsOf } from '../../src/explorer/filters/histogram.ts';
import { readRange } from '../../src/explorer/filters/range-input.ts';

test.each([
  ['number', '1,000,000', '', '>= 1000000'],
  ['number', '', ' 2 500.5 ', '<= 2500.5'],
  ['number', '10', '-3', '-3 .. 10'],
  ['number', '0', '1e3', '0 .. 1e3'],
  ['time', '1971', '1974', 'during 1971 .. 1974'],
  ['time', '1971-8', '1971', 'during 1971-08 .. 1971'],
  ['time', '1980-02-29', '1974', 'during 1974 .. 1980-02-29'],
  ['time', '-44-3-15', '', 'during >= -0044-03-15'],
])('a %s from "%s" to "%s" is %s', (quantity, from, to, lisql) => {
  expect(readRange({ from, to }, quantity)).toEqual({ kind: 'test', lisql });
});

test.each([
  ['number', '1,5'],
  ['number', '0,500'],
  ['number', '1 or ?'],
  ['time', '1971-02-30'],
  ['time', '1971-13'],
  ['time', '25/08/1971'],
])('the %s "%s" is refused by name', (quantity, from) => {
  expect(readRange({ from, to: '' }, quantity)).toEqual({ kind: 'problem', message: expect.stringContaining(from) });
});

const bar = (from, to, others = {}) => ({ bounds: { from, to, includesTo: true }, count: { value: 1 }, ...others });
const halfOpen = (from, to) => bar(from, to, { bounds: { from, to, includesTo: false } });
const gapsOf = (ranges, quantity) => barsOf(ranges, quantity).map(({ gapBefore }) => gapBefore);

test('a gap is as wide as the bars that are missing', () => {
  expect(gapsOf([bar('0', '9'), bar('10', '19'), bar('50', '59')], 'number')).toEqual([0, 0, 3]);
  expect(gapsOf([bar('1', '1'), bar('2', '2'), bar('4', '4')], 'number')).toEqual([0, 0, 1]);
  expect(gapsOf([halfOpen('0', '0.5'), halfOpen('0.5', '1'), halfOpen('2', '2.5')], 'number')).toEqual([0, 0, 2]);
  expect(gapsOf([bar('1970-01-01', '1974-12-31'), bar('1985-01-01', '1989-12-31')], 'time')).toEqual([0, 2]);
  expect(gapsOf([bar('1971-01', '1971-01'), bar('1971-02', '1971-02'), bar('1971-04', '1971-04')], 'time')).toEqual([
    0, 0, 1,
  ]);
  expect(gapsOf([bar(null, '-1'), bar('0', '9'), bar('20', null)], 'number')).toEqual([0, 0, 1]);
});

test('a typed range is no bar, and selects those that it touches', () => {
  const ranges = [bar('15', '22', { ticked: true }), bar('0', '9'), bar('10', '19'), bar('20', '29')];
  expect(barsOf(ranges, 'number').map(({ isSelected }) => isSelected)).toEqual([false, true, true]);
});
