import type { Work } from '../runtime/work.ts';
import { lookUp, type Occurrences, type Sought } from './look-up.ts';
import { SHAPE, SPELLING } from './penalties.ts';
import { isFunctionWord, type SearchWord, searchWordsOf } from './search-words.ts';
import { MIN_STEM_LENGTH } from './stems.ts';
import { firstFrom, type WordIndex } from './word-index.ts';

/** Where some consecutive words of a search are found. */
export interface Reading extends Occurrences {
  /** Equal for the readings that come from the same look-up. */
  readonly key: string;
  /** The set of those words: bit `i` stands for word `i`. */
  readonly words: number;
}

/** How one text answers a search. */
export interface Fit {
  /** The set of the words that it has. */
  readonly words: number;
  /** For their spelling and for the text's shape. */
  readonly penalty: number;
}

/** Some words in a row, counted from the start of their text. */
export interface WordSpan {
  readonly from: number;
  readonly to: number;
}

export type LookUp = (sought: Sought, key: string) => Work<readonly Occurrences[]>;

/** In a long text, only this many occurrences of a word are considered for the best fit. */
const MAX_TRIED = 8;

/** A search in the texts of one index. */
export class TextSearch {
  /** The numbers of the words that must be found, and the same as a set. */
  readonly requiredWords: readonly number[];
  readonly required: number;
  private readonly allReadings: readonly Reading[];

  private constructor(
    readonly index: WordIndex,
    readonly words: readonly SearchWord[],
    /** For each word, the readings that start with it. */
    private readonly readings: readonly (readonly Reading[])[],
  ) {
    this.allReadings = ([] as Reading[]).concat(...readings);
    this.requiredWords = [...words.keys()].filter((word) => !words[word]?.isOptional);
    this.required = this.requiredWords.reduce((set, word) => set | (1 << word), 0);
  }

  /** `find` may answer from a cache. */
  static *of(index: WordIndex, search: string, find: LookUp = (sought) => lookUp(index, sought)): Work<TextSearch> {
    const words = searchWordsOf(search);
    const readings: Reading[][] = [];
    for (const [first, { isOptional }] of words.entries()) {
      const own: Reading[] = [];
      let text = '';
      let set = 0;
      // "light house" is also sought as "lighthouse", and so on for as long as some word starts with what is joined.
      for (let last = first; last < words.length && (last === first || startsAWord(index, text)); last++) {
        text += words[last]?.text;
        set |= 1 << last;
        const isJoined = last > first;
        const isUnfinished = last === words.length - 1 && (!isJoined || text.length > MIN_STEM_LENGTH);
        const sought = { text, isUnfinished, isForgiven: !isJoined && !isOptional };
        const key = `${text} ${+isUnfinished}${+sought.isForgiven}${+isJoined}`;
        for (const { penalty, width, positions } of yield* find(sought, key)) {
          own.push({ key, words: set, width, positions, penalty: penalty + (isJoined ? SPELLING.spacing : 0) });
        }
      }
      readings.push(own);
      yield;
    }
    return new TextSearch(index, words, readings);
  }

  /** The ways in which one word is found, alone or joined with its neighbours, best first. */
  readingsOf(word: number): Reading[] {
    return this.allReadings.filter(({ words }) => words & (1 << word)).sort((a, b) => a.penalty - b.penalty);
  }

  /** How often the required words occur in the index. */
  get occurrences(): number {
    return this.allReadings.reduce(
      (sum, { words, positions }) => sum + (words & this.required ? positions.length : 0),
      0,
    );
  }

  /** Whether a text has any of the required words. */
  isFoundIn(text: number): boolean {
    const start = this.index.startOf(text);
    const end = this.index.startOf(text + 1);
    const occurs = ({ words, positions }: Reading) =>
      (words & this.required) !== 0 && (positions[firstFrom(positions, start)] ?? end) < end;
    return this.allReadings.some(occurs);
  }

  /** Gives each word of the search in turn its best occurrence in the text that no earlier word has taken. */
  fit(text: number): Fit {
    const start = this.index.startOf(text);
    const end = this.index.startOf(text + 1);
    const taken: number[] = [];
    let words = 0;
    let penalty = 0;
    for (let i = 0; i < this.words.length; i++) {
      if (words & (1 << i)) continue;
      const best = this.bestOccurrence(i, start, end, taken);
      if (best) {
        for (let offset = 0; offset < best.reading.width; offset++) taken.push(best.position + offset);
        words |= best.reading.words;
        penalty += best.penalty;
      } else if (this.words[i]?.isOptional) penalty += SHAPE.optionalWord;
    }
    return { words, penalty: penalty + this.penaltyForRest(start, end, taken) };
  }

  /** All that the search finds in a text, in order. A word such as "the" only counts beside another that is found. */
  spansIn(text: number): WordSpan[] {
    const start = this.index.startOf(text);
    const end = this.index.startOf(text + 1);
    const spansOf = ({ positions, width }: Reading) =>
      Array.from(positions.subarray(firstFrom(positions, start), firstFrom(positions, end)), (position) => ({
        from: position - start,
        to: position - start + width,
      }));
    const readings = this.allReadings;
    const spans = readings.filter(({ words }) => words & this.required).flatMap(spansOf);
    const edges = new Set(spans.flatMap(({ from, to }) => [from, to]));
    const optional = readings.filter(({ words }) => !(words & this.required)).flatMap(spansOf);
    const beside = optional.filter(({ from, to }) => edges.has(from) || edges.has(to));
    return [...spans, ...beside].sort((a, b) => a.from - b.from);
  }

  private bestOccurrence(word: number, start: number, end: number, taken: readonly number[]) {
    const next = taken.length > 0 ? (taken.at(-1) as number) + 1 : undefined;
    let best: { reading: Reading; position: number; penalty: number } | undefined;
    for (const reading of this.readings[word] as Reading[]) {
      const { positions } = reading;
      const first = firstFrom(positions, start);
      for (let at = first; at < first + MAX_TRIED && at < positions.length; at++) {
        const position = positions[at] as number;
        if (position >= end) break;
        if (taken.includes(position)) continue;
        const penalty = reading.penalty + (next === undefined || position === next ? 0 : SHAPE.apart);
        // All these readings start with the same word, so the larger set is that of more words.
        const order = best ? best.reading.words - reading.words || penalty - best.penalty : -1;
        if (order < 0) best = { reading, position, penalty };
      }
    }
    return best;
  }

  /** For the words of a text that the search lacks. "The" in "The Night Owls" hardly counts. */
  private penaltyForRest(start: number, end: number, taken: readonly number[]): number {
    const further = end - start - taken.length;
    if (further <= 0) return 0;
    const startsWithArticle = isFunctionWord(this.index.list.wordAt(this.index.wordAt(start)));
    if (further === 1 && startsWithArticle && !taken.includes(start)) return SHAPE.optionalWord;
    const isLate = taken.length > 0 && Math.min(...taken) > start + Number(startsWithArticle);
    return SHAPE.partial + (isLate ? SHAPE.late : 0) + Math.min(further, SHAPE.maxFurtherWords) * SHAPE.furtherWord;
  }
}

function startsAWord({ list }: WordIndex, prefix: string): boolean {
  const { from, to } = list.startingWith(prefix);
  return from < to;
}
