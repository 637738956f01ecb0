import { selectionKey, type ValueSelection } from '../../graph/questions.ts';
import { along } from '../../lisql/chain.ts';
import { ANY, and, type Query, variable } from '../../lisql/tree.ts';
import type { Work } from '../../runtime/work.ts';
import { extensionOf, knownExtension, planOf } from '../evaluation/planner.ts';
import type { Binding } from '../evaluation/plans.ts';
import type { ColumnStep } from '../evaluation/steps.ts';
import type { IdSet } from '../id-set.ts';
import type { Memory } from '../memory.ts';
import { found } from '../text/search.ts';
import { eachItemsValues, isTiedToItems, reachedFrom, stepsOf } from './chains.ts';
import { type Counts, countsBelow, countsOf, restrictedTo, TermCounter } from './tally.ts';

/** Up to this many items, counting their values takes less time than caching the counts. */
const FEW_ITEMS = 256;

/** Stands for one value at a time. No parsed variable has this name. */
const VALUE_NAME = ' ';
export const EACH_VALUE = variable(VALUE_NAME);

/** The named values of a selection, each with the number of items that have it. */
export function valueCounts(memory: Memory, selection: ValueSelection): Work<Counts> {
  if (isQuick(memory, selection)) return countValues(memory, selection);
  return memory.result(`values ${selectionKey(selection)}`, () => countValues(memory, selection));
}

/** Whether the selection is one plain step from a few items, whose counts are not worth caching. */
function isQuick(memory: Memory, { items, chain, end, search }: ValueSelection): boolean {
  const [link] = chain;
  if (chain.length !== 1 || link?.qualifier || link?.property.trans || end || search) return false;
  return (knownExtension(memory, items)?.length ?? Infinity) <= FEW_ITEMS;
}

function* countValues(memory: Memory, selection: ValueSelection): Work<Counts> {
  const { items, chain, end, search } = selection;
  if (search) {
    const all = yield* valueCounts(memory, { items, chain, end });
    return restrictedTo(all, yield* found(memory, all.ids, search));
  }
  const all = yield* isTiedToItems(selection) ? countTied(memory, selection) : countByWalking(memory, selection);
  return countsBelow(all, memory.index.dictionary.firstBlank);
}

function* countByWalking(memory: Memory, { items, chain, end }: ValueSelection): Work<Counts> {
  const members = yield* extensionOf(memory, items);
  const all = yield* countAlong(memory, members, yield* stepsOf(memory, chain));
  return end ? restrictedTo(all, yield* (yield* planOf(memory, end)).run(all.ids)) : all;
}

/** For each node that the steps lead to, from how many members of the set they do. */
export function* countAlong(memory: Memory, set: IdSet, steps: readonly ColumnStep[]): Work<Counts> {
  const tally = new TermCounter(memory);
  if (steps.length === 1 && steps[0]?.isPlain) return tally.addTargets(steps[0].column, set).finish();
  yield* eachItemsValues(memory, set, steps, ({ ids, size }, weight) => {
    for (let i = 0; i < size; i++) tally.add(ids[i] as number, weight);
  });
  return tally.finish();
}

function* countTied(memory: Memory, { items, chain, end = ANY }: ValueSelection): Work<Counts> {
  const values = yield* extensionOf(memory, and(reachedFrom(items, chain), end));
  return yield* countForEach(memory, values, and(items, along(chain, and(EACH_VALUE, end))));
}

/** For each of the values, the number of members that the class has when `EACH_VALUE` stands for it. */
export function* countForEach(memory: Memory, values: IdSet, query: Query): Work<Counts> {
  const binding: Binding = { id: 0 };
  const plan = yield* planOf(memory, query, new Map([[VALUE_NAME, binding]]));
  const counts = new Uint32Array(values.length);
  for (const [position, value] of values.entries()) {
    binding.id = value;
    counts[position] = (yield* plan.run()).length;
    yield;
  }
  return countsOf(values, counts);
}
