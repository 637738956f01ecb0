import type { Item, Statistics } from '../graph/answers.ts';
import { along } from '../lisql/chain.ts';
import { queriesIn } from '../lisql/measures.ts';
import type { Query } from '../lisql/tree.ts';
import { hasVariables, withoutIdleVariables } from '../lisql/variables.ts';
import { chainOrMeasure, measureArgument } from './arguments.ts';
import type { Visit } from './visit.ts';

/** What the statistics of one class cost, in the units of the cost limit. */
export const STATISTICS_COST = 20;
/** What each statistic in the measure of one item costs. */
const MEASURE_COST = 2;

/**
 * Over what the chain `of` reaches from the members of a class, or over their measures. A chain may refer to the class's
 * variables.
 */
export function statisticsOf(visit: Visit, members: Query, of: string): Promise<Statistics> {
  const argument = chainOrMeasure(visit, 'of', of);
  visit.spend(STATISTICS_COST);
  if ('measure' in argument) return visit.graph.measureStatistics(withoutIdleVariables(members), argument.measure);
  const { chain } = argument;
  const items = hasVariables(along(chain)) ? members : withoutIdleVariables(members);
  return visit.graph.statistics({ items, chain });
}

/** Undefined if the item has none. */
export function measureOfTerm(visit: Visit, item: Item, of: string): Promise<number | undefined> {
  const measure = measureArgument(visit, 'of', of);
  visit.spend(MEASURE_COST * queriesIn(measure).length);
  return visit.graph.measureOf(item, measure);
}
