import type { TermTable } from '../rdf/term-table.ts';
import { sortByText } from '../rdf/text-order.ts';
import { inSlices, SLICE, type Work } from '../runtime/work.ts';

/** The words with the numbers from `from` up to `to`. */
export interface WordRange {
  readonly from: number;
  readonly to: number;
}

/**
 * Distinct words in sorted order, numbered from 0. Those with a common prefix are neighbours, so the list can be walked
 * like a trie:
 *
 *     number     0     1      2       3     4
 *     word       car   card   cards   cat   dog
 *     shared     0     3      4       2     0       letters in common with the word before
 *     branchEnd  5     3      3       4     5       the next word that has fewer in common with the one before it
 */
export class WordList {
  constructor(
    /** The words end to end, in UTF-16. Word `n` lies between `starts[n]` and `starts[n + 1]`. */
    readonly letters: Uint16Array,
    readonly starts: Uint32Array,
    readonly shared: Uint8Array,
    private readonly branchEnds: Uint32Array,
  ) {}

  /** Sorts the words of a table. `numbers` gives, for each number there, the number here. */
  static *of(table: TermTable): Work<{ list: WordList; numbers: Uint32Array }> {
    const { size } = table;
    const order = new Uint32Array(size).map((_, i) => i);
    yield* sortByText(table.packed, order);
    const numbers = new Uint32Array(size);
    const letters = new Uint16Array(table.textBytes);
    const starts = new Uint32Array(size + 1);
    const shared = new Uint8Array(size);
    let previous = '';
    yield* inSlices(size, SLICE.costly, (from, to) => {
      for (let n = from; n < to; n++) {
        const word = table.keyOf(order[n] as number);
        const start = starts[n] as number;
        let common = 0;
        while (common < word.length && word.charCodeAt(common) === previous.charCodeAt(common)) common++;
        for (let i = 0; i < word.length; i++) letters[start + i] = word.charCodeAt(i);
        numbers[order[n] as number] = n;
        starts[n + 1] = start + word.length;
        shared[n] = common;
        previous = word;
      }
    });
    return { list: new WordList(letters.slice(0, starts[size]), starts, shared, branchEndsOf(shared)), numbers };
  }

  get size(): number {
    return this.shared.length;
  }

  get bytes(): number {
    return this.letters.byteLength + this.starts.byteLength + this.shared.byteLength + this.branchEnds.byteLength;
  }

  wordAt(n: number): string {
    let word = '';
    for (let at = this.starts[n] as number; at < (this.starts[n + 1] as number); at++) {
      word += String.fromCharCode(this.letters[at] as number);
    }
    return word;
  }

  lengthOf(n: number): number {
    return (this.starts[n + 1] as number) - (this.starts[n] as number);
  }

  numberOf(word: string): number | undefined {
    const { from, to } = this.startingWith(word);
    return from < to && this.lengthOf(from) === word.length ? from : undefined;
  }

  startingWith(prefix: string): WordRange {
    let low = 0;
    let high = this.size;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.comesBefore(middle, prefix)) low = middle + 1;
      else high = middle;
    }
    const isFound = low < this.size && this.commonLength(low, prefix) === prefix.length;
    return { from: low, to: isFound ? this.endOfPrefix(low, prefix.length) : low };
  }

  /** The first word after word `n` that does not start with its first `length` letters. */
  endOfPrefix(n: number, length: number): number {
    let next = n + 1;
    while (next < this.size && (this.shared[next] as number) >= length) next = this.branchEnds[next] as number;
    return next;
  }

  /** In how many letters word `n` agrees with the text, from `offset` in that. */
  commonLength(n: number, text: string, offset = 0): number {
    const start = this.starts[n] as number;
    const most = Math.min(this.lengthOf(n), text.length - offset);
    let common = 0;
    while (common < most && this.letters[start + common] === text.charCodeAt(offset + common)) common++;
    return common;
  }

  private comesBefore(n: number, text: string): boolean {
    const common = this.commonLength(n, text);
    if (common === text.length) return false;
    if (common === this.lengthOf(n)) return true;
    return (this.letters[(this.starts[n] as number) + common] as number) < text.charCodeAt(common);
  }
}

function branchEndsOf(shared: Uint8Array): Uint32Array {
  const ends = new Uint32Array(shared.length);
  for (let n = shared.length - 1; n >= 0; n--) {
    let next = n + 1;
    while (next < shared.length && (shared[next] as number) >= (shared[n] as number)) next = ends[next] as number;
    ends[n] = next;
  }
  return ends;
}
