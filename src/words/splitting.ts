import { fold } from '../rdf/folding.ts';

/** A folded word, and where it stands in its text, in UTF-16 code units. */
export interface LocatedWord {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Longer words are hashes or encoded data. They are cut to this length, in the data and in a search alike. */
const MAX_WORD_LENGTH = 64;

/** Korean has spaces, but joins its particles and compounds to a word. U+30FC lengthens a vowel in Japanese. */
const UNSPACED_SCRIPTS = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar'];
const UNSPACED = `[${UNSPACED_SCRIPTS.map((script) => `\\p{sc=${script}}`).join('')}\\u30fc\\uff70]`;
/** What continues a character: marks, the parts of a decomposed Korean syllable, and narrow Japanese voicing marks. */
const CONTINUATION = '[\\p{M}\\u1160-\\u11ff\\uff9e\\uff9f]';
/** Unicode calls them letters, but people type an apostrophe for them, or nothing: Hawaiʻi, ʿAbd. */
const LETTER_LIKE_APOSTROPHES = '[\\u02b9-\\u02ff]';
const SPACED_LETTER = `[[\\p{L}\\p{N}]--${UNSPACED}--${LETTER_LIKE_APOSTROPHES}]`;

const WORD = new RegExp(
  `[${UNSPACED}&&[\\p{L}\\p{N}]]${CONTINUATION}*|${SPACED_LETTER}[${SPACED_LETTER}\\p{M}]*`,
  'gv',
);
const STARTS_UNSPACED = new RegExp(`^${UNSPACED}`, 'v');
const ASCII_WORD = /[a-z0-9]+/g;
const BEYOND_ASCII = /[\u0080-\uffff]/;

const cut = (word: string) => (word.length > MAX_WORD_LENGTH ? word.slice(0, MAX_WORD_LENGTH) : word);
const folded = (word: string) => cut(fold(word));

/**
 * The folded runs of letters and digits: "Cpl. Parsley's Café" has "cpl", "parsley", "s" and "cafe".
 *
 * In a script without spaces, each character is a word here. Where a segmenter cuts such a text depends on the context,
 * so it would often cut a search and the data differently. A search instead looks for its characters in a row.
 */
export function wordsOf(text: string): string[] {
  if (BEYOND_ASCII.test(text)) return text.match(WORD)?.map(folded) ?? [];
  return text.toLowerCase().match(ASCII_WORD)?.map(cut) ?? [];
}

/** The same words as `wordsOf` gives. */
export function locatedWordsOf(text: string): LocatedWord[] {
  const isAscii = !BEYOND_ASCII.test(text);
  const matches = isAscii ? text.toLowerCase().matchAll(ASCII_WORD) : text.matchAll(WORD);
  return Array.from(matches, ({ 0: word, index }) => ({
    text: isAscii ? cut(word) : folded(word),
    start: index,
    end: index + word.length,
  }));
}

export const isUnspaced = (word: string): boolean => STARTS_UNSPACED.test(word);
