import type { Literal, NamedTerm } from '../../rdf/terms.ts';
import { labelOrder, magnitudeOf, VALUE_GROUP } from '../../rdf/value-order.ts';
import { compareNumbers } from '../../rdf/values.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { type IdSet, lowerBound } from '../id-set.ts';
import type { Memory } from '../memory.ts';
import { type Compare, sequence, sorted } from '../sorting.ts';
import { labelOrderKey } from '../text/label-languages.ts';
import type { Labeller } from '../text/labeller.ts';

export type TermOrder = 'label' | 'value';

/** A large set that others are part of, such as all IRIs. Its ranks are cached, and serve for each of those. */
export interface Universe {
  readonly key: string;
  members(): Work<IdSet>;
}

/** Sorting up to this many terms takes less time than a click, so it is not worth ranking a universe for them. */
const FEW = 200;

/** Where some terms stand in an order. Terms that tie have the same rank. */
export class Ranks {
  constructor(
    /** By term if there are no `ids`, and else by position among those. */
    private readonly ranks: Uint32Array,
    private readonly ids: IdSet | undefined,
    /** The first rank of each group of the value order, and then the number of ranks. */
    private readonly groupStarts: readonly number[],
  ) {}

  get bytes(): number {
    return this.ranks.byteLength;
  }

  of(id: number): number {
    return this.ranks[this.ids ? lowerBound(this.ids, id) : id] as number;
  }

  groupOf(rank: number): number {
    let group = 0;
    while (rank >= (this.groupStarts[group + 1] as number)) group++;
    return group;
  }

  /** The rank in the descending order, in which each group is turned round. */
  turned(rank: number): number {
    const group = this.groupOf(rank);
    return (this.groupStarts[group] as number) + (this.groupStarts[group + 1] as number) - 1 - rank;
  }
}

export const RANKS_BY_LABEL = 'ranks label';

function* keyOf(memory: Memory, { languages }: Labeller, order: TermOrder, universe: Universe): Work<string> {
  return `ranks ${order} ${yield* labelOrderKey(memory, languages)} ${universe.key}`;
}

export function* cachedRanks(
  memory: Memory,
  labeller: Labeller,
  order: TermOrder,
  universe: Universe,
): Work<Ranks | undefined> {
  return memory.cached(yield* keyOf(memory, labeller, order, universe));
}

/** Ranks for at least the members of the set. */
export function* ranksOf(
  memory: Memory,
  labeller: Labeller,
  order: TermOrder,
  set: IdSet,
  universe: Universe,
): Work<Ranks> {
  const key = yield* keyOf(memory, labeller, order, universe);
  const cached = memory.cached<Ranks>(key);
  if (cached) return cached;
  if (set.length <= FEW) {
    const { ranks, groupStarts } = yield* rank(memory, labeller, order, set);
    return new Ranks(ranks, set, groupStarts);
  }
  return yield* memory.result(key, function* () {
    const members = yield* universe.members();
    const { ranks, groupStarts } = yield* rank(memory, labeller, order, members);
    const byTerm = new Uint32Array((members.at(-1) as number) + 1);
    for (let i = 0; i < members.length; i++) byTerm[members[i] as number] = ranks[i] as number;
    return new Ranks(byTerm, undefined, groupStarts);
  });
}

function* rank(
  memory: Memory,
  labeller: Labeller,
  order: TermOrder,
  set: IdSet,
): Work<{ ranks: Uint32Array; groupStarts: number[] }> {
  const { groups, compare } = yield* comparisonOf(memory, labeller, order, set);
  const positions = yield* sorted(sequence(set.length), compare);
  const ranks = new Uint32Array(set.length);
  const groupStarts: number[] = [];
  let current = -1;
  yield* inSlices(positions.length, SLICE.costly, (from, to) => {
    for (let i = from; i < to; i++) {
      const position = positions[i] as number;
      if (i === 0 || compare(positions[i - 1] as number, position) !== 0) current += 1;
      while (groupStarts.length <= (groups[position] as number)) groupStarts.push(current);
      ranks[position] = current;
    }
  });
  groupStarts.push(current + 1);
  return { ranks, groupStarts };
}

/** Compares members by their positions in the set. By label, all count as texts. */
function* comparisonOf(
  { index: { dictionary } }: Memory,
  labeller: Labeller,
  order: TermOrder,
  set: IdSet,
): Work<{ groups: Uint8Array; compare: Compare }> {
  const groups = new Uint8Array(set.length).fill(VALUE_GROUP.text);
  const amounts = new Float64Array(set.length);
  const labels: string[] = [];
  const termAt = (position: number) => dictionary.termOf(set[position] as number) as NamedTerm;
  yield* inSlices(set.length, SLICE.costly, (from, to) => {
    for (let i = from; i < to; i++) {
      const id = set[i] as number;
      if (order === 'value') {
        const { group, amount } =
          id < dictionary.firstBlank ? magnitudeOf(termAt(i)) : { group: VALUE_GROUP.blank, amount: 0 };
        groups[i] = group;
        amounts[i] = amount;
      }
      labels.push(groups[i] === VALUE_GROUP.text || groups[i] === VALUE_GROUP.resource ? labeller.ofId(id) : '');
    }
  });
  const compareLabels = labelOrder(labeller.languages);
  const compare: Compare = (a, b) => {
    const group = groups[a] as number;
    if (group !== groups[b]) return group - (groups[b] as number);
    if (amounts[a] !== amounts[b]) return (amounts[a] as number) < (amounts[b] as number) ? -1 : 1;
    if (group === VALUE_GROUP.number) return compareNumbers(termAt(a) as Literal, termAt(b) as Literal);
    return labels[a] === labels[b] ? 0 : compareLabels(labels[a] as string, labels[b] as string);
  };
  return { groups, compare };
}
