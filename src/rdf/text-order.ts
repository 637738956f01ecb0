import { SLICE, type Work } from '../runtime/work.ts';
import type { PackedTexts } from './term-table.ts';

/** The first bytes of the characters from U+E000 to U+FFFF, which UTF-16 puts after those beyond U+FFFF. */
const LATE_BYTES = [0xee, 0xef];
/** Lifts those two above 0xF4, the last first byte of UTF-8. */
const LIFT = 0x10;

/** Texts in UTF-8 that are compared by these ranks come out in JavaScript's order, which is that of `compareText`. */
export const BYTE_RANK = Uint8Array.from({ length: 256 }, (_, byte) =>
  LATE_BYTES.includes(byte) ? byte + LIFT : byte,
);

/** The rank at the end of a text, before that of any byte. */
const ENDED = -1;

/** Some positions of the list, whose texts have their first `depth` bytes in common. */
interface Range {
  readonly from: number;
  readonly to: number;
  readonly depth: number;
}

/**
 * Sorts the numbers of distinct texts, in place, by three-way radix quicksort (Bentley and Sedgewick, 1997). Unlike a
 * sort by comparisons, it reads the long start that IRIs share only once.
 */
export function* sortByText(texts: PackedTexts, ids: Uint32Array): Work<void> {
  const pending: Range[] = [{ from: 0, to: ids.length, depth: 0 }];
  let sincePause = 0;
  for (let range = pending.pop(); range; range = pending.pop()) {
    if (range.to - range.from < 2) continue;
    split(texts, ids, range, pending);
    sincePause += range.to - range.from;
    if (sincePause < SLICE.cheap) continue;
    sincePause = 0;
    yield;
  }
}

/** Parts a range into the texts whose next telling byte is below, at and above that of one of them. */
function split(texts: PackedTexts, ids: Uint32Array, range: Range, pending: Range[]): void {
  const { text, starts } = texts;
  const { from, to } = range;
  const depth = sharedLength(texts, ids, range);
  const rankOf = (id: number) => {
    const at = (starts[id] as number) + depth;
    return at < (starts[id + 1] as number) ? (BYTE_RANK[text[at] as number] as number) : ENDED;
  };
  // A byte has few values, so even the worst choice of pivot costs only a constant factor.
  const pivot = rankOf(ids[(from + to) >>> 1] as number);
  let below = from;
  let above = to;
  for (let i = from; i < above; ) {
    const id = ids[i] as number;
    const rank = rankOf(id);
    if (rank < pivot) {
      ids[i++] = ids[below] as number;
      ids[below++] = id;
    } else if (rank > pivot) {
      ids[i] = ids[--above] as number;
      ids[above] = id;
    } else i++;
  }
  if (below - from > 1) pending.push({ from, to: below, depth });
  if (to - above > 1) pending.push({ from: above, to, depth });
  if (above - below > 1 && pivot !== ENDED) pending.push({ from: below, to: above, depth: depth + 1 });
}

/** How many bytes all the texts of the range have in common. */
function sharedLength({ text, starts }: PackedTexts, ids: Uint32Array, { from, to, depth }: Range): number {
  const first = starts[ids[from] as number] as number;
  let shared = (starts[(ids[from] as number) + 1] as number) - first;
  for (let i = to - 1; i > from && shared > depth; i--) {
    const id = ids[i] as number;
    const start = starts[id] as number;
    const most = Math.min(shared, (starts[id + 1] as number) - start);
    shared = depth;
    while (shared < most && text[start + shared] === text[first + shared]) shared++;
  }
  return shared;
}
