import { compareText, smallest } from '../../collections.ts';
import type { Window } from '../../graph/questions.ts';
import type { Selection } from '../../sparql/compile/selection.ts';
import { sortedItemsQuery } from '../../sparql/queries/item-queries.ts';
import { COSTLY, ifInTime } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { itemKeysIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';
import { countOf } from './counts.ts';
import { knownItems } from './members.ts';

/** Part of a list in which the named items come first, in the order of their keys, and the blank ones last. */
export interface ItemWindow {
  readonly keys: readonly string[];
  /** How many named and blank items the list has. These are right only if the window reaches past the named ones. */
  readonly named: number;
  readonly blanks: number;
  readonly complete: boolean;
}

export async function itemWindow(session: Session, selection: Selection, window: Window): Promise<ItemWindow> {
  const { keys, blanks, complete } = await knownItems(session, selection);
  const sorted = smallest(keys, window.offset + window.limit, compareText);
  const local = { keys: sorted.slice(window.offset), named: keys.length, blanks, complete };
  return complete ? local : ((await sortedByEndpoint(session, selection, window)) ?? local);
}

/** For a list too long to fetch. Undefined for a sample, which is not worth sorting. */
export async function sortedByEndpoint(
  session: Session,
  selection: Selection,
  window: Window,
  byValue?: 'up' | 'down',
): Promise<ItemWindow | undefined> {
  if (selection.isSample) return undefined;
  const found = window.offset > 0 ? await ifInTime(askForWindow(session, selection, window, byValue)) : undefined;
  if (found) return found;
  const start = await askForWindow(session, selection, { ...window, offset: 0 }, byValue);
  // A list that began in this order cannot go on in a sample's, so it ends where the endpoint gives up.
  return window.offset === 0 ? start : { keys: [], named: window.offset, blanks: 0, complete: false };
}

async function askForWindow(
  session: Session,
  selection: Selection,
  window: Window,
  byValue?: 'up' | 'down',
): Promise<ItemWindow> {
  const query = sortedItemsQuery(selection, await contextFor(session, selection), window, byValue);
  const { rows, complete } = await session.rows(query, COSTLY);
  const keys = itemKeysIn(rows);
  const found = { keys, named: window.offset + keys.length, blanks: 0, complete };
  if (!complete || keys.length === window.limit) return found;

  // The named items end within the window, and blank ones may follow.
  const [all, named] = await Promise.all([
    countOf(session, selection),
    countOf(session, { ...selection, namedOnly: true }),
  ]);
  if (!(all.exact && named.exact)) return { ...found, complete: false };
  return { ...found, named: named.value, blanks: all.value - named.value };
}
