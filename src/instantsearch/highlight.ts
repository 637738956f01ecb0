import { wordsOf } from './lisql.ts';
import type { SearchParams } from './types.ts';

/** With these tags, InstantSearch escapes the text itself and then puts in its own marks. */
const PLACEHOLDER = '__ais-highlight__';
const PLACEHOLDERS = /(__\/?ais-)(?=highlight__)/g;
const WORD_JOINER = '\u2060';

/** The gateway's search takes these for plain letters, though Unicode does not decompose them. */
const PLAIN_LETTERS = new Map(
  Object.entries({ ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', ħ: 'h', ı: 'i', ς: 'σ', '’': "'" }),
);

export interface Highlight {
  value: string;
  matchLevel: 'none' | 'partial' | 'full';
  matchedWords: string[];
}

/** A letter with its marks. */
const lettersOf = (text: string) => text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];

function folded(letter: string): string {
  const plain = letter.normalize('NFKD').toLowerCase().replace(/\p{M}/gu, '');
  return PLAIN_LETTERS.get(plain) ?? plain;
}

const escapeHtml = (text: string) => text.replace(/[&<>"']/g, (special) => `&#${special.charCodeAt(0)};`);
const breakPlaceholders = (text: string) => text.replace(PLACEHOLDERS, `$1${WORD_JOINER}`);

/** Marks the search's words in the text, whatever their case and accents. The text itself can never become markup. */
export function highlight(text: string, search: string, params: SearchParams): Highlight {
  const { highlightPreTag = '<em>', highlightPostTag = '</em>' } = params;
  const safe = highlightPreTag === PLACEHOLDER ? breakPlaceholders : escapeHtml;

  const letters = lettersOf(text);
  const foldedLetters = letters.map(folded);
  const haystack = foldedLetters.join('');
  const letterAt = foldedLetters.flatMap((plain, position) => Array<number>(plain.length).fill(position));
  const marked = new Set<number>();
  const words = wordsOf(search);
  const matchedWords = words.filter((word) => {
    const needle = lettersOf(word).map(folded).join('');
    const first = needle ? haystack.indexOf(needle) : -1;
    for (let at = first; at >= 0; at = haystack.indexOf(needle, at + needle.length)) {
      for (const position of letterAt.slice(at, at + needle.length)) marked.add(position);
    }
    return first >= 0;
  });

  let value = '';
  let start = 0;
  for (let end = 1; end <= letters.length; end++) {
    if (end < letters.length && marked.has(end) === marked.has(start)) continue;
    const run = safe(letters.slice(start, end).join(''));
    value += marked.has(start) ? highlightPreTag + run + highlightPostTag : run;
    start = end;
  }
  if (matchedWords.length === 0) return { value, matchLevel: 'none', matchedWords };
  return { value, matchLevel: matchedWords.length === words.length ? 'full' : 'partial', matchedWords };
}
