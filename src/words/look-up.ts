import { getOrCreate, groupBy } from '../collections.ts';
import { fold } from '../rdf/folding.ts';
import { inSlices, SLICE, type Work } from '../runtime/work.ts';
import { SPELLING } from './penalties.ts';
import { isUnspaced } from './splitting.ts';
import { MIN_STEM_LENGTH, otherNumbersOf, STEMMERS } from './stems.ts';
import { nearWords, typosAllowedIn } from './typos.ts';
import { sortedUnion, type WordIndex } from './word-index.ts';
import type { WordList, WordRange } from './word-list.ts';

/** One typed word, or several run together. */
export interface Sought {
  readonly text: string;
  /** Whether it ends the search, so that it may be the start of a longer word. */
  readonly isUnfinished: boolean;
  /** Typos, stems and missing spaces are only forgiven in a single word that has to be found. */
  readonly isForgiven: boolean;
}

/** The places at which something sought stands with one `SPELLING` penalty. */
export interface Occurrences {
  readonly penalty: number;
  /** The number of words that it takes up at each. */
  readonly width: number;
  readonly positions: Uint32Array;
}

interface Spelled extends WordRange {
  readonly penalty: number;
}

const DIGIT = /\p{N}/u;
/** The longest ending that is looked for after a stem. */
const MAX_ENDING = 7;
/** An ending may change the stem's last letter, as "city" does to "citi" and "chevaux" to "cheval". It is then short. */
const MAX_CHANGING_ENDING = 2;
/** "abbeyr" is the start of "abbey road", but "cart" should not find "car theft". */
const MIN_LETTERS_BEFORE_UNFINISHED = 4;

/** All the places at which the index has something that the typed text may stand for. */
export function* lookUp(index: WordIndex, sought: Sought): Work<Occurrences[]> {
  const spelled = yield* spellings(index, sought);
  const found: Occurrences[] = [];
  for (const [penalty, ranges] of groupBy(spelled, (range) => range.penalty)) {
    found.push({ penalty, width: 1, positions: yield* index.positionsOf(ranges) });
  }
  if (sought.isForgiven) found.push(yield* withSameStem(index, sought.text), ...(yield* spacedOut(index, sought)));
  return found.filter(({ positions }) => positions.length > 0).sort((a, b) => a.penalty - b.penalty);
}

/** The words that it may stand for in any language, each with its least penalty. */
function* spellings({ list }: WordIndex, { text, isUnfinished, isForgiven }: Sought): Work<Spelled[]> {
  let spelled: Spelled[] = [];
  const add = (word: string, penalty: number) => {
    const number = list.numberOf(word);
    if (number !== undefined) spelled.push({ from: number, to: number + 1, penalty });
  };
  add(text, SPELLING.exact);
  for (const form of otherNumbersOf(text)) add(form, SPELLING.number);
  if (isUnfinished) spelled.push({ penalty: SPELLING.unfinished, ...list.startingWith(text) });
  if (isForgiven && !DIGIT.test(text) && !isUnspaced(text)) {
    const isUnknown = spelled.every(({ from, to }) => from === to);
    spelled = spelled.concat(yield* withTypos(list, text, isUnfinished, 0));
    // "paitners" has a typo, and is a plural too. For a word that exists, that would find too much.
    for (const form of isUnknown ? otherNumbersOf(text) : []) {
      if (typosAllowedIn(form.length) <= typosAllowedIn(text.length))
        spelled = spelled.concat(yield* withTypos(list, form, false, SPELLING.number));
    }
  }
  return withoutOverlaps(spelled);
}

/** `penalty` is added to that of the typos. */
function* withTypos(list: WordList, word: string, mayGoOn: boolean, penalty: number): Work<Spelled[]> {
  return (yield* nearWords(list, word, mayGoOn))
    .filter(({ from, isPrefix }) => isPrefix || !DIGIT.test(list.wordAt(from)))
    .map(({ from, to, typos, isPrefix }) => ({
      from,
      to,
      penalty: penalty + typos * SPELLING.typo + (isPrefix ? SPELLING.unfinished : 0),
    }));
}

/**
 * Gives each word the least penalty of the ranges that have it. Ranges are branches of a trie, so of two that overlap
 * one lies within the other: "car…" at 8 around "cars" at 6 becomes three ranges, at 8, 6 and 8.
 */
function withoutOverlaps(ranges: readonly Spelled[]): Spelled[] {
  const flat: Spelled[] = [];
  const open: Spelled[] = [];
  let at = 0;
  const advance = (until: number) => {
    for (let inner = open.at(-1); inner && at < until; inner = open.at(-1)) {
      const to = Math.min(inner.to, until);
      if (at < to) flat.push({ from: at, to, penalty: inner.penalty });
      at = Math.max(at, to);
      if (inner.to <= until) open.pop();
    }
    at = until;
  };
  for (const range of ranges.toSorted((a, b) => a.from - b.from || b.to - a.to)) {
    advance(range.from);
    while ((open.at(-1)?.to ?? Number.POSITIVE_INFINITY) <= at) open.pop();
    open.push({ ...range, penalty: Math.min(range.penalty, open.at(-1)?.penalty ?? range.penalty) });
  }
  advance(Number.POSITIVE_INFINITY);
  return flat;
}

/**
 * Each text is stemmed by its own language. The index holds no stems, which would take longer to make than all the rest
 * of it: the words that have a stem start with it, and only those are stemmed.
 */
function* withSameStem(index: WordIndex, text: string): Work<Occurrences> {
  const { list, arrays } = index;
  const stemmersByWord = new Map<number, number>();
  for (const [position, { stem }] of DIGIT.test(text) ? [] : STEMMERS.entries()) {
    const bit = 1 << position;
    const wanted = index.hasStemmer(bit) ? stem(text) : '';
    if (wanted.length < MIN_STEM_LENGTH) continue;
    const whole = list.startingWith(fold(wanted));
    const { from, to } = list.startingWith(fold(wanted).slice(0, -1));
    for (let n = from; n < to; n++) {
      if (((arrays.stemmers[n] as number) & bit) === 0) continue;
      const maxEnding = n >= whole.from && n < whole.to ? MAX_ENDING : MAX_CHANGING_ENDING - 1;
      if (list.lengthOf(n) > wanted.length + maxEnding) continue;
      const word = list.wordAt(n);
      if (word !== text && stem(word) === wanted) stemmersByWord.set(n, (stemmersByWord.get(n) ?? 0) | bit);
      if (n % SLICE.open === 0) yield;
    }
  }
  const lists = [...stemmersByWord].map(([word, bits]) =>
    index.postingsOf(word).filter((position) => index.stemmerBitAt(position) & bits),
  );
  return { penalty: SPELLING.stem, width: 1, positions: sortedUnion(lists) };
}

/** Where the text stands as several words in a row: "harbourroad" as "harbour road", and "qed" as "Q.E.D.". */
function* spacedOut(index: WordIndex, sought: Sought): Work<Occurrences[]> {
  const { text } = sought;
  const spacing = isUnspaced(text) ? SPELLING.exact : SPELLING.spacing;
  const groups = new Map<string, { penalty: number; width: number; positions: number[] }>();
  for (let length = 1; length < text.length; length++) {
    const head = index.list.numberOf(text.slice(0, length));
    const starts = head === undefined ? [] : startsOfRuns(index, head, secondWords(index.list, sought, length));
    yield* inSlices(starts.length, SLICE.cheap, (from, to) => {
      for (let i = from; i < to; i++) {
        const start = starts[i] as number;
        const run = runFrom(index, start, length, sought);
        if (!run || index.textAt(start) !== index.textAt(start + run.width - 1)) continue;
        const group = () => ({ penalty: spacing + run.penalty, width: run.width, positions: [] });
        getOrCreate(groups, `${run.width} ${run.penalty}`, group).positions.push(start);
      }
    });
  }
  return [...groups.values()].map((group) => ({ ...group, positions: Uint32Array.from(group.positions).sort() }));
}

/** The words that may follow one that spells the first `spelled` letters of the text. */
function secondWords(list: WordList, sought: Sought, spelled: number): WordRange[] {
  const rest = sought.text.slice(spelled);
  const ranges: WordRange[] = [];
  for (let length = 1; length <= rest.length; length++) {
    const { from, to } = list.startingWith(rest.slice(0, length));
    if (from === to) break;
    // Another number of the rest, such as "cities" for "city", has its first letters too.
    const isLast = length === MIN_STEM_LENGTH || (length === rest.length && mayStopAfter(spelled, sought));
    if (isLast) return [...ranges, { from, to }];
    if (list.lengthOf(from) === length) ranges.push({ from, to: from + 1 });
  }
  return ranges;
}

/** At least the positions of `head` that one of the second words follows. They are sought from the rarer side. */
function startsOfRuns(index: WordIndex, head: number, seconds: readonly WordRange[]): ArrayLike<number> {
  const heads = index.postingsOf(head);
  const lists = seconds.map(({ from, to }) => index.postingsOf(from, to));
  if (lists.reduce((sum, { length }) => sum + length, 0) >= heads.length) return heads;
  const starts = new Set<number>();
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      const before = (list[i] as number) - 1;
      if (before >= 0 && index.wordAt(before) === head) starts.add(before);
    }
  }
  return [...starts];
}

const mayStopAfter = (spelled: number, { text, isUnfinished }: Sought) =>
  isUnfinished && (spelled >= MIN_LETTERS_BEFORE_UNFINISHED || isUnspaced(text));

/** Whether the words after `start` spell the rest of the text, of which the word at `start` spells `spelled` letters. */
function runFrom(index: WordIndex, start: number, spelled: number, sought: Sought) {
  const { list } = index;
  const { text } = sought;
  for (let at = start + 1, offset = spelled; at < index.length; at++) {
    const word = index.wordAt(at);
    const common = list.commonLength(word, text, offset);
    if (common === 0) return undefined;
    const width = at - start + 1;
    const restOfText = text.length - offset - common;
    const restOfWord = list.lengthOf(word) - common;
    if (restOfText === 0 && restOfWord === 0) return { width, penalty: SPELLING.exact };
    const isNumber = common >= MIN_STEM_LENGTH && otherNumbersOf(text.slice(offset)).includes(list.wordAt(word));
    if (isNumber) return { width, penalty: SPELLING.number };
    if (restOfText === 0) return mayStopAfter(offset, sought) ? { width, penalty: SPELLING.unfinished } : undefined;
    if (restOfWord > 0) return undefined;
    offset += common;
  }
  return undefined;
}
