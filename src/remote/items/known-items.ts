import { type Selection, selectionKey } from '../../sparql/compile/selection.ts';
import { exactOr } from '../bounds.ts';
import { sampleOf } from '../sampling/samples.ts';
import type { Session } from '../transport/session.ts';
import { isWithinReach } from './counts.ts';
import { allMembers, type Members } from './members.ts';

/** The items, in no order: all of them if they can be had, and else some. */
export function knownItems(session: Session, selection: Selection): Promise<Members> {
  const key = keyOf(selection);
  const all = (own: Session) => allMembers(own, selection);
  const sample = async () => (await sampleOf(session, selection)).value;
  return session.memo(key, async () => {
    if (session.source.isRoomy) return exactOr(session, key, all, sample);
    const sampled = await sample();
    if (sampled.whole || !(await isWithinReach(session, selection))) return sampled;
    return exactOr(session, key, all, async () => sampled);
  });
}

/** The same, if the operation has asked for them already. */
export function begunItems(session: Session, selection: Selection): Promise<Members> | undefined {
  return session.memoized(keyOf(selection));
}

const keyOf = (selection: Selection) => `items ${selectionKey(selection)}`;
