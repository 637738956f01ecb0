import { inSlices, SLICE, type Work } from '../runtime/work.ts';

export type Compare = (a: number, b: number) => number;

/** Runs of this length are sorted without a pause, and then merged. */
const RUN = 1 << 9;
const MERGE_SLICE = 1 << 11;
/** Up to this many are picked out in one pass. For more, a full sort is simpler and hardly slower. */
const MAX_PICKED = 1 << 11;
/** Up to this many are kept in order by inserting each in its place. */
const MAX_INSERTED = 1 << 7;

/** The numbers from 0 up to `length`. */
export function sequence(length: number): Uint32Array {
  const numbers = new Uint32Array(length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}

/** A stable merge sort. It leaves its input alone. */
export function* sorted(numbers: Uint32Array, compare: Compare): Work<Uint32Array> {
  let source = numbers.slice();
  yield* inSlices(source.length, RUN, (from, to) =>
    source.set(Array.from(source.subarray(from, to)).sort(compare), from),
  );
  let target = new Uint32Array(source.length > RUN ? source.length : 0);
  for (let width = RUN; width < source.length; width *= 2) {
    for (let start = 0; start < source.length; start += 2 * width) yield* merge(source, target, start, width, compare);
    const merged = target;
    target = source;
    source = merged;
  }
  return source;
}

function merge(source: Uint32Array, target: Uint32Array, start: number, width: number, compare: Compare): Work<void> {
  const middle = Math.min(start + width, source.length);
  const end = Math.min(middle + width, source.length);
  let left = start;
  let right = middle;
  return inSlices(end - start, Math.min(MERGE_SLICE, 2 * width), (from, to) => {
    for (let at = start + from; at < start + to; at++) {
      const takesLeft =
        right === end || (left < middle && compare(source[left] as number, source[right] as number) <= 0);
      target[at] = source[takesLeft ? left++ : right++] as number;
    }
  });
}

/** The first `count` of the numbers from 0 up to `length`, by `compare` and then by size. */
export function* firstPositions(length: number, count: number, compare: Compare): Work<Uint32Array> {
  if (count > MAX_PICKED) return (yield* sorted(sequence(length), compare)).subarray(0, Math.min(count, length));
  if (count === 0) return new Uint32Array();
  let picked: number[] = [];
  let last: number | undefined;
  const trim = () => {
    picked = picked.sort(compare).slice(0, count);
  };
  yield* inSlices(length, SLICE.cheap, (from, to) => {
    for (let position = from; position < to; position++) {
      if (last !== undefined && compare(position, last) >= 0) continue;
      if (picked.push(position) < 2 * count) continue;
      trim();
      last = picked.at(-1);
    }
  });
  trim();
  return Uint32Array.from(picked);
}

/** As `firstPositions` by falling number, which is the order of every value box, and several times quicker for a page. */
export function* positionsOfLargest(numbers: Uint32Array, count: number): Work<Uint32Array> {
  if (count === 0 || count > MAX_INSERTED) {
    return yield* firstPositions(numbers.length, count, (a, b) => (numbers[b] as number) - (numbers[a] as number));
  }
  const picked = new Uint32Array(Math.min(count, numbers.length));
  let size = 0;
  /** A number must be above this to get in, once all places are taken. */
  let least = -1;
  yield* inSlices(numbers.length, SLICE.cheap, (from, to) => {
    for (let position = from; position < to; position++) {
      const number = numbers[position] as number;
      if (number <= least) continue;
      // Once all places are taken, the last one is overwritten.
      if (size < picked.length) size += 1;
      let at = size - 1;
      while (at > 0 && (numbers[picked[at - 1] as number] as number) < number) {
        picked[at] = picked[at - 1] as number;
        at -= 1;
      }
      picked[at] = position;
      if (size === picked.length) least = numbers[picked[size - 1] as number] as number;
    }
  });
  return picked;
}

/** The rows in a stable order by their keys, which are below `keyCount`. `starts` has where each key's rows begin. */
export function* countingSort(
  rows: Uint32Array,
  keys: Uint32Array,
  keyCount: number,
): Work<{ rows: Uint32Array; starts: Uint32Array }> {
  // Each count is kept two places on, so that placing the rows leaves each start in its place.
  const starts = new Uint32Array(keyCount + 2);
  yield* inSlices(rows.length, SLICE.cheap, (from, to) => {
    for (let i = from; i < to; i++) (starts[(keys[rows[i] as number] as number) + 2] as number)++;
  });
  for (let key = 2; key < starts.length; key++) (starts[key] as number) += starts[key - 1] as number;
  const placed = new Uint32Array(rows.length);
  yield* inSlices(rows.length, SLICE.cheap, (from, to) => {
    for (let i = from; i < to; i++) {
      const row = rows[i] as number;
      placed[(starts[(keys[row] as number) + 1] as number)++] = row;
    }
  });
  return { rows: placed, starts: starts.subarray(0, keyCount + 1) };
}
