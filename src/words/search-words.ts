import { isUnspaced, type LocatedWord, locatedWordsOf } from './splitting.ts';

/** A word of what somebody has typed. */
export interface SearchWord extends LocatedWord {
  /** Whether it says so little that it need not be found. */
  readonly isOptional: boolean;
}

/**
 * Punctuation can split the 20 words that a search may have into many more. Only these first ones count, so that a set
 * of them fits in the bits of one number.
 */
const MAX_SEARCH_WORDS = 30;
const MAX_SEARCH_LENGTH = 2000;

const wordSet = (...lines: string[]) => new Set(lines.join(' ').split(' '));

/** How people begin a request. */
const REQUEST_WORDS = wordSet('find show search list give get me all about please');

/**
 * Articles and the commonest prepositions and conjunctions, folded. Published lists of stop words are made for prose,
 * and have words that matter in a name, such as "not", "down" and "war".
 */
const FUNCTION_WORDS = wordSet(
  'the a an of and or in on at to for from by with is are that s',
  'le la les l un une de du des d et en au aux dans pour par sur',
  'el los las del y una por para',
  'der die das dem ein eine und von im zu mit fur',
  'il lo gli di della e da do dos o em het een',
  'и в на с о по для',
  'の は を に と が 的',
);

export const isFunctionWord = (word: string): boolean => FUNCTION_WORDS.has(word);

const segmenter = new Intl.Segmenter('en', { granularity: 'word' });

/**
 * The words of a search. Some are always required: all of "the the", and the last two of "find the the".
 * They do not depend on the client's language, so that a query has the same items for everybody.
 */
export function searchWordsOf(search: string): SearchWord[] {
  const words = segmented(search.slice(0, MAX_SEARCH_LENGTH)).slice(0, MAX_SEARCH_WORDS);
  const isRequest = ({ text }: LocatedWord) => REQUEST_WORDS.has(text);
  const saysLittle = (word: LocatedWord) => isRequest(word) || isFunctionWord(word.text);
  const isOptional = [saysLittle, isRequest].find((test) => !words.every(test));
  return words.map((word) => ({ isOptional: isOptional?.(word) ?? false, ...word }));
}

export const requiredWordsOf = (search: string): string[] =>
  searchWordsOf(search).flatMap(({ text, isOptional }) => (isOptional ? [] : text));

/** Gathers the characters of a script without spaces into words: "東京の夜景" has "東京", "の" and "夜景". */
function segmented(search: string): LocatedWord[] {
  const pieces = locatedWordsOf(search);
  if (!pieces.some(({ text }) => isUnspaced(text))) return pieces;
  const boundaries = new Set(Array.from(segmenter.segment(search), ({ index }) => index));
  const words: LocatedWord[] = [];
  for (const piece of pieces) {
    const last = words.at(-1);
    const continues = last?.end === piece.start && !boundaries.has(piece.start) && isUnspaced(piece.text);
    if (continues) words[words.length - 1] = { text: last.text + piece.text, start: last.start, end: piece.end };
    else words.push(piece);
  }
  return words;
}
