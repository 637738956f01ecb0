import { describe, expect, test } from '@jest/globals';
import distanceBetween from 'damerau-levenshtein';
import fc from 'fast-check';
import { lookUp } from '../../src/words/look-up.ts';
import { SPELLING } from '../../src/words/penalties.ts';
import { searchWordsOf } from '../../src/words/search-words.ts';
import { locatedWordsOf, wordsOf } from '../../src/words/splitting.ts';
import { TextSearch } from '../../src/words/text-search.ts';
import { nearWords } from '../../src/words/typos.ts';
import { WordIndex } from '../../src/words/word-index.ts';
import { finish } from '../support/work.ts';

const indexOf = (texts, language = '') => finish(WordIndex.of(texts.length, (n) => ({ text: texts[n], language })));
/** Of so few letters that many words are near each other. */
const word = (minLength, maxLength) => fc.string({ unit: fc.constantFrom('b', 'k', 'o'), minLength, maxLength });
const vocabulary = fc.array(word(1, 11), { maxLength: 150, size: 'max' });

test.each([
  ["Cpl. Parsley's Café", 'cpl parsley s cafe'],
  ['Straße Łódź ΟΔΟΣ', 'strasse lodz οδοσ'],
  ['e\u0301te\u0301 LP-1047', 'ete lp 1047'],
  ['Hawaiʻi 😀 東京2020', 'hawai i 東 京 2020'],
  ['서울'.normalize('NFD'), '서 울'],
])('the words of %s', (text, words) => {
  expect(wordsOf(text).join(' ')).toBe(words);
});

test('a text is split alike with and without offsets', () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(text, (one) => void expect(locatedWordsOf(one).map((found) => found.text)).toEqual(wordsOf(one))),
  );
});

test.each([
  ['find the sleeping cities', 'sleeping cities'],
  ['the the', 'the the'],
  ['find the the', 'the the'],
  ['find', 'find'],
  ['東京の夜景', '東京 夜景'],
  ['?!', ''],
])('"%s" requires "%s"', (search, required) => {
  const words = searchWordsOf(search).filter(({ isOptional }) => !isOptional);
  expect(words.map(({ text }) => text).join(' ')).toBe(required);
});

test('the near words are those that a table of edit distances gives', () => {
  const check = (words, typed) => {
    const { list } = indexOf(words);
    const limit = typed.length >= 9 ? 2 : Number(typed.length >= 5);
    const found = finish(nearWords(list, typed, false)).map(({ from, typos }) => [list.wordAt(from), typos]);
    const all = [...new Set(words)].sort().map((one) => [one, distanceBetween(one, typed).steps]);
    expect(found).toEqual(all.filter(([, steps]) => steps > 0 && steps <= limit));
  };
  fc.assert(fc.property(vocabulary, word(4, 10), check));
});

test('each word that an unfinished one may start is found once, with its least penalty', () => {
  const check = (words, typed) => {
    const index = indexOf(words);
    const found = finish(lookUp(index, { text: typed, isUnfinished: true, isForgiven: true }));
    const penalties = found.flatMap(({ positions, penalty }) => [...positions].map((position) => [position, penalty]));
    const steps = (one) => distanceBetween(one, typed).steps;
    const penaltyOf = (one) => {
      if (one.startsWith(typed)) return one === typed ? SPELLING.exact : SPELLING.unfinished;
      if (typed.length >= 5 && steps(one) === 1) return SPELLING.typo;
      const startsNear = typed.length >= 6 && [...one].some((_, i) => steps(one.slice(0, i + 1)) === 1);
      return startsNear ? SPELLING.typo + SPELLING.unfinished : undefined;
    };
    const expected = words.map((one, position) => [position, penaltyOf(one)]).filter(([, one]) => one !== undefined);
    expect(penalties.sort(([a], [b]) => a - b)).toEqual(expected);
  };
  fc.assert(fc.property(vocabulary, word(1, 8), check));
});

test('a word that is typed without its spaces is found wherever words in a row spell it', () => {
  const texts = fc.array(fc.array(word(1, 4), { minLength: 1, maxLength: 5 }), { maxLength: 60, size: 'max' });
  const check = (rows, typed, isUnfinished) => {
    const index = indexOf(rows.map((row) => row.join(' ')));
    const runs = finish(lookUp(index, { text: typed, isUnfinished, isForgiven: true })).filter(
      ({ width }) => width > 1,
    );
    const spells = (run) => {
      const before = run.slice(0, -1).join('').length;
      const mayStop = isUnfinished && before >= 4 && before < typed.length;
      return mayStop ? run.join('').startsWith(typed) : run.join('') === typed;
    };
    const startsIn = (row, text) =>
      [...row.keys()]
        .filter((start) => row.some((_, last) => last > start && spells(row.slice(start, last + 1))))
        .map((start) => index.startOf(text) + start);
    expect(runs.flatMap(({ positions }) => [...positions]).sort((a, b) => a - b)).toEqual(rows.flatMap(startsIn));
  };
  fc.assert(fc.property(texts, word(2, 7), fc.boolean(), check));
});

describe('a search', () => {
  const finds = (search, text, language) => {
    // The neighbours show that no run of words is read across two texts.
    const found = finish(TextSearch.of(indexOf(['one light', text, 'house two'], language), search));
    return (found.fit(1).words & found.required) === found.required;
  };

  test.each([
    ['harbuor road', 'Harbour Road'],
    ['xarbour', 'Harbour'],
    ['lihgthuose', 'Lighthouse'],
    ['harbuor ro', 'Harbour Road'],
    ['lihgthou', 'Lighthouse'],
    ['harbourroad', 'Harbour Road'],
    ['harbourroads', 'Harbour Road'],
    ['harbourr', 'Harbour Road'],
    ['light houses', 'Lighthouse'],
    ['qed', 'Q.E.D.'],
    ['u.s.s.r.', 'USSR'],
    ['lp1047', 'LP 1047'],
    ['city life', 'Cities of Life'],
    ['mice men', 'A Mouse and a Man'],
    ['painting walls', 'Painted Wall'],
    ['夜景', '東京の夜景'],
    ['서울', '서울특별시'],
    ['กรุงเทพ', 'กรุงเทพมหานคร'],
    ['cheval blanc', 'Chevaux blancs', 'fr'],
    ['haus rot', 'Rote Häuser', 'de'],
    ['mar sur', 'Mares del Sur', 'es'],
    ['новые дома', 'Новый дом', 'ru'],
  ])('for "%s" finds "%s"', (search, text, language = '') => {
    expect(finds(search, text, language)).toBe(true);
  });

  test.each([
    ['raod', 'Road'],
    ['hrabuor', 'Harbour'],
    ['monet', 'Montage'],
    ['ab1047', 'AB1048'],
    ['harb road', 'Harbour Road'],
    ['cart', 'Car Theft'],
    ['art', 'Party'],
    ['roadharbour', 'Harbour Road'],
    ['lighthouse', 'Light'],
    ['景夜', '東京の夜'],
    ['mar sur', 'Mares del Sur', 'en'],
  ])('for "%s" does not find "%s"', (search, text, language = '') => {
    expect(finds(search, text, language)).toBe(false);
  });
});

test.each([256, 257, 65_536, 65_537])('an index of %i words and as many as 300 languages keeps them apart', (size) => {
  const textOf = (n) => ({ text: `w${String(n).padStart(5, '0')}`, language: `x-${n % 300}` });
  const index = finish(WordIndex.of(size, textOf));
  for (const n of [0, 255, size - 1]) {
    const language = index.languages[index.arrays.textLanguages[n]];
    expect({ text: index.list.wordAt(index.wordAt(n)), language }).toEqual(textOf(n));
  }
});
