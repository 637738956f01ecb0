import type { Work } from '../runtime/work.ts';
import type { WordList, WordRange } from './word-list.ts';

/** Words that differ from the typed one by some typos or, if `isPrefix`, that start with something that does. */
export interface NearWords extends WordRange {
  readonly typos: number;
  readonly isPrefix: boolean;
}

const LETTERS_FOR_ONE_TYPO = 5;
const LETTERS_FOR_TWO_TYPOS = 9;
const WORDS_PER_PAUSE = 1 << 12;

export function typosAllowedIn(length: number): number {
  if (length >= LETTERS_FOR_TWO_TYPOS) return 2;
  return length >= LETTERS_FOR_ONE_TYPO ? 1 : 0;
}

/**
 * The words within the allowed number of typos. A typo is a letter too many, one too few, a wrong one, or two swapped.
 * An unfinished word needs one letter more for each typo: "monet" less one letter would start every "month" and "montage".
 *
 * This fills the usual table of edit distances, with a row for each letter of a listed word and a column for each typed
 * one. Neighbours in the list share the rows of their common prefix. Once a whole row is over the limit, as it is for
 * "hx" against "night", all the words with that prefix are skipped.
 */
export function* nearWords(list: WordList, typed: string, isUnfinished: boolean): Work<NearWords[]> {
  const limit = typosAllowedIn(typed.length);
  const prefixLimit = isUnfinished ? typosAllowedIn(typed.length - 1) : 0;
  const found: NearWords[] = [];
  if (limit === 0) return found;
  const table = new DistanceTable(typed, limit);
  for (let n = 0, visited = 1; n < list.size; visited++) {
    const start = list.starts[n] as number;
    const length = list.lengthOf(n);
    let depth = list.shared[n] as number;
    let isWithinLimit = true;
    while (isWithinLimit && depth < length) {
      isWithinLimit = table.fillRow(depth + 1, list.letters[start + depth] as number);
      depth++;
      const typos = table.distanceAt(depth);
      if (typos > 0 && typos <= prefixLimit)
        found.push({ from: n, to: list.endOfPrefix(n, depth), typos, isPrefix: true });
    }
    const typos = table.distanceAt(depth);
    if (typos > 0 && typos <= limit && depth === length) found.push({ from: n, to: n + 1, typos, isPrefix: false });
    if (isWithinLimit) n += 1;
    else n = list.endOfPrefix(n, table.mayLaterLetterFit(depth) ? depth : depth - 1);
    if (visited % WORDS_PER_PAUSE === 0) yield;
  }
  return found;
}

/** Only the cells within `limit` of the diagonal can be within the limit. The others keep a value above it. */
class DistanceTable {
  private readonly width: number;
  private readonly cells: Uint8Array;
  private readonly typed: Uint16Array;
  /** The letter of each row. */
  private readonly letters: Uint16Array;

  constructor(
    typed: string,
    private readonly limit: number,
  ) {
    // One row past the longest word that can match, where all cells are over the limit.
    const rows = typed.length + limit + 2;
    this.width = typed.length + 1;
    this.typed = Uint16Array.from({ length: this.width }, (_, column) => typed.charCodeAt(column - 1));
    this.letters = new Uint16Array(rows);
    this.cells = new Uint8Array(rows * this.width).fill(limit + 1);
    for (let i = 0; i <= limit; i++) {
      this.cells[i] = i;
      this.cells[i * this.width] = i;
    }
  }

  /** Between the typed word and the first `row` letters of the listed one. */
  distanceAt(row: number): number {
    return this.cells[(row + 1) * this.width - 1] as number;
  }

  /**
   * For a row that is over the limit. The rows above it have no typo to spare, so only a typed letter could take the place
   * of its own. This tells whether one of those is still to come in the sorted list.
   */
  mayLaterLetterFit(row: number): boolean {
    const last = Math.min(this.width - 1, row + this.limit);
    for (let column = Math.max(1, row - this.limit - 1); column <= last; column++) {
      if ((this.typed[column] as number) > (this.letters[row] as number)) return true;
    }
    return false;
  }

  /** Tells whether any cell of the row is within the limit. */
  fillRow(row: number, letter: number): boolean {
    const { cells, width, typed, limit } = this;
    const letterBefore = this.letters[row - 1];
    this.letters[row] = letter;
    let least = row;
    const last = Math.min(width - 1, row + limit);
    for (let column = Math.max(1, row - limit); column <= last; column++) {
      const at = row * width + column;
      const replaced = (cells[at - width - 1] as number) + (typed[column] === letter ? 0 : 1);
      let distance = Math.min(replaced, (cells[at - width] as number) + 1, (cells[at - 1] as number) + 1);
      const isSwap = typed[column - 1] === letter && typed[column] === letterBefore;
      if (isSwap) distance = Math.min(distance, (cells[at - 2 * width - 2] as number) + 1);
      cells[at] = distance;
      if (distance < least) least = distance;
    }
    return least <= limit;
  }
}
