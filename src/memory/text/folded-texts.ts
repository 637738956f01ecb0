import { fold } from '../../rdf/folding.ts';
import { readableName } from '../../rdf/terms.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { between, filterInSlices, IdList, type IdSet } from '../id-set.ts';
import type { Memory } from '../memory.ts';

const GRAM = 3;
const GRAM_MASK = 2 ** (8 * GRAM) - 1;
/** No text in UTF-8 has this byte. A text is read as if it followed a run of them, so its start has trigrams of its own. */
const BEFORE_TEXT = GRAM_MASK;
/** There are about as many buckets as bytes of text, up to this many. Their number is a power of two. */
const MAX_BUCKETS = 2 ** 17;
/** Knuth's multiplier, which spreads similar trigrams over the buckets. */
const GOLDEN_RATIO = 0x9e3779b1;
/** A byte of a list holds seven bits of a distance, and its top bit says that more follow. */
const MORE = 0x80;
const CHECKS_PER_PAUSE = 1 << 12;

const bucketOf = (trigram: number, buckets: number) => Math.imul(trigram, GOLDEN_RATIO) >>> (Math.clz32(buckets) + 1);

/**
 * The text of each literal and the readable name of each IRI, folded for searching. For each run of three bytes, a list
 * has the terms in which it may occur, so a search reads only the texts on the shortest list of its words.
 */
export class FoldedTexts {
  private constructor(
    private readonly text: Buffer,
    private readonly starts: Uint32Array,
    /** The lists, end to end. Each number is written as its distance from the one before. */
    private readonly lists: Uint8Array,
    private readonly listStarts: Uint32Array,
  ) {}

  static *of({ index: { dictionary } }: Memory): Work<FoldedTexts> {
    const count = dictionary.firstBlank;
    const starts = new Uint32Array(count + 1);
    const pieces: Buffer[] = [];
    yield* inSlices(count, SLICE.costly, (from, to) => {
      let piece = '';
      for (let id = from; id < to; id++) {
        const value = dictionary.valueOf(id);
        const folded = fold(id < dictionary.firstLiteral ? readableName(value) : value);
        starts[id + 1] = (starts[id] as number) + Buffer.byteLength(folded);
        piece += folded;
      }
      pieces.push(Buffer.from(piece));
    });
    const text = Buffer.concat(pieces.splice(0));

    // The first pass measures the lists, and the second fills them.
    const ends = new Uint32Array(Math.min(MAX_BUCKETS, 2 ** Math.ceil(Math.log2(text.length + 2))));
    yield* writeLists(text, starts, ends);
    const listStarts = new Uint32Array(ends.length + 1);
    for (const [bucket, length] of ends.entries()) listStarts[bucket + 1] = (listStarts[bucket] as number) + length;
    const lists = new Uint8Array(listStarts.at(-1) as number);
    yield* writeLists(text, starts, listStarts.slice(0, -1), lists);
    return new FoldedTexts(text, starts, lists, listStarts);
  }

  get bytes(): number {
    return this.text.byteLength + this.starts.byteLength + this.lists.byteLength + this.listStarts.byteLength;
  }

  textOf(id: number): string {
    return this.text.toString('utf8', this.starts[id], this.starts[id + 1]);
  }

  lengthOf(id: number): number {
    return (this.starts[id + 1] as number) - (this.starts[id] as number);
  }

  /** The terms from `from` up to `to` whose text has all the words; with `among`, only those in that set. */
  containing(words: readonly string[], from: number, to: number, among?: IdSet): Work<IdSet> {
    const sought = words.map((word) => Buffer.from(word));
    const trigrams = sought.flatMap((word) => trigramsOf(word).slice(GRAM - 1));
    const hasAll = (id: number) => sought.every((word) => this.contains(id, word));
    const candidates = among ? between(among, from, to) : this.candidates(trigrams, from, to);
    return filterInSlices(candidates, CHECKS_PER_PAUSE, hasAll);
  }

  /** The terms from `from` up to `to` whose text starts with the phrase. */
  startingWith(phrase: string, from: number, to: number): Work<IdSet> {
    const sought = Buffer.from(phrase);
    const starts = (id: number) =>
      this.lengthOf(id) >= sought.length && this.standsAt(this.starts[id] as number, sought);
    return filterInSlices(this.candidates(trigramsOf(sought), from, to), SLICE.cheap, starts);
  }

  private candidates(trigrams: readonly number[], from: number, to: number): IdSet {
    if (trigrams.length === 0) return new Uint32Array(to - from).map((_, i) => from + i);
    const { lists, listStarts } = this;
    const lengthOf = (bucket: number) => (listStarts[bucket + 1] as number) - (listStarts[bucket] as number);
    const shortest = trigrams
      .map((trigram) => bucketOf(trigram, listStarts.length - 1))
      .reduce((a, b) => (lengthOf(b) < lengthOf(a) ? b : a));
    const ids = new IdList();
    let id = -1;
    let shift = 0;
    for (let at = listStarts[shortest] as number; at < (listStarts[shortest + 1] as number) && id < to; at++) {
      const byte = lists[at] as number;
      id += (byte & ~MORE) << shift;
      shift = byte & MORE ? shift + 7 : 0;
      if (shift === 0 && id >= from && id < to) ids.push(id);
    }
    return ids.toArray();
  }

  private contains(id: number, word: Buffer): boolean {
    const last = (this.starts[id + 1] as number) - word.length;
    const { text } = this;
    const first = word[0];
    for (let at = this.starts[id] as number; at <= last; at++) {
      if (text[at] === first && this.standsAt(at, word)) return true;
    }
    return word.length === 0;
  }

  private standsAt(at: number, word: Buffer): boolean {
    for (let i = 0; i < word.length; i++) if (this.text[at + i] !== word[i]) return false;
    return true;
  }
}

/** Whether the words are all too short to have a trigram, so that a search must read every text. */
export const needsFullScan = (words: readonly string[]): boolean =>
  words.every((word) => Buffer.byteLength(word) < GRAM);

/** The trigram that ends at each byte. */
function trigramsOf(bytes: Buffer): number[] {
  let trigram = BEFORE_TEXT;
  return Array.from(bytes, (byte) => {
    trigram = ((trigram << 8) | byte) & GRAM_MASK;
    return trigram;
  });
}

/** Adds each term to the lists of its trigrams, and moves their `ends` on. Without `lists`, it only does the latter. */
function writeLists(text: Buffer, starts: Uint32Array, ends: Uint32Array, lists?: Uint8Array): Work<void> {
  const lastIds = new Int32Array(ends.length).fill(-1);
  return inSlices(starts.length - 1, SLICE.costly, (from, to) => {
    for (let id = from; id < to; id++) {
      let trigram = BEFORE_TEXT;
      for (let at = starts[id] as number; at < (starts[id + 1] as number); at++) {
        trigram = ((trigram << 8) | (text[at] as number)) & GRAM_MASK;
        const bucket = bucketOf(trigram, ends.length);
        let end = ends[bucket] as number;
        for (let distance = id - (lastIds[bucket] as number); distance > 0; distance >>>= 7, end++) {
          if (lists) lists[end] = distance < MORE ? distance : distance | MORE;
        }
        ends[bucket] = end;
        lastIds[bucket] = id;
      }
    }
  });
}
