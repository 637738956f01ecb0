import type { Statistics } from '../../graph/answers.ts';
import type { ValueSelection } from '../../graph/questions.ts';
import { along } from '../../lisql/chain.ts';
import { ANY, and } from '../../lisql/tree.ts';
import type { NamedTerm } from '../../rdf/terms.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { extensionOf, planOf } from '../evaluation/planner.ts';
import type { IdSet } from '../id-set.ts';
import { amountsOf } from '../measures/amounts.ts';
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
  yield* inSlices(ids.length, SLICE.costly, (from, to) => {
    for (let i = from; i < to; i++) summary.add(ids[i] as number, counts[i] as number);
  });
  const { count, sum, mean } = summary;
  const { min, max } = (yield* endsAmongTexts(memory, ids)) ?? summary;
  const termOf = (id: number) => memory.index.dictionary.termOf(id) as NamedTerm;
  return { count, sum, mean, min: min && termOf(min.id), max: max && termOf(max.id), exact: true };
}

/** The least and the greatest number, if some are stored as text. The value order would sort those as texts. */
function* endsAmongTexts(memory: Memory, ids: IdSet): Work<Record<'min' | 'max', { id: number }> | undefined> {
  const amounts = yield* memory.table(amountsOf);
  const numbers = ids.filter((id) => !Number.isNaN(amounts.quantityOf(id)));
  if (numbers.every((id) => memory.index.dictionary.isTyped(id))) return undefined;
  const min = numbers.reduce((least, id) => (amounts.quantityOf(id) < amounts.quantityOf(least) ? id : least));
  const max = numbers.reduce((most, id) => (amounts.quantityOf(id) >= amounts.quantityOf(most) ? id : most));
  return { min: { id: min }, max: { id: max } };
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
