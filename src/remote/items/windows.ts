import { compareText, smallest } from '../../collections.ts';
import type { Window } from '../../graph/questions.ts';
import { isNamed, termKey } from '../../rdf/terms.ts';
import { sortedItemsQuery } from '../../sparql/item-queries.ts';
import type { Selection } from '../../sparql/selection.ts';
import { selectionKey } from '../../sparql/selection.ts';
import { contextFor } from '../contexts.ts';
import { EXACT_SHARE, exactOr } from '../sampling/deadlines.ts';
import { sampleOf } from '../sampling/samples.ts';
import type { Members, Session } from '../transport/session.ts';
import { countOf, isWithinReach } from './counts.ts';
import { allMembers } from './members.ts';

/** Part of a list in which the named items come first, in the order of their keys, and the blank ones last. */
export interface ItemWindow {
  readonly keys: readonly string[];
  /** How many of each the list has. Needed, and so right, only where the window reaches past the named ones. */
  readonly named: number;
  readonly blanks: number;
  readonly complete: boolean;
}

/** The items, in no order: all of them if they can be had, and else some. */
export function knownItems(session: Session, selection: Selection): Promise<Members> {
  return session.memo(`known ${selectionKey(selection)}`, () => allOrSome(session, selection));
}

async function allOrSome(session: Session, selection: Selection): Promise<Members> {
  const key = `members ${selectionKey(selection)}`;
  const all = (own: Session) => allMembers(own, selection);
  const sample = async () => (await sampleOf(session, selection)).value;
  if (session.source.isRoomy) return exactOr(session, key, all, sample);
  const sampled = await sample();
  if (sampled.whole || !(await isWithinReach(session, selection))) return sampled;
  return exactOr(session, key, all, async () => sampled);
}

export async function itemWindow(session: Session, selection: Selection, window: Window): Promise<ItemWindow> {
  const { keys, blanks, whole } = await knownItems(session, selection);
  const sorted = smallest(keys, window.offset + window.limit, compareText);
  const local = { keys: sorted.slice(window.offset), named: keys.length, blanks, complete: whole };
  return whole ? local : ((await sortedByEndpoint(session, selection, window)) ?? local);
}

/** For a list too long to fetch. Undefined if the endpoint cannot sort it either. */
export async function sortedByEndpoint(
  session: Session,
  selection: Selection,
  window: Window,
  byValue?: 'up' | 'down',
): Promise<ItemWindow | undefined> {
  if (!(await isWithinReach(session, selection))) return undefined;
  const sort = async (own: Session): Promise<ItemWindow> => {
    const query = sortedItemsQuery(selection, await contextFor(own, selection), window, byValue);
    const { rows, whole } = await own.rows(query, { share: EXACT_SHARE, isOptional: !own.source.isRoomy });
    const keys = rows.flatMap(({ item }) => (isNamed(item) ? [termKey(item)] : []));
    const known = { keys, named: window.offset + keys.length, blanks: 0, complete: whole };
    if (!whole || keys.length === window.limit) return known;
    const [all, named] = await Promise.all([countOf(own, selection), countOf(own, { ...selection, namedOnly: true })]);
    return all.exact && named.exact
      ? { ...known, named: named.value, blanks: all.value - named.value }
      : { ...known, complete: false };
  };
  // A list that began in this order cannot go on in a sample's, so it ends where the endpoint gives up.
  const fallback = async () =>
    window.offset > 0 && !(await failedAtStart(session, selection, window, byValue))
      ? { keys: [], named: window.offset, blanks: 0, complete: false }
      : undefined;
  return exactOr(session, `sorted ${byValue} ${window.offset} ${selectionKey(selection)}`, sort, fallback);
}

async function failedAtStart(
  session: Session,
  selection: Selection,
  window: Window,
  byValue?: 'up' | 'down',
): Promise<boolean> {
  return (await sortedByEndpoint(session, selection, { ...window, offset: 0 }, byValue)) === undefined;
}
