// Whether a search reads the names of all the items, which is exact, or looks its text up, which is cheap.
import { allNodesOf } from '../lisql/measures.ts';
import { and, childrenOf, operandsIn, type Query, withChildren } from '../lisql/tree.ts';
import { ifInTime } from './bounds.ts';
import { countOf } from './items/counts.ts';
import { firstMembers } from './items/members.ts';
import { lookUpName } from './look-up.ts';
import { provenSearch } from './name-search.ts';
import type { Session } from './transport/session.ts';

/** The texts of the query's `about` tests. */
export const aboutTextsIn = (query: Query): string[] =>
  allNodesOf(query).flatMap((node) => (node.kind === 'about' ? node.words : []));

/** The conjuncts of the class that have no `about`. */
export const withoutAbout = (items: Query): Query =>
  and(...operandsIn('and', items).filter((conjunct) => aboutTextsIn(conjunct).length === 0));

/** A few thousand names are always read. More are read only where the engine has no search of its own. */
export async function canReadNames(session: Session, items: Query): Promise<boolean> {
  if (session.source.isSmall) return true;
  if ((await ifInTime(firstMembers(session, { items })))?.complete) return true;
  if (await provenSearch(session)) return false;
  return (await ifInTime(countOf(session, { items })))?.exact === true;
}

/**
 * Makes the function that fits a query at this place to the endpoint. Where the names are too many to read, it puts a
 * look-up in place of each of the place's `about` tests.
 */
export async function aboutLookedUp(session: Session, place: Query): Promise<(query: Query) => Query> {
  const texts = aboutTextsIn(place);
  if (texts.length === 0 || (await canReadNames(session, withoutAbout(place)))) return (query) => query;
  const lookUp = async (text: string) => [text, await lookUpName(session, text.trim())] as const;
  const found = new Map(await Promise.all(texts.map(lookUp)));
  const fit = (query: Query): Query =>
    query.kind === 'about' ? (found.get(query.words) ?? query) : withChildren(query, childrenOf(query).map(fit));
  return fit;
}
