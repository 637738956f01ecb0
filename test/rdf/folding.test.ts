import { expect, test } from '@jest/globals';
import { fold, RELEVANCE, relevanceTo } from '../../src/rdf/folding.ts';

test.each([
  ['Zoë Ångström', 'zoe angstrom'],
  ['Zoe\u0308', 'zoe'],
  ['Łódź', 'lodz'],
  ['STRAẞE', 'strasse'],
  ['İstanbul', 'istanbul'],
  ['ΟΔΌΣ', 'οδοσ'],
  ['Орёл', 'орел'],
  ['Ｔｏｋｙｏ', 'tokyo'],
  ['مُحَمَّد', 'محمد'],
  ['서울'.normalize('NFD'), '서울'],
  ['किताब', 'किताब'],
])('%s is searched as %s', (text, folded) => expect(fold(text)).toBe(folded));

test.each([
  ['abbey road', RELEVANCE.whole],
  ['abbey road studios', RELEVANCE.start],
  ['the road to (abbeyfield)', RELEVANCE.wordStarts],
  ['abbey railroad', RELEVANCE.anywhere],
  ['abbey', RELEVANCE.none],
])('the relevance of "%s"', (text, relevance) => expect(relevanceTo(' Abbey  RÓAD')(text)).toBe(relevance));
