import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { fold } from '../../src/rdf/folding.ts';
import { readableName } from '../../src/rdf/terms.ts';
import { localNamePattern, wordPattern, wordsIn } from '../../src/sparql/expressions/word-patterns.ts';
import { EFFORT, SEED } from '../support/arbitraries.ts';

const ALPHABETS = ['aAeEéÉèệæÆ3c', 'sSßẞfiıﬁﬃłŁl', 'σςΣάΑйиЙё', 'かがカｶ가각하', "'’.*[]^-\\/#_%(2", 'שׁשָבكَتب'];

/** A text and a search in the same few letters, each in either normal form. */
const textAndSearch = fc.constantFrom(...ALPHABETS).chain((letters) => {
  const text = (maxLength) =>
    fc
      .tuple(fc.array(fc.constantFrom(...letters), { minLength: 1, maxLength }), fc.constantFrom('NFC', 'NFD'))
      .map(([some, form]) => some.join('').normalize(form));
  return fc.tuple(text(9), text(3));
});
const holds = (property) => fc.assert(fc.property(textAndSearch, property), { seed: SEED, numRuns: 600 * EFFORT });
const finds = (patterns, text, flags = 'u') => patterns.every((pattern) => new RegExp(pattern, flags).test(text));
const patternsOf = (search, leniency) => wordsIn(search, leniency).map((word) => wordPattern(word, leniency));

test('a pattern finds the texts whose folded form holds the word', () =>
  holds(([text, search]) => {
    expect(finds(patternsOf(search, 'accents'), text)).toBe(fold(text).includes(fold(search)));
  }));

test('a keyword overlooks case and normal form, but no accent', () =>
  holds(([text, search]) => {
    const plain = (some) => some.normalize('NFC').toLowerCase().replaceAll('ς', 'σ');
    fc.pre(!/^\p{M}/u.test(search));
    expect(finds(patternsOf(search, 'case'), text)).toBe(plain(text).includes(plain(search)));
  }));

test('a local name is read with its percent signs decoded', () =>
  holds(([text, search]) => {
    const iri = `http://sea.example/c3/${encodeURIComponent(text)}`;
    // In an IRI that is not composed, a syllable of Korean or Japanese is also found by its first part.
    fc.pre(/[^_]/.test(text) && !/[\u1100-\u11ff]|\u3099/.test(text));
    const patterns = wordsIn(search, 'accents').map(localNamePattern);
    expect(finds(patterns, iri, 'iu')).toBe(fold(readableName(iri)).includes(fold(search)));
  }));

test('a pattern grows in proportion with the word, even where ligatures overlap', () => {
  expect(wordPattern('f'.repeat(80), 'accents').length).toBeLessThan(
    2.5 * wordPattern('f'.repeat(40), 'accents').length,
  );
});
