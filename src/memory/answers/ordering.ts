import type { ChainKey, MeasureKey, SortKey } from '../../graph/questions.ts';
import type { Chain } from '../../lisql/chain.ts';
import { queryKey } from '../../lisql/key.ts';
import { ANY } from '../../lisql/tree.ts';
import { inSlices, type Work } from '../../runtime/work.ts';
import { extensionOf, measurerOf } from '../evaluation/planner.ts';
import type { ColumnStep } from '../evaluation/steps.ts';
import { relaxed } from '../evaluation/variables.ts';
import { between, difference, has, IdList, type IdSet, union } from '../id-set.ts';
import type { Memory } from '../memory.ts';
import { deprecatedOf } from '../search/deprecated.ts';
import { firstPositions } from '../sorting.ts';
import type { Labeller } from '../text/labeller.ts';
import { byRelevance } from '../text/search.ts';
import { imageAlong, reachedFrom, sliceFor, stepsOf, Walker } from './chains.ts';
import { degreesOf } from './degrees.ts';
import { cachedRanks, type Ranks, ranksOf, type TermOrder, type Universe } from './ranks.ts';
import { Summary } from './summary.ts';

/** The sort key of an item without a value, which comes after all others. */
const NO_VALUE = Number.MAX_VALUE;
const MAX_DEGREE = 2 ** 32;

const TERM_KINDS = ['iri', 'literal', 'blank'] as const;
type TermKind = (typeof TERM_KINDS)[number];
const RESOURCES: readonly TermKind[] = ['iri', 'blank'];

/** All that the chain leads to, from any node and whatever its variables stand for. */
export function valuesOfChain(memory: Memory, chain: Chain): Universe {
  const values = relaxed(reachedFrom(ANY, chain), new Set());
  return { key: queryKey(values), members: () => extensionOf(memory, values) };
}

/** Puts terms of the index in order, for one list of languages. Each method gives the first `count`. */
export class Ordering {
  constructor(
    private readonly memory: Memory,
    private readonly labeller: Labeller,
  ) {}

  /** Ranks the IRIs and blank nodes by label, so that the first page in that order need not wait for it. */
  *prepare(): Work<void> {
    const resources = nodesOfKinds(this.memory, RESOURCES);
    yield* ranksOf(this.memory, this.labeller, 'label', yield* resources.members(), resources);
  }

  /** By value, terms that tie are turned round with the rest; blank nodes never are. */
  *byRank(
    set: IdSet,
    count: number,
    { order, descending = false, universe }: { order: TermOrder; descending?: boolean; universe?: Universe },
  ): Work<Uint32Array> {
    if (set.length < 2) return set.subarray(0, Math.min(count, set.length));
    const ranks = universe
      ? yield* ranksOf(this.memory, this.labeller, order, set, universe)
      : yield* this.ranksAmongNodes(set, order);
    const keys = new Uint32Array(set.length);
    for (let i = 0; i < set.length; i++) {
      const rank = ranks.of(set[i] as number);
      keys[i] = descending ? ranks.turned(rank) : rank;
    }
    const named = descending ? between(set, 0, this.memory.index.dictionary.firstBlank).length : 0;
    const compare = (a: number, b: number) => (keys[a] as number) - (keys[b] as number) || (a < named ? b - a : a - b);
    return pick(set, yield* firstPositions(set.length, count, compare));
  }

  /** Only the members that are called so. They are sought best first, so a first page needs no full search. */
  *calledByRelevance(set: IdSet, count: number, search: string): Work<Uint32Array> {
    const listed = new IdList();
    const append = function* (this: Ordering, part: IdSet): Work<'enough' | 'more'> {
      const first = yield* this.mostLinked(part, count - listed.size);
      listed.append(first, 0, first.length);
      return listed.size >= count ? 'enough' : 'more';
    };
    yield* byRelevance(this.memory, set, search, append.bind(this));
    return listed.toArray();
  }

  /** Members that are not called so come last. */
  *byRelevance(set: IdSet, count: number, search: string): Work<Uint32Array> {
    const called = yield* this.calledByRelevance(set, count, search);
    if (called.length >= count) return called;
    const others = yield* this.mostLinked(difference(set, called.toSorted()), count - called.length);
    return Uint32Array.from([...called, ...others]);
  }

  *byKeys(set: IdSet, count: number, sortKeys: readonly SortKey[]): Work<Uint32Array> {
    const columns: Float64Array[] = [];
    for (const key of sortKeys)
      columns.push(yield* 'measure' in key ? this.measuresOf(set, key) : this.keysOf(set, key));
    const compare = (a: number, b: number) => {
      for (const keys of columns) if (keys[a] !== keys[b]) return (keys[a] as number) < (keys[b] as number) ? -1 : 1;
      return 0;
    };
    return pick(set, yield* firstPositions(set.length, count, compare));
  }

  /** Deprecated ones come last. */
  private *mostLinked(set: IdSet, count: number): Work<Uint32Array> {
    const degrees = yield* this.memory.table(degreesOf);
    const deprecated = yield* this.memory.table(deprecatedOf);
    const worthOf = (id: number) =>
      (degrees[id] as number) - (deprecated.length > 0 && has(deprecated, id) ? MAX_DEGREE : 0);
    const compare = (a: number, b: number) => worthOf(set[b] as number) - worthOf(set[a] as number);
    return pick(set, yield* firstPositions(set.length, count, compare));
  }

  /** As `keysOf`. */
  private *measuresOf(set: IdSet, { measure, descending }: MeasureKey): Work<Float64Array> {
    const numbers = yield* measurerOf(this.memory).numbersOf(measure, set);
    const sign = descending ? -1 : 1;
    const keys = new Float64Array(numbers.length);
    for (let i = 0; i < keys.length; i++) keys[i] = Number.isNaN(numbers[i]) ? Infinity : sign * (numbers[i] as number);
    return keys;
  }

  /** For each member, a number by which it sorts in rising order. */
  private *keysOf(set: IdSet, { chain, by, descending }: ChainKey): Work<Float64Array> {
    const { memory } = this;
    const steps = yield* stepsOf(memory, chain);
    const ranks = by === 'MIN' || by === 'MAX' ? yield* this.ranksAlong(set, chain, steps) : undefined;
    const summary = yield* Summary.create(memory, ranks, by === 'SUM' || by === 'MEAN');
    const keyOfSummary = (): number | undefined => {
      const value = summary.statistic(by);
      if (value === undefined || !descending) return value;
      return ranks ? ranks.turned(value) : -value;
    };

    const addValuesOf = valueAdder(steps, summary);
    const keys = new Float64Array(set.length);
    yield* inSlices(set.length, sliceFor(steps), (from, to) => {
      for (let i = from; i < to; i++) {
        summary.clear();
        addValuesOf(set[i] as number);
        keys[i] = keyOfSummary() ?? NO_VALUE;
      }
    });
    return keys;
  }

  /** Ranks for what the chain leads to from the set. If those of all its values are at hand, that need not be found. */
  private *ranksAlong(set: IdSet, chain: Chain, steps: readonly ColumnStep[]): Work<Ranks> {
    const { memory, labeller } = this;
    const universe = valuesOfChain(memory, chain);
    const cached = yield* cachedRanks(memory, labeller, 'value', universe);
    return cached ?? (yield* ranksOf(memory, labeller, 'value', yield* imageAlong(set, steps), universe));
  }

  /**
   * Ranks for all the nodes of the kinds that the set has, as most lists need none for the long literals. The warm-up
   * ranks IRIs and blank nodes together, which serves a set with either or both.
   */
  private *ranksAmongNodes(set: IdSet, order: TermOrder): Work<Ranks> {
    const { memory, labeller } = this;
    const kinds = TERM_KINDS.filter((kind) => ofKind(memory, set, kind).length > 0);
    const prepared = kinds.includes('literal')
      ? undefined
      : yield* cachedRanks(memory, labeller, order, nodesOfKinds(memory, RESOURCES));
    return prepared ?? (yield* ranksOf(memory, labeller, order, set, nodesOfKinds(memory, kinds)));
  }
}

function ofKind({ index: { dictionary } }: Memory, set: IdSet, kind: TermKind): IdSet {
  const { firstLiteral, firstBlank, size } = dictionary;
  if (kind === 'iri') return between(set, 0, firstLiteral);
  return kind === 'literal' ? between(set, firstLiteral, firstBlank) : between(set, firstBlank, size);
}

function nodesOfKinds(memory: Memory, kinds: readonly TermKind[]): Universe {
  return {
    key: `nodes ${kinds}`,
    *members() {
      yield;
      return union(kinds.map((kind) => ofKind(memory, memory.index.nodes, kind)));
    },
  };
}

/** Makes the function that adds to the summary each pair of a holder and a value that the steps reach from an item. */
function valueAdder(steps: readonly ColumnStep[], summary: Summary): (item: number) => void {
  const last = steps.at(-1) as ColumnStep;
  const { column } = last;
  const valueWalker = new Walker();
  const addHeldBy = (holder: number) => {
    if (last.isPlain) {
      const start = column.start(holder);
      const end = column.end(holder, start);
      for (let at = start; at < end; at++) summary.add(column.targets[at] as number, 1);
    } else {
      const { ids, size } = valueWalker.from(holder, [last]);
      for (let i = 0; i < size; i++) summary.add(ids[i] as number, 1);
    }
  };
  if (steps.length === 1) return addHeldBy;
  const toHolders = steps.slice(0, -1);
  const holderWalker = new Walker();
  return (item) => {
    const { ids, size } = holderWalker.from(item, toHolders);
    for (let i = 0; i < size; i++) addHeldBy(ids[i] as number);
  };
}

const pick = (set: IdSet, positions: Uint32Array) => positions.map((position) => set[position] as number);
