import type { Item } from '../graph/answers.ts';
import { along } from '../lisql/chain.ts';
import { type Focused, join } from '../lisql/focus.ts';
import { queryKey } from '../lisql/key.ts';
import { classAt } from '../lisql/restate.ts';
import { named } from '../lisql/tree.ts';
import { withoutIdleVariables } from '../lisql/variables.ts';
import { chainArgument, checkSize } from './arguments.ts';
import { itemsPage } from './items.ts';
import { countOfListed, type Page, type Paging, pageOf } from './paging.ts';
import { valuesOfTerm } from './terms.ts';
import type { Visit } from './visit.ts';

/** A page of what a chain reaches from one item. Undefined where a blank node's own statements do not tell that. */
export async function linkedPage(
  visit: Visit,
  item: Item,
  feature: string,
  paging: Paging,
): Promise<Page<Item> | undefined> {
  checkSize(visit, 'first', paging.first);
  const chain = chainArgument(visit, 'feature', feature);
  if (item.termType !== 'BlankNode') {
    const marked: Focused = { query: along(chain), path: chain.map((link) => (link.qualifier ? 1 : 0)) };
    const reached = withoutIdleVariables(classAt(join('and', [named(item)], marked, [])));
    return itemsPage(visit, reached, { ...paging, orderBy: 'VALUE' });
  }
  const { pageSize } = visit.navigator.limits;
  const entries = await valuesOfTerm(visit, item, feature, pageSize);
  if (!entries) return undefined;
  const listed = { entries, complete: entries.length < pageSize };
  return pageOf(visit, paging, {
    identity: () => ['linked', item.value, queryKey(along(chain)), visit.languages()],
    window: async () => listed,
    count: async () => countOfListed(listed),
  });
}
