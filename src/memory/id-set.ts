import { bitmapFor, membersOf } from '../bitmap.ts';
import { grown } from '../collections.ts';
import { inSlices, type Work } from '../runtime/work.ts';

/** A set of terms, as their numbers in rising order. It is never changed, so it can be shared. */
export type IdSet = Uint32Array;

export const NO_IDS: IdSet = new Uint32Array();

/** When one set is this many times larger than the other, searching in it beats going through it. */
const SEARCH_RATIO = 4;
/** A list with at least one in this many of the numbers up to its largest is sorted faster through a bitmap. */
const DENSE_RATIO = 512;
const SHORT_LIST = 16;
/** Holds a result until its size is known. Fresh memory would cost a page fault for every thousand numbers. */
const SCRATCH = new Uint32Array(1 << 18);

export const only = (id: number): IdSet => Uint32Array.of(id);

/** The first position in the range whose number is `id` or more. */
export function lowerBound(ids: Uint32Array, id: number, from = 0, to = ids.length): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ids[middle] as number) < id) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** As `lowerBound`, and quicker if the answer is near `from`: it looks 1, 2, 4… places ahead before it halves the range. */
function gallop(ids: Uint32Array, id: number, from: number): number {
  let low = from;
  let step = 1;
  while (low + step <= ids.length && (ids[low + step - 1] as number) < id) {
    low += step;
    step *= 2;
  }
  return lowerBound(ids, id, low, Math.min(low + step - 1, ids.length));
}

export function has(set: IdSet, id: number): boolean {
  const at = lowerBound(set, id);
  return at < set.length && set[at] === id;
}

/** The members from `from` up to `to`. */
export function between(set: IdSet, from: number, to: number): IdSet {
  const start = lowerBound(set, from);
  const end = lowerBound(set, to, start);
  return end - start === set.length ? set : set.subarray(start, end);
}

export function intersection(a: IdSet, b: IdSet): IdSet {
  if (a === b) return a;
  return a.length <= b.length ? sift(a, b, true) : sift(b, a, true);
}

export const difference = (a: IdSet, b: IdSet): IdSet => (b.length === 0 ? a : sift(a, b, false));

/** The members of `set` that are in `other`, or those that are not. */
function sift(set: IdSet, other: IdSet, keepsCommon: boolean): IdSet {
  const kept = set.length <= SCRATCH.length ? SCRATCH : new Uint32Array(set.length);
  const searches = other.length > set.length * SEARCH_RATIO;
  let size = 0;
  let at = lowerBound(other, set[0] ?? 0);
  for (let i = 0; i < set.length; i++) {
    const id = set[i] as number;
    if (searches) at = gallop(other, id, at);
    else while (at < other.length && (other[at] as number) < id) at++;
    if ((at < other.length && other[at] === id) === keepsCommon) kept[size++] = id;
  }
  if (size === set.length) return set;
  return size === 0 ? NO_IDS : kept.slice(0, size);
}

export function union(sets: readonly IdSet[]): IdSet {
  const filled = sets.filter((set) => set.length > 0);
  if (filled.length <= 1) return filled[0] ?? NO_IDS;
  const list = new IdList();
  for (const set of filled) list.append(set, 0, set.length);
  return list.toSet();
}

export function filter(set: IdSet, keeps: (id: number) => boolean): IdSet {
  const kept = new Uint32Array(set.length);
  let size = 0;
  for (let i = 0; i < set.length; i++) if (keeps(set[i] as number)) kept[size++] = set[i] as number;
  return firstOf(kept, size);
}

export function* filterInSlices(set: IdSet, slice: number, keeps: (id: number) => boolean): Work<IdSet> {
  const kept = new IdList();
  yield* inSlices(set.length, slice, (from, to) => {
    for (let i = from; i < to; i++) if (keeps(set[i] as number)) kept.push(set[i] as number);
  });
  return kept.toArray();
}

/** A copy, so that a small set in the cache does not keep a large buffer alive. */
function firstOf(ids: Uint32Array, size: number): IdSet {
  if (size === 0) return NO_IDS;
  return size === ids.length ? ids : ids.slice(0, size);
}

/** Numbers in any order, with repeats. */
export class IdList {
  size = 0;
  /** Only the first `size` count. */
  ids = new Uint32Array(SHORT_LIST);

  push(id: number): void {
    if (this.size === this.ids.length) this.ids = grown(this.ids, 2 * this.size);
    this.ids[this.size++] = id;
  }

  append(source: Uint32Array, from: number, to: number): void {
    const ids = grown(this.ids, this.size + to - from);
    let { size } = this;
    for (let i = from; i < to; i++) ids[size++] = source[i] as number;
    this.ids = ids;
    this.size = size;
  }

  dropRepeats(): void {
    const set = this.toSet();
    this.ids.set(set);
    this.size = set.length;
  }

  toArray(): Uint32Array {
    return this.ids.slice(0, this.size);
  }

  toSet(): IdSet {
    const { ids, size } = this;
    if (size === 0) return NO_IDS;
    let largest = ids[0] as number;
    let isRising = true;
    for (let i = 1; i < size; i++) {
      if ((ids[i] as number) > largest) largest = ids[i] as number;
      else isRising = false;
    }
    if (isRising) return this.toArray();
    const isDense = size > SHORT_LIST && size * DENSE_RATIO > largest;
    return isDense ? throughBitmap(ids, size, largest) : withoutRepeats(this.toArray().sort());
  }
}

/** Takes sorted numbers, which it overwrites. */
export function withoutRepeats(ids: Uint32Array): IdSet {
  let size = 0;
  for (let i = 0; i < ids.length; i++) if (size === 0 || ids[i] !== ids[size - 1]) ids[size++] = ids[i] as number;
  return firstOf(ids, size);
}

function throughBitmap(ids: Uint32Array, size: number, largest: number): IdSet {
  const words = bitmapFor(largest + 1);
  let distinct = 0;
  for (let i = 0; i < size; i++) {
    const id = ids[i] as number;
    const word = words[id >>> 5] as number;
    distinct += ((word >>> id) & 1) ^ 1;
    words[id >>> 5] = word | (1 << id);
  }
  return membersOf(words, distinct);
}

/** Tells which terms a loop has met. It is cleared in constant time, and must not be held across a pause. */
export class Marks {
  private readonly rounds: Uint32Array;
  private round = 0;

  constructor(size: number) {
    this.rounds = new Uint32Array(size);
  }

  clear(): void {
    if (++this.round <= LAST_ROUND) return;
    this.rounds.fill(0);
    this.round = 1;
  }

  /** Marks the term, and tells whether it was unmarked. */
  add(id: number): boolean {
    if (this.rounds[id] === this.round) return false;
    this.rounds[id] = this.round;
    return true;
  }
}

/** The largest number that V8 still holds as a small integer. */
const LAST_ROUND = 2 ** 30 - 1;
