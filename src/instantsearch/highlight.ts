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

/** What is marked in the texts of one hit. */
export interface Sought {
  readonly search: string;
  /** For a forgiving search: the hit's own words that it found, such as "Harbour" for "harbuor". */
  readonly found?: readonly string[] | undefined;
}

const plainOf = (text: string) => lettersOf(text).map(folded).join('');
const IN_WORD = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{N}]/u;

function commonLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Each text to mark, with the typed word that it stands for. For a found word, that is the one that starts most like it. */
function needlesOf({ search, found = [] }: Sought): { needle: string; word: string }[] {
  const typed = wordsOf(search).map((word) => ({ needle: plainOf(word), word }));
  const forgiven = found.map(plainOf).flatMap((needle) => {
    const [nearest] = typed.toSorted((a, b) => commonLength(b.needle, needle) - commonLength(a.needle, needle));
    return nearest ? { needle, word: nearest.word } : [];
  });
  return [...typed, ...forgiven].filter(({ needle }) => needle !== '');
}

/** The positions of the letters to mark, and the typed words that they stand for. */
function marksIn(letters: readonly string[], sought: Sought): { marked: Set<number>; matchedWords: string[] } {
  const foldedLetters = letters.map(folded);
  const haystack = foldedLetters.join('');
  const letterAt = foldedLetters.flatMap((plain, position) => Array<number>(plain.length).fill(position));
  const marked = new Set<number>();
  const matched = new Set<string>();
  for (const { needle, word } of needlesOf(sought)) {
    for (let at = haystack.indexOf(needle); at >= 0; at = haystack.indexOf(needle, at + needle.length)) {
      // A forgiving search does not look inside words, unless their script has no spaces.
      if (sought.found && IN_WORD.test(haystack[at - 1] ?? '')) continue;
      for (const position of letterAt.slice(at, at + needle.length)) marked.add(position);
      matched.add(word);
    }
  }
  return { marked, matchedWords: wordsOf(sought.search).filter((word) => matched.has(word)) };
}

/** Marks the search's words in the text, whatever their case and accents. The text itself can never become markup. */
export function highlight(text: string, sought: Sought, params: SearchParams): Highlight {
  const { highlightPreTag = '<em>', highlightPostTag = '</em>' } = params;
  const safe = highlightPreTag === PLACEHOLDER ? breakPlaceholders : escapeHtml;
  const letters = lettersOf(text);
  const { marked, matchedWords } = marksIn(letters, sought);

  let value = '';
  let start = 0;
  for (let end = 1; end <= letters.length; end++) {
    if (end < letters.length && marked.has(end) === marked.has(start)) continue;
    const run = safe(letters.slice(start, end).join(''));
    value += marked.has(start) ? highlightPreTag + run + highlightPostTag : run;
    start = end;
  }
  if (matchedWords.length === 0) return { value, matchLevel: 'none', matchedWords };
  return {
    value,
    matchLevel: matchedWords.length === wordsOf(sought.search).length ? 'full' : 'partial',
    matchedWords,
  };
}

/** The highlight of `size` words of the text. A third of them come before the first that is marked. */
export function snippet(text: string, size: number, sought: Sought, params: SearchParams): Highlight {
  const { snippetEllipsisText: ellipsis = '…' } = params;
  const letters = lettersOf(text);
  const { marked } = marksIn(letters, sought);
  const first = letters.findIndex((_, position) => marked.has(position));
  const before = wordsOf(letters.slice(0, first + 1).join('')).length - 1;
  const words = wordsOf(text);
  const from = Math.max(0, Math.min(before - Math.floor(size / 3), words.length - size));
  const piece = [
    from > 0 ? ellipsis : '',
    ...words.slice(from, from + size),
    from + size < words.length ? ellipsis : '',
  ];
  return highlight(piece.join(' ').trim(), sought, params);
}
