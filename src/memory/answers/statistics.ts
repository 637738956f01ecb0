import type { Statistics } from '../../graph/answers.ts';
import type { ValueSelection } from '../../graph/questions.ts';
import { along } from '../../lisql/chain.ts';
import { ANY, and } from '../../lisql/tree.ts';
import type { NamedTerm } from '../../rdf/terms.ts';
import type { Work } from '../../runtime/work.ts';
import { extensionOf, planOf } from '../evaluation/planner.ts';
import type { Memory } from '../memory.ts';
import type { Labeller } from '../text/labeller.ts';
import { imageAlong, isTiedToItems, reachedFrom, stepsOf } from './chains.ts';
import { valuesOfChain } from './ordering.ts';
import { ranksOf } from './ranks.ts';
import { Summary } from './summary.ts';
import { type Counts, restrictedTo } from './tally.ts';
import { countAlong, countForEach, EACH_VALUE } from './value-counts.ts';

export function* statisticsOf(memory: Memory, labeller: Labeller, selection: ValueSelection): Work<Statistics> {
  const { ids, counts } = yield* holderCounts(memory, selection);
  const ranks = yield* ranksOf(memory, labeller, 'value', ids, valuesOfChain(memory, selection.chain));
  const summary = yield* Summary.create(memory, ranks, true);
  for (let i = 0; i < ids.length; i++) summary.add(ids[i] as number, counts[i] as number);
  const { count, sum, mean, min, max } = summary;
  const termOf = (id: number) => memory.index.dictionary.termOf(id) as NamedTerm;
  return { count, sum, mean, min: min && termOf(min.id), max: max && termOf(max.id), exact: true };
}

/** Each value, with the number of nodes that hold it: those before the chain's last step. */
function* holderCounts(memory: Memory, selection: ValueSelection): Work<Counts> {
  const { items, chain, end } = selection;
  if (isTiedToItems(selection)) {
    const values = yield* extensionOf(memory, and(reachedFrom(items, chain), end ?? ANY));
    const holdsValue = along(chain.slice(-1), and(EACH_VALUE, end ?? ANY));
    return yield* countForEach(memory, values, and(reachedFrom(items, chain.slice(0, -1)), holdsValue));
  }
  const steps = yield* stepsOf(memory, chain);
  const holders = yield* imageAlong(yield* extensionOf(memory, items), steps.slice(0, -1));
  const all = yield* countAlong(memory, holders, steps.slice(-1));
  return end ? restrictedTo(all, yield* (yield* planOf(memory, end)).run(all.ids)) : all;
}
