import { once } from '../collections.ts';
import type { Count, Item, Listed } from '../graph/answers.ts';
import { type Chain, splitChain } from '../lisql/chain.ts';
import { queryKey } from '../lisql/key.ts';
import { isPlainChain, markedFrom } from '../lisql/marks.ts';
import { type Marked, named } from '../lisql/tree.ts';
import type { NamedTerm } from '../rdf/terms.ts';
import { checkSize, markedArgument } from './arguments.ts';
import { countOfListed, type List, type Page, type Paging, pageOf } from './paging.ts';
import { valuesOfTerm } from './terms.ts';
import type { Visit } from './visit.ts';

/**
 * A page of what a chain, or a class with a mark, reaches from one item, in value order. Undefined where a blank
 * node's own statements do not tell that.
 */
export async function linkedPage(
  visit: Visit,
  item: Item,
  feature: string,
  paging: Paging,
): Promise<Page<Item> | undefined> {
  checkSize(visit, 'first', paging.first);
  const marked = markedArgument(visit, 'feature', feature);
  if (item.termType !== 'BlankNode') return pageOf(visit, paging, linkedFrom(visit, item, marked));

  const { pageSize } = visit.navigator.limits;
  const entries = plainChainOf(marked) && (await valuesOfTerm(visit, item, visit.print(marked.query), pageSize));
  if (!entries) return undefined;
  const listed = { entries, complete: entries.length < pageSize };
  return pageOf(visit, paging, {
    identity: () => ['linked', item.value, queryKey(marked.query), visit.languages()],
    window: async () => listed,
    count: async () => countOfListed(listed),
  });
}

/** Undefined unless it is a chain of one step or more. */
function plainChainOf(marked: Marked): Chain | undefined {
  const { chain } = splitChain(marked.query);
  return isPlainChain(marked) && chain.length > 0 ? chain : undefined;
}

function linkedFrom(visit: Visit, term: NamedTerm, marked: Marked): List<Item> {
  const { graph } = visit;
  const items = markedFrom(named(term), marked);
  const chain = plainChainOf(marked);
  // Listing and counting a class costs an endpoint requests for each row of a table. This way all rows share one.
  const all = once(async (): Promise<Listed<Item> | undefined> => {
    const entries = chain && (await graph.allValuesOf?.(term, chain));
    return entries && { entries, complete: true };
  });
  return {
    identity: () => ['linked', queryKey(items), visit.languages()],
    window: async (offset, limit) =>
      (await all()) ?? graph.items({ items }, { by: 'value', descending: false }, { offset, limit }),
    async count(): Promise<Count> {
      const listed = await all();
      return listed ? countOfListed(listed) : graph.count({ items });
    },
  };
}
