import type { Count } from '../../graph/answers.ts';
import { withoutIdleVariables } from '../../lisql/variables.ts';
import type { Selection } from '../../sparql/compile/selection.ts';
import { selectionKey } from '../../sparql/compile/selection.ts';
import { countQuery } from '../../sparql/queries/item-queries.ts';
import { COSTLY, maxMatches } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { totalIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';
import { cachedMembers, sizeOf } from './members.ts';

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
