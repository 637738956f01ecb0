/** Letters that people take for another letter with an accent, or for two, though Unicode does not decompose them. */
export const UNDECOMPOSED_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
  '’': "'",
};

const UNDECOMPOSED = new RegExp(`[${Object.keys(UNDECOMPOSED_LETTERS).join('')}]`, 'g');
/**
 * The marks that writers leave out: Latin, Greek and Cyrillic accents, and Hebrew and Arabic vowel points. Indic and
 * Thai vowel signs and Japanese voicing marks make another word, and stay.
 */
const ACCENT = /[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u064b-\u065f\u0670]/g;
const BEYOND_ASCII = /[\u0080-\uffff]/;

/** The text as a search compares it: in lower case, without accents, and in one normal form. */
export function fold(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text.toLowerCase();
  const plain = text.normalize('NFKD').toLowerCase().replace(ACCENT, '').normalize('NFC');
  return plain.replace(UNDECOMPOSED, (letter) => UNDECOMPOSED_LETTERS[letter] ?? letter);
}

/** The distinct words of a search, folded. */
export const foldedWords = (text: string): string[] => [...new Set(fold(text).split(/\s+/).filter(Boolean))];

/** The words of a search, folded, in their order and with one space between them. */
export const phraseOf = (search: string): string => fold(search).trim().replace(/\s+/g, ' ');

/** How well a text answers a search, best first. */
export const RELEVANCE = { whole: 0, start: 1, wordStarts: 2, anywhere: 3, none: 4 } as const;

const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** Makes the function that gives the `RELEVANCE` of folded texts to the search. */
export function relevanceTo(search: string): (folded: string) => number {
  const phrase = phraseOf(search);
  const words = foldedWords(search);
  return (folded) => {
    if (!words.every((word) => folded.includes(word))) return RELEVANCE.none;
    if (folded === phrase) return RELEVANCE.whole;
    if (folded.startsWith(phrase)) return RELEVANCE.start;
    return words.every((word) => startsAWord(folded, word)) ? RELEVANCE.wordStarts : RELEVANCE.anywhere;
  };
}

function startsAWord(text: string, word: string): boolean {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!WORD_CHARACTER.test(text.charAt(at - 1))) return true;
  }
  return false;
}
