import type { Groups } from '../../graph/answers.ts';
import type { Selection } from '../../graph/questions.ts';
import { along } from '../../lisql/chain.ts';
import { hasVariables } from '../../lisql/variables.ts';
import { bytesOfTerm } from '../cache.ts';
import { cachedMembers, listOf } from '../items/members.ts';
import { SMALL_PLACE } from '../items/safety.ts';
import type { Session } from '../transport/session.ts';

const COUNT_BYTES = 120;

/**
 * Counts by group, with a list in place of the items if they are few and at hand: that spares the endpoint finding them
 * again. The query thus depends on what came before, so the answer is cached under `key`, which says what it means.
 */
export function tallyOnce(
  session: Session,
  key: string,
  selection: Selection,
  ask: (selection: Selection) => Promise<Groups>,
): Promise<Groups> {
  return session.memo(key, async () => {
    const cached = session.cached<Groups>(key);
    if (cached) return cached;
    const counted = await ask(listedIfSmall(session, selection));
    const bytes = counted.groups.reduce((sum, { term }) => sum + bytesOfTerm(term) + COUNT_BYTES, 0);
    if (counted.complete) session.source.cache.set(key, counted, bytes);
    return counted;
  });
}

function listedIfSmall(session: Session, selection: Selection): Selection {
  const { items, chain = [], end } = selection;
  // A list knows nothing of the variables that the chain may share with the items.
  const members = hasVariables(along(chain, end)) ? undefined : cachedMembers(session, { items });
  const isSmall = members?.complete && members.blanks === 0 && members.keys.length <= SMALL_PLACE;
  const listed = isSmall ? listOf(session, members.keys) : undefined;
  return listed ? { ...selection, items: listed } : selection;
}
