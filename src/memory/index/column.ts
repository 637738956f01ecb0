import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { has, IdList, type IdSet, lowerBound, NO_IDS, withoutRepeats } from '../id-set.ts';
import { countingSort, sequence } from '../sorting.ts';

/** The directory has one entry for about this many pairs. */
const PAIRS_PER_BUCKET = 4;

/** The pairs of a property in one direction, sorted by source and then by target. */
export class Column {
  static readonly EMPTY = new Column(NO_IDS, NO_IDS);

  /** For each bucket of source numbers, the position of its first pair. A search then has only a few pairs to look at. */
  private readonly directory: Uint32Array;
  private readonly lowest: number;
  private readonly highest: number;
  /** A source's bucket is its distance from the lowest, without this many bits. */
  private readonly shift: number;
  private distinctSources: IdSet | undefined;

  constructor(
    readonly sources: Uint32Array,
    readonly targets: Uint32Array,
  ) {
    this.lowest = sources[0] ?? 0;
    this.highest = sources.at(-1) ?? -1;
    const span = this.highest - this.lowest + 1;
    this.shift = Math.min(31, Math.ceil(Math.log2(Math.max(1, (span * PAIRS_PER_BUCKET) / (sources.length + 1)))));
    const directory = new Uint32Array((span >>> this.shift) + 2);
    for (let i = 0; i < sources.length; i++) (directory[this.bucketOf(sources[i] as number) + 1] as number)++;
    for (let bucket = 1; bucket < directory.length; bucket++)
      (directory[bucket] as number) += directory[bucket - 1] as number;
    this.directory = directory;
  }

  /** The pairs of all the columns, each once. Their terms have numbers below `termCount`. */
  static *merged(all: readonly Column[], termCount: number): Work<Column> {
    const columns = all.filter(({ size }) => size > 0);
    if (columns.length <= 1) return columns[0] ?? Column.EMPTY;
    const sources = new IdList();
    const targets = new IdList();
    for (const column of columns) {
      sources.append(column.sources, 0, column.size);
      targets.append(column.targets, 0, column.size);
    }
    return yield* Column.ofPairs(sources, targets, termCount);
  }

  /** The pairs at equal positions of two lists, in any order and with repeats. */
  static *ofPairs(sources: IdList, targets: IdList, termCount: number): Work<Column> {
    if (sources.size === 0) return Column.EMPTY;
    const byTarget = yield* countingSort(sequence(sources.size), targets.ids, termCount);
    const { rows } = yield* countingSort(byTarget.rows, sources.ids, termCount);
    return yield* Column.ofRows(rows, sources.ids, targets.ids);
  }

  /** For each of the `links`, the pairs of its targets in `near` with its targets in `far`. */
  static *joined(links: IdSet, near: Column, far: Column, termCount: number): Work<Column> {
    const sources = new IdList();
    const targets = new IdList();
    yield* inSlices(links.length, SLICE.costly, (from, to) => {
      for (const link of links.subarray(from, to)) {
        const ends = far.targetsOf(link);
        for (const source of near.targetsOf(link)) {
          for (let i = 0; i < ends.length; i++) sources.push(source);
          targets.append(ends, 0, ends.length);
        }
      }
    });
    return yield* Column.ofPairs(sources, targets, termCount);
  }

  /** The pairs in some rows of two lists. The rows are in the order of a column, but may repeat a pair. */
  static *ofRows(rows: Uint32Array, allSources: Uint32Array, allTargets: Uint32Array): Work<Column> {
    const sources = new Uint32Array(rows.length);
    const targets = new Uint32Array(rows.length);
    let size = 0;
    yield* inSlices(rows.length, SLICE.cheap, (from, to) => {
      for (let i = from; i < to; i++) {
        const source = allSources[rows[i] as number] as number;
        const target = allTargets[rows[i] as number] as number;
        if (size > 0 && sources[size - 1] === source && targets[size - 1] === target) continue;
        sources[size] = source;
        targets[size++] = target;
      }
    });
    return size === rows.length
      ? new Column(sources, targets)
      : new Column(sources.slice(0, size), targets.slice(0, size));
  }

  get size(): number {
    return this.sources.length;
  }

  get bytes(): number {
    return this.sources.byteLength + this.targets.byteLength + this.directory.byteLength;
  }

  /** The terms that have a target. */
  get domain(): IdSet {
    this.distinctSources ??= this.findDomain();
    return this.distinctSources;
  }

  /** The pairs of a source lie from `start(source)` up to `start(source + 1)`. */
  start(source: number): number {
    if (source <= this.lowest) return 0;
    if (source > this.highest) return this.sources.length;
    const bucket = this.bucketOf(source);
    return lowerBound(this.sources, source, this.directory[bucket] as number, this.directory[bucket + 1] as number);
  }

  /** As `start`, for a loop over rising sources. `at` is where the pairs of the source before this one ended. */
  seek(source: number, at: number): number {
    const { sources } = this;
    const end = Math.min(at + PAIRS_PER_BUCKET, sources.length);
    for (let next = at; next < end; next++) if ((sources[next] as number) >= source) return next;
    return end === sources.length ? end : this.start(source);
  }

  /** The same as `start(source + 1)`, and quicker for the many sources that have at most one pair. */
  end(source: number, start: number): number {
    const { sources } = this;
    if (start === sources.length || sources[start] !== source) return start;
    return start + 1 === sources.length || sources[start + 1] !== source ? start + 1 : this.start(source + 1);
  }

  targetsOf(source: number): IdSet {
    const start = this.start(source);
    const end = this.end(source, start);
    return start === end ? NO_IDS : this.targets.subarray(start, end);
  }

  /** Whether one of the source's targets is in the set. */
  leadsInto(source: number, set: IdSet): boolean {
    const start = this.start(source);
    const end = this.end(source, start);
    for (let at = start; at < end; at++) if (has(set, this.targets[at] as number)) return true;
    return false;
  }

  /** Adds the targets of the set's members to the list. */
  gather(set: IdSet, list: IdList): void {
    const last = lowerBound(set, this.highest + 1);
    let end = 0;
    for (let i = lowerBound(set, this.lowest); i < last; i++) {
      const source = set[i] as number;
      const start = this.seek(source, end);
      end = this.end(source, start);
      if (end === start + 1) list.push(this.targets[start] as number);
      else if (end > start) list.append(this.targets, start, end);
    }
  }

  /** The same pairs, from target to source. */
  *reversed(termCount: number): Work<Column> {
    if (this.size === 0) return this;
    const { rows } = yield* countingSort(sequence(this.size), this.targets, termCount);
    return yield* Column.ofRows(rows, this.targets, this.sources);
  }

  image(set: IdSet): IdSet {
    if (set.length === 1) return this.targetsOf(set[0] as number);
    const list = new IdList();
    this.gather(set, list);
    return list.toSet();
  }

  /** How many pairs the set's members have. */
  pairsFrom(set: IdSet): number {
    let pairs = 0;
    for (let i = 0; i < set.length; i++) {
      const source = set[i] as number;
      const start = this.start(source);
      pairs += this.end(source, start) - start;
    }
    return pairs;
  }

  private bucketOf(source: number): number {
    return (source - this.lowest) >>> this.shift;
  }

  private findDomain(): IdSet {
    const domain = withoutRepeats(this.sources.slice());
    return domain.length === this.size ? this.sources : domain;
  }
}
