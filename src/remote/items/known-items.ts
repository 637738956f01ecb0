import { type Selection, selectionKey } from '../../sparql/compile/selection.ts';
import type { Session } from '../transport/session.ts';
import type { Members } from './members.ts';
import { allMembers, firstMembers } from './members.ts';

/** The items, in no order: all of them if they can be had, and else some. */
export function knownItems(session: Session, selection: Selection): Promise<Members> {
  const list = selection.isSample ? firstMembers : allMembers;
  return session.memo(keyOf(selection), () => list(session, selection));
}

/** The same, if the operation has asked for them already. */
export function begunItems(session: Session, selection: Selection): Promise<Members> | undefined {
  return session.memoized(keyOf(selection));
}

const keyOf = (selection: Selection) => `items ${selectionKey(selection)}`;
