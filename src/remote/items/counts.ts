import type { Count } from '../../graph/answers.ts';
import { withoutIdleVariables } from '../../lisql/variables.ts';
import type { Selection } from '../../sparql/compile/selection.ts';
import { selectionKey } from '../../sparql/compile/selection.ts';
import { countQuery } from '../../sparql/queries/item-queries.ts';
import { EXACT_SHARE, exactOr } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { grow } from '../sampling/growth.ts';
import { sampleOf } from '../sampling/samples.ts';
import { totalIn } from '../transport/answers.ts';
import type { Asking, Session } from '../transport/session.ts';
import { cachedMembers, sizeOf } from './members.ts';

const exactly = (value: number): Count => ({ value, exact: true });

export function countOf(session: Session, given: Selection): Promise<Count> {
  const selection = { ...given, items: withoutIdleVariables(given.items) };
  const key = `count ${selectionKey(selection)}`;
  const cached = cachedMembers(session, selection);
  if (cached?.whole) return Promise.resolve(exactly(sizeOf(cached)));
  const exact = async (own: Session) => {
    const query = countQuery(selection, await contextFor(own, selection));
    return exactly(totalIn(await own.rows(query, { family: 'count', share: EXACT_SHARE }), 'count'));
  };
  const bounded = () => boundedCount(session, selection, key);
  return session.memo(key, () => (session.source.isRoomy ? exactOr(session, key, exact, bounded) : bounded()));
}

/** Whether a query over all the items can be expected in time: the graph is small, or they could be counted. */
export async function isWithinReach(session: Session, selection: Selection): Promise<boolean> {
  return session.source.isRoomy || (!selection.search && (await countOf(session, selection)).exact);
}

async function boundedCount(session: Session, selection: Selection, key: string): Promise<Count> {
  const sample = await sampleOf(session, selection);
  const first = { ...sample, value: { value: sizeOf(sample.value), exact: sample.value.whole } };
  const run = async (own: Session, bound: number, asking: Asking) => {
    const query = countQuery(selection, await contextFor(own, selection), bound);
    const answer = await own.rows(query, { ...asking, family: 'count' });
    const isSaturated = totalIn(answer, 'rows') >= bound;
    return { value: { value: totalIn(answer, 'count'), exact: !isSaturated }, bound, isSaturated, ms: answer.ms };
  };
  return (await grow(session, { key, first, run })).value;
}
