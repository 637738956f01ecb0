import { expect, test } from '@jest/globals';
import { BLANK_ADDRESS, hrefOf, movedTo, readAddress, refinedTo } from '../../src/explorer/address/address.ts';

const FULL = {
  lisql: 'a Song and name : "a&b=c #1 100%+"',
  focus: 2,
  language: 'fr-CA',
  item: '<http://example.org/x?y#z>',
  view: 'summary',
  boxes: ['writer : ?', 'track of artist : ?'],
  columns: ['length : ?', 'writer : ?'],
  sort: { chain: 'length : ?', descending: true },
  page: 3,
  rows: 10,
  group: 'writer : ?',
  measure: 'length : ?',
  statistic: 'max',
  groupOrder: 'rising',
};

test('an address reads back as it was written', () => {
  expect(readAddress(hrefOf(FULL))).toEqual(FULL);
  expect(hrefOf(BLANK_ADDRESS)).toBe('?');
});

test('no columns are not the same as the suggested ones', () => {
  expect(readAddress(hrefOf({ ...BLANK_ADDRESS, columns: [] })).columns).toEqual([]);
  expect(readAddress(hrefOf(BLANK_ADDRESS)).columns).toBeUndefined();
});

test('no open boxes are not the same as the suggested ones', () => {
  expect(readAddress(hrefOf({ ...BLANK_ADDRESS, boxes: [] })).boxes).toEqual([]);
  expect(readAddress(hrefOf(BLANK_ADDRESS)).boxes).toBeUndefined();
});

test('a link saved from 1.0 keeps its place and language', () => {
  expect(readAddress('?lisql=a+person+and+father+%3A+%3F&focus=3&lang=de')).toEqual({
    ...BLANK_ADDRESS,
    lisql: 'a person and father : ?',
    focus: 3,
    language: 'de',
  });
});

test('values that make no sense are ignored', () => {
  expect(readAddress('?focus=-1&page=0&rows=7&view=globe&lang=a%0Ab&sort=-&stat=mode')).toEqual(BLANK_ADDRESS);
});

test('a narrower place keeps the view from its first page on, and another kind of place does not', () => {
  const place = { lisql: 'a Album', focus: 0 };
  expect(refinedTo(FULL, place)).toEqual({ ...FULL, ...place, item: undefined, page: 1 });
  expect(movedTo(FULL, place)).toEqual({ ...BLANK_ADDRESS, ...place, language: 'fr-CA', rows: 10 });
});
