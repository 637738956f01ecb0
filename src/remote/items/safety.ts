import type { Query } from '../../lisql/tree.ts';
import { withoutIdleVariables } from '../../lisql/variables.ts';
import { selectionKey } from '../../sparql/compile/selection.ts';
import { existsQuery } from '../../sparql/queries/item-queries.ts';
import { contextFor } from '../contexts.ts';
import { cutShort } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';
import { intersectionHasItems } from './intersections.ts';
import { cachedMembers, cacheMembers, fetchMembers, sizeOf } from './members.ts';

/** A place with up to this many items is fetched whole by its safety check. */
export const SMALL_PLACE = 100;

/**
 * The safety check. It is never answered from a sample: if it cannot be decided, that is an error. For a place that
 * `isShown`, it fetches the first items. If those are all, later questions need not find them again.
 */
export function hasItems(session: Session, query: Query, isShown?: boolean): Promise<boolean> {
  const items = withoutIdleVariables(query);
  return session.memo(`exists ${selectionKey({ items })}`, async () => {
    const cached = cachedMembers(session, { items });
    if (cached) return sizeOf(cached) > 0 || (!cached.complete && askIfAny(session, items));
    if (intersectionHasItems(session, items)) return true;
    const isWorthListing = isShown && session.source.isSmall && items.kind !== 'any';
    return isWorthListing ? askForFirst(session, items) : askIfAny(session, items);
  });
}

async function askForFirst(session: Session, items: Query): Promise<boolean> {
  const members = await fetchMembers(session, { items }, SMALL_PLACE, { family: 'first' });
  if (members.complete) cacheMembers(session, { items }, members);
  return sizeOf(members) > 0 || (!members.complete && askIfAny(session, items));
}

async function askIfAny(session: Session, items: Query): Promise<boolean> {
  const query = existsQuery({ items }, await contextFor(session, { items }));
  const { rows, complete } = await session.rows(query, { family: 'exists' });
  if (rows.length === 0 && !complete) throw cutShort('whether there are items');
  return rows.length > 0;
}
