import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Count } from '../../graph/answers.ts';
import { asFacet } from '../../lisql/facets.ts';
import { and, operandsIn } from '../../lisql/tree.ts';
import { withoutIdleVariables } from '../../lisql/variables.ts';
import { type Selection, selectionKey } from '../../sparql/compile/selection.ts';
import { countQuery } from '../../sparql/queries/item-queries.ts';
import { COSTLY, maxMatches } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { begunFacetCounts } from '../features/facet-counts.ts';
import { totalIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';
import { begunItems, cachedMembers, sizeOf } from './members.ts';

/** A lower bound if there are more than `maxMatches`. */
export function countOf(session: Session, given: Selection): Promise<Count> {
  const selection = { ...given, items: withoutIdleVariables(given.items) };
  const cached = cachedMembers(session, selection);
  if (cached?.complete) return Promise.resolve({ value: sizeOf(cached), exact: true });
  return session.memo(`count ${selectionKey(selection)}`, async () => {
    const bound = maxMatches(session, selection);
    const query = countQuery(selection, await contextFor(session, selection), bound);
    const answer = await session.rows(query, { ...COSTLY, family: 'count' });
    return { value: totalIn(answer, 'count'), exact: bound === undefined || totalIn(answer, 'rows') < bound };
  });
}

/**
 * The count, if another answer that this operation is waiting for holds it. A page that lists a place's items and
 * facets thus needs no query to count the place, or the boxes that are open in it.
 */
export async function sharedCount(session: Session, selection: Selection): Promise<Count | undefined> {
  if (!session.source.isSmall || selection.search) return undefined;
  // This lets the other fields of the operation ask their questions first.
  await nextTurn();
  const members = await begunItems(session, selection);
  if (members?.complete) return { value: sizeOf(members), exact: true };

  const conjuncts = operandsIn('and', selection.items);
  const last = conjuncts.at(-1);
  const facet = last && asFacet(last);
  const counted = facet && (await begunFacetCounts(session, { items: and(...conjuncts.slice(0, -1)) }, facet.kind));
  if (!facet || !counted?.complete) return undefined;
  const count = counted.groups.find(({ term }) => term.value === facet.name)?.count ?? { value: 0, exact: true };
  return count.exact ? count : undefined;
}
