import { splitChain } from '../lisql/chain.ts';
import { isJunction, operandsIn, type Query } from '../lisql/tree.ts';
import { hasVariables } from '../lisql/variables.ts';
import { type Selection, selectionKey } from '../sparql/selection.ts';
import { noteSteps } from './boxes.ts';
import { hasOneSpelling, type Known, peek } from './evaluation.ts';
import { extensionKey, fetchMembers, keepExtension, loadExtension, MAX_FETCHED, type Members } from './extension.ts';
import { hierarchiesOf } from './hierarchies.ts';
import { withKnownParts } from './known-parts.ts';
import { EXACT_SHARE, exactOr, ifInTime } from './sampling/deadlines.ts';
import { SAMPLE_ROWS, sampleOf } from './sampling/samples.ts';
import { Session } from './transport/session.ts';

/** Without a cache to keep them in, sorting a long list is better left to the endpoint. */
const MAX_FETCHED_UNCACHED = 10_000;

const isPlain = ({ chain, search, namedOnly }: Selection) => !chain?.length && !search && !namedOnly;

/** Like `peek`, for any selection. A change in the hierarchies is noticed first, as it outdates the extensions. */
export async function peekAt<T>(
  session: Session,
  selection: Selection,
  use: (extension: Known) => T,
): Promise<T | undefined> {
  await hierarchiesOf(session);
  return isPlain(selection) ? peek(session, selection.items, use) : undefined;
}

/** Reads a selection's extension, after fetching what the cache lacks. Otherwise gives the items that did come. */
export async function readExtension<T>(
  session: Session,
  selection: Selection,
  use: (extension: Known) => T,
): Promise<{ cached: T; members?: undefined } | { cached?: undefined; members: Members }> {
  let cached = await peekAt(session, selection, use);
  if (cached !== undefined) return { cached };
  const part = isPlain(selection) && session.source.isRoomy && missingPart(session, selection.items);
  if (part) {
    await ifInTime(membersOf(session, { items: part }));
    cached = await peekAt(session, selection, use);
  }
  if (cached !== undefined) return { cached };
  const members = await membersOf(session, selection);
  cached = await peekAt(session, selection, use);
  return cached === undefined ? { members } : { cached };
}

/** The one feature that keeps a class from being evaluated in the cache, if it ends in a value and so is cheap. */
function missingPart(session: Session, query: Query): Query | undefined {
  if (hasVariables(query) || !isJunction(query)) return undefined;
  const missing = (part: Query): Query[] => {
    if (part.kind === 'any' || session.source.cache.has(extensionKey(part))) return [];
    return part.kind === 'not' ? missing(part.operand) : isJunction(part) ? part.operands.flatMap(missing) : [part];
  };
  const [part, ...others] = missing(query);
  if (!part || others.length > 0 || part.kind !== 'restriction') return undefined;
  return operandsIn('or', splitChain(part).end).every(({ kind }) => kind === 'term') ? part : undefined;
}

/** All the items if that is possible in time, and else a sample. What is whole goes into the cache. */
function membersOf(session: Session, selection: Selection): Promise<Members> {
  const key = `members ${selectionKey(selection)}`;
  const sample = async () => (await sampleOf(session, selection)).value;
  return session.memo(key, () =>
    session.source.isRoomy ? exactOr(session, key, (own) => allMembers(own, selection), sample) : sample(),
  );
}

/** For a selection that is known, or may be expected, to be within reach. */
export async function allMembers(session: Session, selection: Selection): Promise<Members> {
  const { source } = session;
  const key = `members ${selectionKey(selection)}`;
  const known = session.smallPlaces.get(selectionKey(selection)) ?? session.recall<Members>(key);
  if (known) return known;
  const limit = Math.min(
    source.cache.budget > 0 ? MAX_FETCHED : MAX_FETCHED_UNCACHED,
    Math.ceil(source.options.timeoutMs * 10),
  );
  const items = isPlain(selection) ? withKnownParts(session, selection.items) : selection.items;
  // What rests on cached parts must not outlive them.
  const ttlMs = items === selection.items ? undefined : session.freshForMs;
  const members = await fetchMembers(session, { ...selection, items }, limit, {
    family: 'members',
    share: EXACT_SHARE,
    isOptional: !source.isRoomy,
  });
  if (!hasVariables(items)) noteSteps(source, items);
  if (members.keys.length + members.blanks > limit) {
    // The verdict is worth keeping, but not so many items that are not all.
    const start = { keys: members.keys.slice(0, SAMPLE_ROWS), blanks: 0, whole: false };
    remember(session, key, start);
    if (isPlain(selection) && source.isRoomy && source.cache.budget > 0) {
      source.later(key, () => loadExtension(Session.background(source), selection.items));
    }
    return start;
  }
  if (members.whole && !keep(session, selection, members, ttlMs)) remember(session, key, members, ttlMs);
  return members;
}

function remember({ source }: Session, key: string, members: Members, ttlMs?: number): void {
  source.cache.set(key, members, {
    bytes: members.keys.reduce((sum, one) => sum + 40 + one.length * 2, 0),
    isExtension: true,
    ttlMs,
  });
}

function keep(session: Session, selection: Selection, members: Members, ttlMs?: number): boolean {
  return (
    isPlain(selection) &&
    !namesUncertainTerm(selection.items) &&
    keepExtension(session, selection.items, members, ttlMs)
  );
}

/** Such a term comes back as the query spells it, which other extensions might not. */
function namesUncertainTerm(query: Query): boolean {
  if (query.kind === 'term') return !hasOneSpelling(query.term);
  if (query.kind === 'restriction') return query.property.opt && namesUncertainTerm(query.operand);
  return isJunction(query) && query.operands.some(namesUncertainTerm);
}
