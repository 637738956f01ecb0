import indefinite from 'indefinite';
import pluralize from 'pluralize';
import { CODE_NOUNS, IRREGULAR_PLURALS, MASS_NOUNS, PREPOSITIONS, SINGLE_NOUNS, SINGULARS_IN_S } from './lexicon.ts';

/** What an IRI is called. */
export interface Name {
  readonly text: string;
  /** True if the text is a local name, such as `birthDate`, and not written for people. */
  readonly isIdentifier: boolean;
  /** True if the text is known to be in a language other than English. */
  readonly isForeign: boolean;
}

export interface Noun {
  readonly text: string;
  /** The word that says what it is: "date" in both "birth date" and "date of birth". */
  readonly head: string;
  readonly number: 'singular' | 'plural' | 'mass';
  /** Whether it is a name in quotes. */
  readonly isPlain?: boolean;
  /** Whether it only says what the thing is to another, as in "has a type". */
  readonly isRole?: boolean;
}

const WORD_BOUNDARY = /(?<=\p{Ll})(?=\p{Lu})|(?<=[\p{Lu}\p{N}])(?=\p{Lu}\p{Ll}{2})|[\s_]+/u;
const CAPITALISED = /^\p{Lu}[\p{Ll}-]+(?:(?<=-)\p{Lu}[\p{Ll}-]+)*$/u;

export const quoted = (text: string): string => `“${text}”`;

/** The words of a name as they stand inside a sentence. Acronyms, and proper names inside a label, keep their case. */
export function wordsOf({ text, isIdentifier, isForeign }: Name): string[] {
  const words = text.split(isIdentifier ? WORD_BOUNDARY : /\s+/).filter(Boolean);
  const isTitle = words.every((word) => PREPOSITIONS.has(word) || !/^\p{Ll}/u.test(word));
  if (isForeign || !(isIdentifier || isTitle)) return words;
  return words.map((word) => (CAPITALISED.test(word) ? word.toLowerCase() : word));
}

/** An identifier in words, with the capital that it starts with; any other name as it is. */
export function displayOf(name: Name): string {
  if (!name.isIdentifier) return name.text;
  const text = wordsOf(name).join(' ');
  return /^\p{Lu}/u.test(name.text) ? text.replace(/^./u, (letter) => letter.toUpperCase()) : text;
}

export function nounOf(words: readonly string[]): Noun {
  const end = words.findIndex((word, i) => i > 0 && (PREPOSITIONS.has(word) || word.startsWith('(')));
  const last = words.at(-1) ?? '';
  const head = end < 0 || CODE_NOUNS.has(last) ? last : (words[end - 1] ?? '');
  return { text: words.join(' '), head, number: numberOf(head) };
}

/** For a name that cannot be fitted into English grammar. */
export const plainNoun = (text: string): Noun => ({
  text: `${quoted(text)} value`,
  head: 'value',
  number: 'singular',
  isPlain: true,
});

function numberOf(head: string): Noun['number'] {
  if (MASS_NOUNS.has(head)) return 'mass';
  const endsLikePlural = /^[a-z-]{2,}[^isu]s$/.test(head) && !head.endsWith('ics') && !SINGULARS_IN_S.has(head);
  return endsLikePlural || IRREGULAR_PLURALS.has(head) ? 'plural' : 'singular';
}

export const isSingle = (noun: Noun): boolean => SINGLE_NOUNS.has(noun.head);

/** "paintings", "dates of birth". What cannot be counted stays as it is. */
export function pluralOf({ text, head, number }: Noun): string {
  if (number !== 'singular') return text;
  const words = text.split(' ');
  // The head may be the whole text, whose last word then changes.
  const position = words.includes(head) ? words.lastIndexOf(head) : words.length - 1;
  return words.with(position, pluralize.plural(words[position] ?? '')).join(' ');
}

/** "a", "an" or, for what cannot be counted singly, "some". */
export function articleOf({ text, number }: Noun): string {
  if (number !== 'singular') return 'some';
  const firstWord = /[\p{L}\p{N}]+/u.exec(text.normalize('NFD'))?.[0];
  return firstWord ? indefinite(firstWord, { articleOnly: true }) : 'a';
}
