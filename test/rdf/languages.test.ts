import { expect, test } from '@jest/globals';
import { languageDistance } from '../../src/rdf/languages.ts';

test.each([
  ['zh-tw zh en', 'zh-tw zh-hant zh-hk zh zh-hans yue en'],
  ['zh-cn en', 'zh-cn zh zh-hans zh-sg zh-hant en'],
  ['sr-latn-rs', 'sr-latn sr-el sr sr-cyrl sh'],
  ['nb en', 'nb no nn en sv'],
  ['no en', 'no nb nn en'],
  ['nb en nn', 'nb no en nn'],
  ['fr-ca de', 'fr-ca fr fr-be de mul it'],
  ['en not-a-valid-locale', 'en en-gb en-toolongsubtag not de'],
])('a reader of %s is given %s, in that order', (wanted, order) => {
  const distances = order.split(' ').map((language) => languageDistance(language, wanted.split(' ')));
  expect(distances).toEqual([...new Set(distances)].sort((a, b) => a - b));
});
