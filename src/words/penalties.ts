/**
 * Relevance is a sum of penalties, and less is better. docs/search.md explains the order that these numbers give.
 * They are all in this file because each only has a meaning beside the others.
 */

/** For each word, by how it differs from what was typed. */
export const SPELLING = {
  exact: 0,
  /** Two words for one, or one for two. */
  spacing: 4,
  /** The plural for the singular, or the reverse. */
  number: 6,
  unfinished: 8,
  stem: 18,
  typo: 24,
} as const;

/** For the one name of an item that fits the search best, by how the words lie in it. */
export const SHAPE = {
  /** It has the same words as the search, but other accents or punctuation. */
  notVerbatim: 1,
  /** For each word that does not follow the one that was typed before it. */
  apart: 2,
  /** For each word such as "the" that only the name or only the search has. */
  optionalWord: 2,
  /** It has further words. */
  partial: 12,
  /** One of them, other than an article, comes before those that are sought. */
  late: 1,
  /** For each of them, up to `maxFurtherWords`. */
  furtherWord: 1,
  maxFurtherWords: 6,
} as const;

/** For that name, by its kind. A label in the client's language has none. */
export const NAME = {
  otherName: 10,
  /** For the local name of an IRI that has a label too. Only suggestions, completions and facets look there. */
  localName: 2,
  /** In a language that the client asks for, but not first. */
  laterLanguage: 20,
  foreignLanguage: 30,
} as const;

/** For the words that are not in that name. */
export const ELSEWHERE = {
  /** Once, if there are any. */
  any: 60,
  /** Once, if the first word is among them: people start with what they seek, and add what tells it from others. */
  firstWord: 20,
  /** Once, if all are. */
  all: 30,
  /** For each that is in another name of the item, or in the label of something that it points to. */
  inName: 3,
  /** For each that is only in another text. */
  inText: 24,
  /** For each that the item lacks, as it may where `about` is one alternative of several. */
  missing: 250,
} as const;

/** For the item itself. */
export const ITEM = {
  deprecated: 50,
  /** For a literal or a file, which comes after the things that have the words in a name. */
  bare: 24,
  /** For a long text that is suggested as a value. */
  prose: 80,
} as const;

/** For a name that has the typed text only inside a word, as "firstname" has "name". */
export const INSIDE_WORD = 32;

/** For a name of which only the `RELEVANCE` is known, by that. */
export const BY_RELEVANCE = [0, SHAPE.partial, SHAPE.partial + SHAPE.apart, INSIDE_WORD, INSIDE_WORD] as const;

/** For a suggestion that joins what the parts of a text name, beside the penalty of its worst part. */
export const CONJUNCTION = {
  /** For each conjunct after the first, other than a class. */
  part: 5,
  /** For a part that names no class or value, and is left to `about`: if an item has it in a name, and if none does. */
  wordsInName: 14,
  wordsInText: 28,
  /** For each word of that part. */
  word: 2,
} as const;

/** What each doubling of a suggestion's items takes off its penalty, and the most that they can. */
const POPULARITY = { doubling: 2, most: 20, mostIfDoubtful: 4 } as const;

/**
 * Where a suggestion ranks; less is better. Many items make up for a name with further words: "monet" is Claude Monet,
 * who painted 832, before it is one painting called Monet. They do not make up for a typo or a foreign language.
 */
export function suggestionRank(penalty: number, count: number, isBare: boolean): number {
  const most = penalty < SPELLING.typo ? POPULARITY.most : POPULARITY.mostIfDoubtful;
  return penalty + (isBare ? ITEM.bare : 0) - Math.min(most, POPULARITY.doubling * Math.log2(Math.max(1, count)));
}

/** A text without a language is in everybody's. The tags are in lower case. */
export function languagePenalty(language: string, wanted: readonly string[]): number {
  const primary = (tag: string) => tag.replace(/-.*/, '');
  const position = language === '' || language === 'mul' ? 0 : wanted.map(primary).indexOf(primary(language));
  if (position === 0) return 0;
  return position > 0 ? NAME.laterLanguage : NAME.foreignLanguage;
}
