import type { Row } from '../../endpoint/endpoint.ts';
import { named, or, type Query } from '../../lisql/tree.ts';
import { isNamed, termKey, termOfKey } from '../../rdf/terms.ts';
import { isWritableIri } from '../../sparql/ast/writable.ts';
import { type Selection, selectionKey } from '../../sparql/compile/selection.ts';
import { isEverything, itemsQuery, sampleQuery } from '../../sparql/queries/item-queries.ts';
import { COSTLY } from '../bounds.ts';
import { bytesOfText } from '../cache.ts';
import { contextFor } from '../contexts.ts';
import { itemKeysIn, sumIn } from '../transport/answers.ts';
import type { Asking, Session } from '../transport/session.ts';

/** The most items that are fetched while a user waits. */
const MAX_FETCHED = 100_000;
/** Without a cache to keep them in, sorting a long list is better left to the endpoint. */
const MAX_FETCHED_UNCACHED = 10_000;
/** What a slow endpoint can be expected to send. */
const ROWS_PER_MS = 10;
/** Of a list that is too long to fetch, this many are kept. It is few enough for any public endpoint's row cap. */
const FIRST_ROWS = 3000;
/** A longer list of IRIs takes more time to write and parse than the class that it would replace. */
const MAX_LISTED_CHARACTERS = 120_000;
/** The part of the longest query allowed that a list may take. */
const MAX_LISTED_SHARE = 0.25;

/** The items of a selection, from one answer of the endpoint. Those of a plain class are its extension. */
export interface Members {
  /** The `termKey` of each named item. */
  readonly keys: readonly string[];
  /** Blank items cannot be told apart from one answer to the next, so they are only counted. */
  readonly blanks: number;
  /** False when there are more. */
  readonly complete: boolean;
}

export const sizeOf = ({ keys, blanks }: Members): number => keys.length + blanks;

const membersKey = (selection: Selection) => `members ${selectionKey(selection)}`;
/** An operation keeps the lists that it has been sent even if there is no cache. */
const ownLists = (session: Session) => session.memo('members', () => new Map<string, Members>());

/** The members that an earlier answer brought. */
export function cachedMembers(session: Session, selection: Selection): Members | undefined {
  const key = membersKey(selection);
  return ownLists(session).get(key) ?? session.cached<Members>(key);
}

export function cacheMembers(session: Session, selection: Selection, members: Members): void {
  const key = membersKey(selection);
  ownLists(session).set(key, members);
  const bytes = members.keys.reduce((sum, one) => sum + bytesOfText(one), 0);
  session.source.cache.set(key, members, bytes);
}

/** Asks for up to `limit` items. */
export async function fetchMembers(
  session: Session,
  selection: Selection,
  limit: number,
  asking: Asking,
): Promise<Members> {
  const query = itemsQuery(selection, await contextFor(session, selection), limit + 1);
  const read = ({ item }: Row) => (isNamed(item) ? termKey(item) : undefined);
  const { rows, complete } = await session.ask({ query, read }, asking);
  const keys = rows.filter((key) => key !== undefined);
  return { keys, blanks: rows.length - keys.length, complete: complete && rows.length <= limit };
}

/** The items among the first matches, which any endpoint finds soon. They are complete if there are no more matches. */
export function firstMembers(session: Session, selection: Selection): Promise<Members> {
  return session.memo(`first ${selectionKey(selection)}`, async () => {
    const bound = Math.min(FIRST_ROWS, Math.ceil(session.source.options.timeoutMs));
    const query = sampleQuery(selection, await contextFor(session, selection), bound);
    const { rows, complete } = await session.rows(query, { family: 'sample' });
    const keys = itemKeysIn(rows);
    const isAll = complete && sumIn(rows, 'rows') < bound && !isEverything(selection);
    const members = { keys, blanks: rows.length - keys.length, complete: isAll };
    if (members.complete) cacheMembers(session, selection, members);
    return members;
  });
}

/** All the items, unless they are too many to fetch while a user waits. */
export async function allMembers(session: Session, selection: Selection): Promise<Members> {
  const cached = cachedMembers(session, selection);
  if (cached) return cached;
  const { cache, options } = session.source;
  const most = cache.budget > 0 ? MAX_FETCHED : MAX_FETCHED_UNCACHED;
  const limit = Math.min(most, Math.ceil(options.timeoutMs * ROWS_PER_MS));
  const fetched = await fetchMembers(session, selection, limit, { ...COSTLY, family: 'members' });
  const isTooLong = sizeOf(fetched) > limit;
  // The cache should remember that the list is too long, but an incomplete list is not worth much memory.
  const members = isTooLong ? { keys: fetched.keys.slice(0, FIRST_ROWS), blanks: 0, complete: false } : fetched;
  if (isTooLong || members.complete) cacheMembers(session, selection, members);
  return members;
}

/** The class that lists the terms with these keys. */
export const classOfKeys = (keys: readonly string[]): Query => or(...keys.map(termOfKey).map(named));

/** The class of just these members, if they are IRIs and a query has room for them. */
export function listOf({ source, isTerse }: Session, keys: readonly string[]): Query | undefined {
  const { dialect, limits } = source.options;
  const characters = keys.reduce((sum, key) => sum + key.length, 0);
  if (isTerse || !dialect.valueTables || keys.length === 0) return undefined;
  if (characters > Math.min(MAX_LISTED_CHARACTERS, limits.sparqlLength * MAX_LISTED_SHARE)) return undefined;
  const terms = keys.map(termOfKey);
  const areIris = terms.every(({ termType, value }) => termType === 'NamedNode' && isWritableIri(value));
  return areIris ? or(...terms.map(named)) : undefined;
}

/** The items, in no order: all of them or, if they are too many, some. */
export function knownItems(session: Session, selection: Selection): Promise<Members> {
  const list = selection.isSample ? firstMembers : allMembers;
  return session.memo(`items ${selectionKey(selection)}`, () => list(session, selection));
}

/** The result of `knownItems`, if this operation has called it already. */
export function begunItems(session: Session, selection: Selection): Promise<Members> | undefined {
  return session.memoized(`items ${selectionKey(selection)}`);
}
