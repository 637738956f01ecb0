import type { Item, Listed } from '../../graph/answers.ts';
import type { ItemOrder, Window } from '../../graph/questions.ts';
import { termOfKey } from '../../rdf/terms.ts';
import type { Selection } from '../../sparql/compile/selection.ts';
import { ifInTime } from '../bounds.ts';
import { kindsOf } from '../features/kinds.ts';
import { inLabelOrder, inValueOrder } from '../terms/ordering.ts';
import type { Session } from '../transport/session.ts';
import { blankItems } from './blanks.ts';
import { knownItems } from './members.ts';
import { byRelevance } from './relevance.ts';
import { bySortKeys } from './sort-keys.ts';
import { type ItemWindow, itemWindow, sortedByEndpoint } from './windows.ts';

/** More blank items than this are not sorted by label, but put last. */
const MAX_SORTED_BLANKS = 2000;

export async function itemList(
  session: Session,
  selection: Selection,
  order: ItemOrder,
  window: Window,
): Promise<Listed<Item>> {
  switch (order.by) {
    case 'default':
      return withBlanks(session, selection, await itemWindow(session, selection, window), window);
    case 'label':
      return byLabel(session, selection, window);
    case 'value':
      return byValue(session, selection, order.descending, window);
    case 'relevance':
      return byRelevance(session, selection, order.text);
    case 'keys':
      return bySortKeys(session, selection, order.keys);
  }
}

/** Fills what the named items leave of a window with blank ones. */
function withBlanks(
  session: Session,
  selection: Selection,
  found: ItemWindow,
  { offset, limit }: Window,
): Listed<Item> {
  const { keys, named, blanks, complete } = found;
  const range = { from: Math.max(0, offset - named), to: Math.min(blanks, offset + limit - named) };
  const added = keys.length < limit ? blankItems(session, selection, range) : [];
  return { entries: [...keys.map(termOfKey), ...added], from: offset, complete };
}

async function byLabel(session: Session, selection: Selection, { offset, limit }: Window): Promise<Listed<Item>> {
  const { keys, blanks, complete } = await knownItems(session, selection);
  const terms = keys.toSorted().map(termOfKey);
  const within = complete ? selection : undefined;
  if (blanks <= MAX_SORTED_BLANKS) {
    const allBlanks = blankItems(session, selection, { from: 0, to: blanks, atOnce: MAX_SORTED_BLANKS });
    return { entries: await inLabelOrder(session, [...terms, ...allBlanks], within), complete };
  }
  const firstBlanks = blankItems(session, selection, { from: 0, to: Math.min(blanks, offset + limit - keys.length) });
  return { entries: [...(await inLabelOrder(session, terms, within)), ...firstBlanks], complete };
}

async function byValue(
  session: Session,
  selection: Selection,
  descending: boolean,
  window: Window,
): Promise<Listed<Item>> {
  const { keys, blanks, complete } = await knownItems(session, selection);
  const sorted = complete ? undefined : await sortedByEndpoint(session, selection, window, descending ? 'down' : 'up');
  if (sorted) {
    // The engine's order is the value order only among numbers, or among times of one datatype.
    const [kind, ...others] = (await ifInTime(kindsOf(session, selection))) ?? [];
    const isInOrder = sorted.complete && kind?.isSortable === true && others.length === 0;
    return withBlanks(session, selection, { ...sorted, complete: isInOrder }, window);
  }
  const within = complete ? selection : undefined;
  const terms = await inValueOrder(session, keys.map(termOfKey), { descending, within });
  const range = { from: 0, to: Math.min(blanks, window.offset + window.limit - keys.length) };
  return { entries: [...terms, ...blankItems(session, selection, range)], complete };
}
