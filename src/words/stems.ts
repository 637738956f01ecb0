import { stemmer as arabic } from '@orama/stemmers/arabic';
import { stemmer as danish } from '@orama/stemmers/danish';
import { stemmer as dutch } from '@orama/stemmers/dutch';
import { stemmer as english } from '@orama/stemmers/english';
import { stemmer as finnish } from '@orama/stemmers/finnish';
import { stemmer as french } from '@orama/stemmers/french';
import { stemmer as german } from '@orama/stemmers/german';
import { stemmer as italian } from '@orama/stemmers/italian';
import { stemmer as norwegian } from '@orama/stemmers/norwegian';
import { stemmer as portuguese } from '@orama/stemmers/portuguese';
import { stemmer as russian } from '@orama/stemmers/russian';
import { stemmer as spanish } from '@orama/stemmers/spanish';
import { stemmer as swedish } from '@orama/stemmers/swedish';
import { LRUCache } from 'lru-cache';
import pluralize from 'pluralize';

export interface Stemmer {
  /** Primary language tags. */
  readonly languages: readonly string[];
  /** Takes a folded word. */
  readonly stem: (word: string) => string;
}

/** Folding takes off accents by which some stemmers know an ending. Where that matters, they are put back. */
export const STEMMERS: readonly Stemmer[] = [
  { languages: ['en', '', 'mul'], stem: english },
  { languages: ['fr'], stem: french },
  { languages: ['de'], stem: german },
  { languages: ['es'], stem: (word) => spanish(word.replace(/ion$/, 'ión')) },
  { languages: ['it'], stem: italian },
  { languages: ['pt'], stem: (word) => portuguese(word.replace(/oes$/, 'ao')) },
  { languages: ['nl'], stem: dutch },
  { languages: ['sv'], stem: swedish },
  { languages: ['da'], stem: danish },
  { languages: ['no', 'nb', 'nn'], stem: norwegian },
  { languages: ['fi'], stem: finnish },
  { languages: ['ru'], stem: (word) => russian(word.replace(/(?<=[аеиоуы])и$/, 'й')) },
  { languages: ['ar'], stem: arabic },
];

/** Shorter forms are rarely the same word: "is" and "i", "ups" and "up". */
export const MIN_STEM_LENGTH = 3;

/** A set of stemmers is a number with one bit for each. This gives the set for a language tag in lower case. */
export function stemmerBitOf(language: string): number {
  const primary = language.replace(/-.*/, '');
  const position = STEMMERS.findIndex(({ languages }) => languages.includes(primary));
  return position < 0 ? 0 : 1 << position;
}

const KEPT_WORDS = 1000;
/** The rules of English are dozens of regular expressions, and one look-up asks for the same word several times. */
const otherNumbers = new LRUCache<string, readonly string[]>({
  max: KEPT_WORDS,
  memoMethod(word) {
    const forms = new Set([`${word}s`, word.replace(/(?<!s)s$/, ''), pluralize.plural(word), pluralize.singular(word)]);
    return [...forms].filter((form) => form !== word && form.length >= MIN_STEM_LENGTH);
  },
});

/** The word's plural or singular: with and without an "s", as in many languages, and by the rules of English. */
export const otherNumbersOf = (word: string): readonly string[] =>
  word.length < MIN_STEM_LENGTH ? [] : otherNumbers.memo(word);
