import type { Statistics } from '../graph/answers.ts';
import { along } from '../lisql/chain.ts';
import type { Query } from '../lisql/tree.ts';
import { hasVariables, withoutIdleVariables } from '../lisql/variables.ts';
import { chainArgument } from './arguments.ts';
import type { Visit } from './visit.ts';

/** What the statistics of one class cost, in the units of the cost limit. */
export const STATISTICS_COST = 20;

/** Over what the chain `of` reaches from the members of a class. The chain may refer to the class's variables. */
export function statisticsOf(visit: Visit, members: Query, of: string): Promise<Statistics> {
  const chain = chainArgument(visit, 'of', of);
  visit.spend(STATISTICS_COST);
  const items = hasVariables(along(chain)) ? members : withoutIdleVariables(members);
  return visit.graph.statistics({ items, chain });
}
