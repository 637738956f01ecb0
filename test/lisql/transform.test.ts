import { expect, test } from '@jest/globals';
import { transform } from '../../src/index.ts';
import { NS } from '../support/arbitraries.ts';
import { errorOf } from '../support/names.ts';

const apply = (lisql, focus, kind, feature) => transform({ lisql, focus }, [{ kind, feature }], { namespace: NS });

test.each([
  ['?', 0, 'AND', 'a man', 'a man', 0],
  ['a man', 0, 'AND', 'father : ?', 'a man and father : ?', 2],
  ['a man and father : ?', 1, 'AND', 'x', 'a man and father : ? and x', 4],
  ['a man', 0, 'AND', '?', 'a man', 0],
  ['a man', 0, 'AND', 'x and y', 'a man and x and y', 0],
  ['a man', 0, 'CROSS', 'father : birth : ?', 'a man and father : birth : ?', 4],
  ['a man', 0, 'CROSS', 'father : x', 'a man and father : x', 3],
  ['?X and p : ?', 3, 'NAME', null, '?X and p : ?Y', 3],
  ['year : 1601', 1, 'OR', null, 'year : (1601 or ?)', 3],
  ['x or y', 1, 'OR', 'z', 'x or y or z', 3],
  ['x and y', 0, 'NOT', null, 'not (x and y)', 1],
  ['a man', 0, 'MINUS', 'x', 'a man and not x', 3],
  ['x and y and z', 2, 'DELETE', null, 'x and z', 0],
  ['p : (x or ?)', 3, 'DELETE', null, 'p : x', 1],
  ['p : q : x', 1, 'DELETE', null, 'p : ?', 1],
  ['x and not (y and z)', 3, 'DELETE_NOT', null, 'x and y and z', 0],
  ['a man and father : birth : ?', 3, 'REVERSE', null, 'father of a man and birth : ?', 0],
  ['a man and father : ?', 3, 'PIVOT', 'a town', 'a town', 0],
  ['a man', 0, 'TICK', 'p : q : x', 'a man and p : q : x', 0],
  ['p : x and a man', 0, 'TICK', 'p : y', 'p : (x or y) and a man', 0],
  ['a man', 0, 'TICK', 'a woman', 'a man or a woman', 0],
  ['p : 1 .. 4', 0, 'TICK', 'p : >= 10', 'p : (1 .. 4 or >= 10)', 0],
  ['p : x', 0, 'TICK', 'p : during 1971', 'p : (x or during 1971)', 0],
  ['p : (>= 1 and < 2)', 0, 'TICK', 'p : (>= 2 and < 3)', 'p : (>= 1 and < 2 or >= 2 and < 3)', 0],
  ['p : (>= 1 and < 2 or > 5)', 0, 'UNTICK', 'p : (>= 1 and < 2)', 'p : > 5', 0],
  ['p : (x or y) and a man', 0, 'UNTICK', 'p : x', 'p : y and a man', 0],
  ['p : x and a man', 0, 'UNTICK', 'p : x', 'a man', 0],
])('%s at %i: %s %s gives %s at %i', (lisql, focus, kind, feature, result, newFocus) => {
  expect(apply(lisql, focus, kind, feature)).toEqual({ lisql: result, focus: newFocus });
});

test.each([
  ['?', 0, 'DELETE', null, 'NOT_APPLICABLE'],
  ['x', 0, 'DELETE_NOT', null, 'NOT_APPLICABLE'],
  ['p : x', 0, 'REVERSE', null, 'NOT_APPLICABLE'],
  ['not p : x', 2, 'REVERSE', null, 'NOT_APPLICABLE'],
  ['p : x', 0, 'UNTICK', 'p : y', 'NOT_APPLICABLE'],
  ['x', 0, 'TICK', 'not p : y', 'BAD_ARGUMENT'],
  ['x', 0, 'TICK', 'p : (> 1 and x)', 'BAD_ARGUMENT'],
  ['x', 0, 'CROSS', 'a man', 'BAD_ARGUMENT'],
  ['x', 0, 'AND', null, 'BAD_ARGUMENT'],
  ['x', 1, 'NOT', null, 'BAD_FOCUS'],
])('%s at %i: %s %s is refused as %s', (lisql, focus, kind, feature, code) => {
  expect(errorOf(() => apply(lisql, focus, kind, feature)).code).toBe(code);
});
