import { queryKey } from '../../lisql/key.ts';
import { and, operandsIn, type Query } from '../../lisql/tree.ts';
import { hasVariables, variablesOf } from '../../lisql/variables.ts';
import { Session } from '../transport/session.ts';
import { allMembers, cachedMembers } from './members.ts';

/** A feature's extension is fetched once it has been part of this many places that were shown. */
const USES_BEFORE_FETCHING = 3;
const COUNTER_BYTES = 8;

/**
 * Whether the cached extensions of its parts prove that a class has items (Lemma 28 of Ferré, Hermann and Ducassé,
 * 2011). They cannot prove the opposite: they lack blank members, may be partial, and may be older than the data.
 */
export function intersectionHasItems(session: Session, query: Query): boolean {
  return session.source.cache.budget > 0 && knownMembers(session, query).length > 0;
}

/** Some members of the class, as keys. */
function knownMembers(session: Session, query: Query): readonly string[] {
  const cached = cachedMembers(session, { items: query });
  if (cached) return cached.keys;
  // Each alternative binds its variables by itself, so its members are members of the whole.
  if (query.kind === 'or') return query.operands.flatMap((operand) => knownMembers(session, operand));
  if (query.kind !== 'and') return [];

  // The previous place is usually cached, and is usually all the conjuncts but the last.
  const last = query.operands.at(-1) as Query;
  const before = and(...query.operands.slice(0, -1));
  if (shareVariable(before, last)) return [];
  const withLast = knownMembers(session, last);
  if (withLast.length === 0) return [];
  const withOthers = new Set(knownMembers(session, before));
  return withLast.filter((key) => withOthers.has(key));
}

/** Conjuncts that share a variable must hold for the same value of it, which their extensions do not record. */
function shareVariable(a: Query, b: Query): boolean {
  const ofA = variablesOf(a);
  return [...variablesOf(b)].some((name) => ofA.has(name));
}

/** Counts the uses of the features of a place, and has the extensions of the popular ones fetched in the background. */
export function noteFeatures({ source }: Session, place: Query): void {
  if (!source.isSmall || source.cache.budget === 0 || place.kind !== 'and') return;
  for (const feature of operandsIn('and', place).filter((one) => !hasVariables(one))) {
    const key = `uses ${queryKey(feature)}`;
    const uses = (source.cache.peek<number>(key) ?? 0) + 1;
    source.cache.set(key, uses, COUNTER_BYTES);
    if (uses < USES_BEFORE_FETCHING) continue;
    // The count starts anew only when the job runs, so one that found the queue full is asked for again.
    source.later(key, () => {
      source.cache.set(key, 0, COUNTER_BYTES);
      return allMembers(Session.background(source), { items: feature });
    });
  }
}
