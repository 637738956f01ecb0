import { bitmapFor, membersOf } from '../bitmap.ts';
import { getOrCreate, grown } from '../collections.ts';
import { TermTable } from '../rdf/term-table.ts';
import { inSlices, SLICE, type Work } from '../runtime/work.ts';
import { wordsOf } from './splitting.ts';
import { stemmerBitOf } from './stems.ts';
import { WordList, type WordRange } from './word-list.ts';

export interface Text {
  readonly text: string;
  /** Empty if it has none. */
  readonly language: string;
}

/** All that an index consists of, beside its list of words. */
interface Arrays {
  /** The number of the word at each position, in as few bytes as the largest takes. */
  readonly words: Buffer;
  /** The words of text `t` have the positions from `textStarts[t]` up to `textStarts[t + 1]`. */
  readonly textStarts: Uint32Array;
  /** The text at the start of each block of positions. */
  readonly blockTexts: Uint32Array;
  /** For each text, the position of its language in `languages`. */
  readonly textLanguages: Uint8Array | Uint16Array;
  /** The positions of word `n`, rising, lie in `postings` from `postingStarts[n]` up to `postingStarts[n + 1]`. */
  readonly postings: Uint32Array;
  readonly postingStarts: Uint32Array;
  /** For each word, the set of stemmers for the languages in which it occurs. */
  readonly stemmers: Uint16Array;
}

const BLOCK_BITS = 4;
const CHARACTERS_PER_PAUSE = 1 << 13;
/** What reading a text costs beside its characters. */
const CHARACTERS_PER_TEXT = 16;
const BYTE_VALUES = 256;
/** Positions are put in order faster through a bitmap than by sorting, if at least one in this many is among them. */
const DENSE_RATIO = 256;

/**
 * An inverted index of numbered texts, in typed arrays. The words of all texts stand in one row, and a *position* is a
 * place in that row. For the texts "Red Road" and "Road Trip":
 *
 *     position   0     1      2      3          postings   red: 0   road: 1 2   trip: 3
 *     word       red   road   road   trip       textStarts 0 2 4
 */
export class WordIndex {
  /** The number of positions. */
  readonly length: number;
  private readonly stemmerBits: readonly number[];
  private readonly bytesPerWord: number;

  constructor(
    readonly list: WordList,
    readonly arrays: Arrays,
    /** In lower case. */
    readonly languages: readonly string[],
  ) {
    this.length = arrays.postings.length;
    this.stemmerBits = languages.map(stemmerBitOf);
    this.bytesPerWord = bytesPerWordOf(list);
  }

  /** `textOf` gives the texts with the numbers from 0 up to `count`, and undefined for a number that has none. */
  static *of(count: number, textOf: (number: number) => Text | undefined): Work<WordIndex> {
    const { table, words, textStarts, textLanguages, languages } = yield* readTexts(count, textOf);
    const { list, numbers } = yield* WordList.of(table);
    const stemmerBits = languages.map(stemmerBitOf);
    const stemmers = new Uint16Array(list.size);
    const blockTexts = new Uint32Array((words.length >>> BLOCK_BITS) + 2).fill(count - 1);
    // Each count is kept two places on, so that placing the postings leaves each start in its place.
    const starts = new Uint32Array(list.size + 2);
    let text = 0;
    yield* inSlices(words.length, SLICE.cheap, (from, to) => {
      for (let position = from; position < to; position++) {
        while ((textStarts[text + 1] as number) <= position) text++;
        if (position % (1 << BLOCK_BITS) === 0) blockTexts[position >>> BLOCK_BITS] = text;
        const word = numbers[words[position] as number] as number;
        words[position] = word;
        (stemmers[word] as number) |= stemmerBits[textLanguages[text] as number] as number;
        (starts[word + 2] as number)++;
      }
    });
    for (let n = 2; n < starts.length; n++) (starts[n] as number) += starts[n - 1] as number;
    const postings = new Uint32Array(words.length);
    const width = bytesPerWordOf(list);
    const packed = Buffer.alloc(words.length * width);
    yield* inSlices(words.length, SLICE.cheap, (from, to) => {
      for (let at = from; at < to; at++) {
        postings[(starts[(words[at] as number) + 1] as number)++] = at;
        packed.writeUIntLE(words[at] as number, at * width, width);
      }
    });
    const arrays = { words: packed, textStarts, blockTexts, textLanguages, postings, postingStarts: starts, stemmers };
    return new WordIndex(list, arrays, languages);
  }

  get bytes(): number {
    return Object.values(this.arrays).reduce((sum, array) => sum + array.byteLength, this.list.bytes);
  }

  /** The number of the word at this position. */
  wordAt(position: number): number {
    return this.arrays.words.readUIntLE(position * this.bytesPerWord, this.bytesPerWord);
  }

  /** The number of the text that has this position. */
  textAt(position: number): number {
    const { blockTexts, textStarts } = this.arrays;
    const block = position >>> BLOCK_BITS;
    return firstFrom(textStarts, position + 1, blockTexts[block] as number, (blockTexts[block + 1] as number) + 1) - 1;
  }

  startOf(text: number): number {
    return this.arrays.textStarts[text] as number;
  }

  hasStemmer(bit: number): boolean {
    return this.stemmerBits.includes(bit);
  }

  stemmerBitAt(position: number): number {
    return this.stemmerBits[this.arrays.textLanguages[this.textAt(position)] as number] as number;
  }

  postingsOf(from: number, to = from + 1): Uint32Array {
    const { postings, postingStarts } = this.arrays;
    return postings.subarray(postingStarts[from], postingStarts[to]);
  }

  /** The rising positions of the words in some ranges, which do not overlap. */
  *positionsOf(ranges: readonly WordRange[]): Work<Uint32Array> {
    const lists = ranges.map(({ from, to }) => this.postingsOf(from, to));
    const size = lists.reduce((sum, { length }) => sum + length, 0);
    if (size * DENSE_RATIO <= this.length) return sortedUnion(lists);
    const bitmap = bitmapFor(this.length);
    for (const list of lists) {
      yield* inSlices(list.length, SLICE.cheap, (from, to) => {
        for (let i = from; i < to; i++) (bitmap[(list[i] as number) >>> 5] as number) |= 1 << (list[i] as number);
      });
    }
    return membersOf(bitmap, size);
  }
}

function bytesPerWordOf({ size }: WordList): number {
  let bytes = 1;
  while (size > BYTE_VALUES ** bytes) bytes++;
  return bytes;
}

/** The first place in a range of rising numbers that holds `value` or more. */
export function firstFrom(numbers: Uint32Array, value: number, from = 0, to = numbers.length): number {
  let low = from;
  for (let size = to - from; size > 0; ) {
    const half = size >>> 1;
    const isAfter = (numbers[low + half] as number) < value;
    low += isAfter ? half + 1 : 0;
    size = isAfter ? size - half - 1 : half;
  }
  return low;
}

/** The numbers of lists that have none in common. */
export function sortedUnion(lists: readonly Uint32Array[]): Uint32Array {
  const all = new Uint32Array(lists.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const list of lists) {
    all.set(list, filled);
    filled += list.length;
  }
  return all.sort();
}

/** Numbers the words in the order in which they come. */
function* readTexts(count: number, textOf: (number: number) => Text | undefined) {
  const table = new TermTable();
  const textStarts = new Uint32Array(count + 1);
  const textLanguages = new Uint16Array(count);
  const languageNumbers = new Map([['', 0]]);
  let words = new Uint32Array(count);
  let size = 0;
  let sincePause = 0;
  for (let number = 0; number < count; number++) {
    const { text = '', language = '' } = textOf(number) ?? {};
    if (language) textLanguages[number] = getOrCreate(languageNumbers, language, () => languageNumbers.size);
    let start = 0;
    do {
      const end = pieceEnd(text, start);
      const found = wordsOf(text.slice(start, end));
      words = grown(words, size + found.length);
      for (const word of found) words[size++] = table.add(word);
      sincePause += end - start + CHARACTERS_PER_TEXT;
      start = end;
      if (sincePause < CHARACTERS_PER_PAUSE) continue;
      sincePause = 0;
      yield;
    } while (start < text.length);
    textStarts[number + 1] = size;
  }
  const languages = [...languageNumbers.keys()].map((language) => language.toLowerCase());
  const narrowed = languages.length <= BYTE_VALUES ? new Uint8Array(textLanguages) : textLanguages;
  return { table, words: words.subarray(0, size), textStarts, textLanguages: narrowed, languages };
}

/** A long text is read in pieces that end at a space, with a pause after each. */
function pieceEnd(text: string, start: number): number {
  const space = text.indexOf(' ', start + CHARACTERS_PER_PAUSE);
  return space < 0 ? text.length : space;
}
