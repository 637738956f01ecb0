import { measureKey } from '../../lisql/key.ts';
import { type Leg, routeOf } from '../../lisql/marks.ts';
import { COMPARERS, limitsOf, OPERATIONS } from '../../lisql/measures.ts';
import type { Aggregate, Measure, Query, Where } from '../../lisql/tree.ts';
import type { Work } from '../../runtime/work.ts';
import { type MembersOf, qualifiedStep, statementStep } from '../evaluation/qualified-steps.ts';
import { type ColumnStep, stepAlong } from '../evaluation/steps.ts';
import { type IdSet, lowerBound } from '../id-set.ts';
import type { Memory } from '../memory.ts';
import { amountsOf } from './amounts.ts';
import { Figure } from './figure.ts';
import { type Stage, Walk } from './walk.ts';

/** The measures of fewer nodes than this take less time than a cache entry is worth. */
const MIN_CACHED = 1 << 10;

/** Sets never change, so a number for each can stand for its members in a cache key. */
const serials = new WeakMap<IdSet, number>();
let lastSerial = 0;

function serialOf(set: IdSet): number {
  if (!serials.has(set)) serials.set(set, ++lastSerial);
  return serials.get(set) as number;
}

/**
 * Computes a measure for a whole set at once, as an array with one number for each member. NaN stands for no measure.
 *
 * For `sum(track : (writer : Ann and length : [?]))` it takes the image of the set under `track`, and keeps the tracks
 * that Ann wrote: one evaluation of `writer : Ann`, however many albums there are. It then follows the columns of
 * `track` and `length` from each album, through the kept tracks only.
 */
export class Measurer {
  constructor(
    private readonly memory: Memory,
    private readonly membersOf: MembersOf,
  ) {}

  /** The array may be shared, and must not be changed. A page's bars, statistics and order all ask for the same one. */
  numbersOf(measure: Measure, nodes: IdSet): Work<Float64Array> {
    const compute = () => this.finite(measure, nodes);
    if (nodes.length < MIN_CACHED || measure.kind === 'number') return compute();
    return this.memory.result(`measure ${serialOf(nodes)} ${measureKey(measure)}`, compute);
  }

  /** The members of the set that pass the test. */
  *passing(where: Where, nodes: IdSet): Work<IdSet> {
    const numbers = yield* this.numbersOf(where.measure, nodes);
    const failed = new Uint8Array(nodes.length);
    for (const { operator, other } of limitsOf(where)) {
      const holds = COMPARERS[operator];
      const others = yield* this.numbersOf(other, nodes);
      for (let i = 0; i < nodes.length; i++) if (!holds(numbers[i] as number, others[i] as number)) failed[i] = 1;
    }
    const kept = new Uint32Array(nodes.length);
    let size = 0;
    for (let i = 0; i < nodes.length; i++) if (!failed[i]) kept[size++] = nodes[i] as number;
    return kept.slice(0, size);
  }

  /** A result that has outgrown the doubles is no measure. */
  private *finite(measure: Measure, nodes: IdSet): Work<Float64Array> {
    const numbers = yield* this.computed(measure, nodes);
    for (let i = 0; i < numbers.length; i++) if (!Number.isFinite(numbers[i])) numbers[i] = Number.NaN;
    return numbers;
  }

  /** A new array. */
  private *computed(measure: Measure, nodes: IdSet): Work<Float64Array> {
    if (measure.kind === 'number') return new Float64Array(nodes.length).fill(Number(measure.value.value));
    if (measure.kind === 'aggregate') return yield* this.aggregated(measure, nodes);
    const left = yield* this.computed(measure.left, nodes);
    const right = yield* this.computed(measure.right, nodes);
    const operation = OPERATIONS[measure.operator];
    for (let i = 0; i < left.length; i++) left[i] = operation(left[i] as number, right[i] as number);
    yield;
    return left;
  }

  private *aggregated(aggregate: Aggregate, nodes: IdSet): Work<Float64Array> {
    const { statistic, over, each } = aggregate;
    const { start, legs } = routeOf(over);
    const starts = yield* this.among(nodes, start);
    const stages: Stage[] = [];
    // The image of the set is needed only as far as the last condition, or to the mark if that has a measure.
    const imaged = each ? legs.length : legs.findLastIndex(({ end }) => end.kind !== 'any') + 1;
    let reached = starts;
    for (const [i, leg] of legs.entries()) {
      const step = yield* this.stepOf(leg);
      if (i < imaged) reached = yield* this.among(step.image(reached), leg.end);
      stages.push({ step, allowed: leg.end.kind === 'any' ? undefined : reached });
      yield;
    }
    const figure = new Figure(statistic);
    const numberOf = yield* this.numberReader(aggregate, reached);
    const isPerHolder = !each && (statistic === 'sum' || statistic === 'mean');
    const figures = yield* new Walk(stages, { numberOf, isPerHolder, figure }).figuresOf(starts);
    if (starts.length === nodes.length) return figures;
    // The other nodes have no match, and so the statistic of no numbers.
    const all = new Float64Array(nodes.length).fill(figure.take());
    for (let i = 0; i < starts.length; i++) all[lowerBound(nodes, starts[i] as number)] = figures[i] as number;
    return all;
  }

  /** Gives the number that a marked node adds to the statistic. With `each`, `marked` holds all such nodes. */
  private *numberReader({ statistic, each }: Aggregate, marked: IdSet): Work<(id: number) => number> {
    if (each) {
      const numbers = yield* this.finite(each, marked);
      return (id) => numbers[lowerBound(marked, id)] as number;
    }
    if (statistic === 'count') return () => 1;
    const amounts = yield* this.memory.table(amountsOf);
    return (id) => amounts.amountOf(id);
  }

  private *among(nodes: IdSet, condition: Query): Work<IdSet> {
    return condition.kind === 'any' ? nodes : yield* this.membersOf(condition, nodes);
  }

  private stepOf({ link, entersQualifier }: Leg): Work<ColumnStep> {
    if (entersQualifier) return statementStep(this.memory, link, this.membersOf);
    return link.qualifier ? qualifiedStep(this.memory, link, this.membersOf) : stepAlong(this.memory, link.property);
  }
}
