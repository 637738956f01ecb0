import { type IdList, type IdSet, lowerBound } from '../id-set.ts';
import type { Column } from '../index/column.ts';
import type { Memory } from '../memory.ts';

/** Some terms, and the count of each at the same position. */
export interface Counts {
  readonly ids: IdSet;
  readonly counts: Uint32Array;
  readonly bytes: number;
}

export const countsOf = (ids: IdSet, counts: Uint32Array): Counts => ({
  ids,
  counts,
  bytes: ids.byteLength + counts.byteLength,
});

/** Only the entries of a subset of the terms. */
export function restrictedTo(all: Counts, subset: IdSet): Counts {
  if (subset.length === all.ids.length) return all;
  return countsOf(
    subset,
    subset.map((id) => all.counts[lowerBound(all.ids, id)] as number),
  );
}

/** Only the entries of the terms below `end`. */
export function countsBelow(all: Counts, end: number): Counts {
  const length = lowerBound(all.ids, end);
  return length === all.ids.length ? all : countsOf(all.ids.subarray(0, length), all.counts.subarray(0, length));
}

/** Counts by term. */
export class TermCounter {
  private readonly counts: Uint32Array;
  private readonly met: IdList;

  constructor(private readonly memory: Memory) {
    this.counts = memory.borrowCounts();
    this.met = memory.borrowList();
  }

  /** The weight is 1 or more. */
  add(id: number, weight: number): void {
    const before = this.counts[id] as number;
    if (before === 0) this.met.push(id);
    this.counts[id] = before + weight;
  }

  /** Counts each target once for each member of the set that has it. */
  addTargets(column: Column, set: IdSet): this {
    const { sources, targets } = column;
    const { counts, met } = this;
    let at = 0;
    for (let i = 0; i < set.length && at < targets.length; i++) {
      const source = set[i] as number;
      for (at = column.seek(source, at); at < sources.length && sources[at] === source; at++) {
        const target = targets[at] as number;
        if ((counts[target] as number)++ === 0) met.push(target);
      }
    }
    return this;
  }

  /** The tally cannot be used after this. */
  finish(): Counts {
    const ids = this.met.toSet();
    const counts = new Uint32Array(ids.length);
    for (let i = 0; i < ids.length; i++) {
      counts[i] = this.counts[ids[i] as number] as number;
      this.counts[ids[i] as number] = 0;
    }
    this.memory.giveBack(this.counts, this.met);
    return countsOf(ids, counts);
  }
}
