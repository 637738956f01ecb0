import type { ValueSelection } from '../../graph/questions.ts';
import { along, type Chain } from '../../lisql/chain.ts';
import { inverse, type Query } from '../../lisql/tree.ts';
import { hasVariables } from '../../lisql/variables.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { membersIn } from '../evaluation/planner.ts';
import { qualifiedStep } from '../evaluation/qualified-steps.ts';
import { type ColumnStep, stepAlong } from '../evaluation/steps.ts';
import { IdList, type IdSet } from '../id-set.ts';
import type { Memory } from '../memory.ts';
import { TermCounter } from './tally.ts';

/** Whether the values of an item depend on its variables, so that they cannot be found by walking the chain from it. */
export const isTiedToItems = ({ chain, end }: ValueSelection): boolean => hasVariables(along(chain, end));

/** The class of what the chain leads to from the members of `start`. */
export function reachedFrom(start: Query, chain: Chain): Query {
  return chain.reduce<Query>((operand, link) => ({ ...link, property: inverse(link.property), operand }), start);
}

/** For a chain without variables. */
export function* stepsOf(memory: Memory, chain: Chain): Work<ColumnStep[]> {
  const steps: ColumnStep[] = [];
  for (const link of chain) {
    steps.push(
      yield* link.qualifier ? qualifiedStep(memory, link, membersIn(memory)) : stepAlong(memory, link.property),
    );
  }
  return steps;
}

export function* imageAlong(set: IdSet, steps: readonly ColumnStep[]): Work<IdSet> {
  let reached = set;
  for (const step of steps) {
    reached = step.image(reached);
    yield;
  }
  return reached;
}

/** Walks from one node at a time, without allocating anything. */
export class Walker {
  private current = new IdList();
  private next = new IdList();

  /** What the steps lead to from the node, each once. The list holds until the next call. */
  from(node: number, steps: readonly ColumnStep[]): IdList {
    this.current.size = 0;
    this.current.push(node);
    for (const step of steps) {
      const reached = this.next;
      step.walk(this.current.ids, this.current.size, reached);
      this.next = this.current;
      this.current = reached;
    }
    return this.current;
  }
}

/**
 * Calls `visit` with the values of each item. Most items have one value under the first step, which many of them share,
 * so those are walked together, and `weight` says how many they are.
 */
export function* eachItemsValues(
  memory: Memory,
  items: IdSet,
  steps: readonly ColumnStep[],
  visit: (values: IdList, weight: number) => void,
): Work<void> {
  const [first, ...others] = steps as [ColumnStep, ...ColumnStep[]];
  const walker = new Walker();
  const alone = new IdList();
  if (first.isPlain) {
    const { column } = first;
    const shared = new TermCounter(memory);
    let end = 0;
    for (let i = 0; i < items.length; i++) {
      const item = items[i] as number;
      const start = column.seek(item, end);
      end = column.end(item, start);
      if (end === start + 1) shared.add(column.targets[start] as number, 1);
      else if (end > start) alone.push(item);
    }
    const { ids, counts } = shared.finish();
    yield* inSlices(ids.length, sliceFor(others), (from, to) => {
      for (let i = from; i < to; i++) visit(walker.from(ids[i] as number, others), counts[i] as number);
    });
  } else {
    alone.append(items, 0, items.length);
  }
  yield* inSlices(alone.size, sliceFor(steps), (from, to) => {
    for (let i = from; i < to; i++) visit(walker.from(alone.ids[i] as number, steps), 1);
  });
}

/** One plain step costs no more for all nodes than its column is long. Anything else may cost that for each node. */
export const sliceFor = (steps: readonly ColumnStep[]): number =>
  steps.length <= 1 && steps.every(({ isPlain }) => isPlain) ? SLICE.costly : SLICE.open;
