import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Count } from '../../graph/answers.ts';
import type { Selection } from '../../graph/questions.ts';
import { asFacet } from '../../lisql/facets.ts';
import { and, operandsIn } from '../../lisql/tree.ts';
import { begunFacetCounts } from '../features/facet-counts.ts';
import type { Session } from '../transport/session.ts';
import { begunItems } from './known-items.ts';
import { sizeOf } from './members.ts';

/**
 * The count, if another answer that this operation is waiting for holds it. A page that lists a place's items and
 * facets thus needs no query to count the place, or the boxes that are open in it.
 */
export async function sharedCount(session: Session, selection: Selection): Promise<Count | undefined> {
  if (!session.source.isSmall || selection.search) return undefined;
  // The fields beside the count have asked their questions by then.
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
