import type { Query } from '../lisql/tree.ts';
import { withoutIdleVariables } from '../lisql/variables.ts';
import { countQuery, existsQuery } from '../sparql/item-queries.ts';
import type { Selection } from '../sparql/selection.ts';
import { selectionKey } from '../sparql/selection.ts';
import { contextFor } from './contexts.ts';
import type { Known } from './evaluation.ts';
import { fetchMembers } from './extension.ts';
import { peekAt, readExtension } from './members.ts';
import { EXACT_SHARE, exactOr, grow } from './sampling/deadlines.ts';
import { sampleOf } from './sampling/samples.ts';
import { totalIn } from './transport/exchange.ts';
import { cutShort } from './transport/lookups.ts';
import type { Session } from './transport/session.ts';

export interface Count {
  readonly value: number;
  /** False when the value is only a lower bound. */
  readonly exact: boolean;
}

export const exactly = (value: number): Count => ({ value, exact: true });

const SMALL_PLACE = 100;

const sizeOf = ({ named, blanks }: Known) => exactly(named.size + blanks);

/** For a place, whose items the next questions will need: its extension is fetched if the cache can use it. */
export function countPlace(session: Session, items: Query): Promise<Count> {
  const selection = { items };
  if (session.source.cache.budget === 0) return countOf(session, selection);
  return session.memo(`place ${selectionKey(selection)}`, async () => {
    const { cached, members } = await readExtension(session, selection, sizeOf);
    return cached ?? (members.whole ? exactly(members.keys.length + members.blanks) : countOf(session, selection));
  });
}

/** The safety check for a place that is about to be shown, which its extension settles as well. */
export async function placeHasItems(session: Session, items: Query): Promise<boolean> {
  const { cache, isRoomy } = session.source;
  if (!isRoomy || items.kind === 'any') return hasItems(session, items);
  if (cache.budget === 0) return session.memo(`first ${selectionKey({ items })}`, () => hasFirstItems(session, items));
  const { cached, members } = await readExtension(session, { items }, sizeOf);
  if (cached) return cached.value > 0;
  return members.keys.length + members.blanks > 0 || (!members.whole && hasItems(session, items));
}

/** If the first items are all, the questions that follow need not find them again. */
async function hasFirstItems(session: Session, items: Query): Promise<boolean> {
  const { keys, blanks, whole } = await fetchMembers(session, { items }, SMALL_PLACE, { family: 'first' });
  if (whole && blanks === 0) session.smallPlaces.set(selectionKey({ items }), { keys, blanks, whole });
  return keys.length + blanks > 0 || (!whole && hasItems(session, items));
}

export function countOf(session: Session, given: Selection): Promise<Count> {
  const selection = { ...given, items: withoutIdleVariables(given.items) };
  const key = `count ${selectionKey(selection)}`;
  const small = session.smallPlaces.get(selectionKey(selection));
  if (small) return Promise.resolve(exactly(small.keys.length));
  const exact = async (own: Session) => {
    const query = countQuery(selection, await contextFor(own, selection));
    return exactly(totalIn(await own.rows(query, { family: 'count', share: EXACT_SHARE }), 'count'));
  };
  const bounded = () => boundedCount(session, selection, key);
  return session.memo(
    key,
    async () =>
      (await peekAt(session, selection, sizeOf)) ??
      (session.source.isRoomy ? exactOr(session, key, exact, bounded) : bounded()),
  );
}

async function boundedCount(session: Session, selection: Selection, key: string): Promise<Count> {
  const sample = await sampleOf(session, selection);
  const { keys, blanks, whole } = sample.value;
  const first = { ...sample, value: { value: keys.length + blanks, exact: whole } };
  const grown = await grow(session, key, first, async (own, bound, asking) => {
    const query = countQuery(selection, await contextFor(own, selection), bound);
    const answer = await own.rows(query, { ...asking, family: 'count' });
    const isSaturated = totalIn(answer, 'rows') >= bound;
    return { value: { value: totalIn(answer, 'count'), exact: !isSaturated }, bound, isSaturated, ms: answer.ms };
  });
  return grown.value;
}

/** The safety check. It is never answered from a sample: if it cannot be decided, that is an error. */
export function hasItems(session: Session, query: Query): Promise<boolean> {
  const selection = { items: withoutIdleVariables(query) };
  return session.memo(`exists ${selectionKey(selection)}`, async () => {
    const size = await peekAt(session, selection, sizeOf);
    if (size) return size.value > 0;
    const { rows, whole } = await session.rows(existsQuery(selection, await contextFor(session, selection)), {
      family: 'exists',
    });
    if (rows.length === 0 && !whole) throw cutShort('whether there are items');
    return rows.length > 0;
  });
}
