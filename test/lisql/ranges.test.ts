import { expect, test } from '@jest/globals';
import { boundsOf } from '../../src/lisql/ranges.ts';
import { read } from '../support/names.ts';

test.each([
  ['1.50 .. 2', { from: '1.50', to: '2', includesTo: true }],
  ['= 5', { from: '5', to: '5', includesTo: true }],
  ['>= 1732-02-11', { from: '1732-02-11', includesTo: false }],
  ['<= 5', { to: '5', includesTo: true }],
  ['< 1 and >= 0.5', { from: '0.5', to: '1', includesTo: false }],
  ['during 1850-08', { from: '1850-08', to: '1850-08', includesTo: true }],
  ['during 1970 .. 1979', { from: '1970', to: '1979', includesTo: true }],
  ['during < 1800', { to: '1800', includesTo: false }],
  ['> 1 and > 2', undefined],
  ['5', undefined],
  ['?', undefined],
])('the bounds of %s are %j', (lisql, bounds) => {
  expect(boundsOf(read(lisql))).toEqual(bounds);
});
