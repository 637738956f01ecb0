import { RoaringBitmap32 } from 'roaring-wasm';
import { queryKey } from '../lisql/key.ts';
import type { Query } from '../lisql/tree.ts';
import { isNamed, termKey } from '../rdf/terms.ts';
import { itemsQuery } from '../sparql/item-queries.ts';
import type { Selection } from '../sparql/selection.ts';
import type { Keeping } from './cache.ts';
import { contextFor } from './contexts.ts';
import { type Asking, refresher, type Session } from './transport/session.ts';

/** The members of a class. Blank ones cannot be told apart from one answer to the next, so they are only counted. */
export interface Extension {
  readonly named: RoaringBitmap32;
  /** Undefined where it cannot be known without the endpoint. */
  readonly blanks: number | undefined;
}

/** Items as they came from the endpoint. */
export interface Members {
  readonly keys: readonly string[];
  readonly blanks: number;
  readonly whole: boolean;
}

export const extensionKey = (query: Query): string => `extension ${queryKey(query)}`;

/** The most items that are fetched while a user waits. */
export const MAX_FETCHED = 100_000;

export async function fetchMembers(
  session: Session,
  selection: Selection,
  limit: number,
  asking: Asking,
): Promise<Members> {
  const { cache } = session.source;
  const query = itemsQuery(selection, await contextFor(session, selection), limit + 1);
  const { rows, whole } = await session.ask(
    { query, read: ({ item }) => (isNamed(item) ? cache.dictionary.shared(termKey(item)) : undefined) },
    asking,
  );
  const keys = rows.filter((key) => key !== undefined);
  return { keys, blanks: rows.length - keys.length, whole: whole && rows.length <= limit };
}

/** Caches the members of a class, if they are all there and there is room. */
export function keepExtension(
  session: Session,
  query: Query,
  { keys, blanks, whole }: Members,
  ttlMs?: number,
): boolean {
  const { cache } = session.source;
  const ids = whole && cache.budget > 0 && cache.intern(keys, !session.isBackground);
  if (!ids) return false;
  storeExtension(
    session,
    query,
    { named: new RoaringBitmap32(ids), blanks },
    { ttlMs, refresh: refresher(session, loadExtension, query) },
  );
  return cache.has(extensionKey(query));
}

/** The cache takes over the bitmap. */
export function storeExtension(
  { source }: Session,
  query: Query,
  extension: Extension,
  keeping: Pick<Keeping, 'ttlMs' | 'refresh'>,
): void {
  const { named } = extension;
  named.runOptimize();
  named.shrinkToFit();
  // The query is kept for the refresh.
  const bytes = named.getSerializationSizeInBytes('portable') * 1.2 + queryKey(query).length * 6 + 300;
  source.cache.set(extensionKey(query), extension, {
    ...keeping,
    bytes,
    isExtension: true,
    free: named.dispose.bind(named),
  });
}

/** For the background. */
export async function loadExtension(session: Session, query: Query): Promise<boolean> {
  const limit = Math.ceil(session.source.cache.budget / 200);
  return keepExtension(session, query, await fetchMembers(session, { items: query }, limit, {}));
}
