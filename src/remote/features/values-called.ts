import { compareText, uniqueBy } from '../../collections.ts';
import type { FoundValue, Listed } from '../../graph/answers.ts';
import { ANY, and, named, property, type Query, restriction } from '../../lisql/tree.ts';
import { isNamed, termKey } from '../../rdf/terms.ts';
import type { Selection } from '../../sparql/compile/selection.ts';
import { type Direction, valuesCalledQuery } from '../../sparql/queries/search-queries.ts';
import { COSTLY, ifInTime } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { hierarchyAround } from '../hierarchies.ts';
import { countOf } from '../items/counts.ts';
import { lookUpName } from '../look-up.ts';
import { relevanceOfEach } from '../terms/ordering.ts';
import { numberIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';

type Match = Omit<FoundValue, 'relevance'>;

const DIRECTIONS: readonly Direction[] = ['forward', 'inverse'];
/** The most matches for each direction. Ranking fetches the labels of all of them. */
const MAX_MATCHES = 1000;
/** A recount can only raise a match, so some of those just past the limit are recounted as well. */
const RECOUNTED_PER_WANTED = 3;

const identityOf = ({ direction, property: name, term }: Match) => `${termKey(term)} ${direction} ${name}`;
const bestFirst = (a: FoundValue, b: FoundValue) =>
  a.relevance - b.relevance || b.count.value - a.count.value || compareText(identityOf(a), identityOf(b));

/** The values of any property that the items have and that are called `search`, best first. */
export async function valuesCalled(
  session: Session,
  items: Query,
  search: string,
  limit: number,
): Promise<Listed<FoundValue>> {
  const searched = await matches(session, { items, search });
  if (searched.complete)
    return { entries: await best(session, items, searched.entries, search, limit), complete: true };
  // The commonest matches may lack the one that has the text as its whole name.
  const lookedUp = await ifInTime(matches(session, { items, end: await lookUpName(session, search) }));
  const entries = uniqueBy([...(lookedUp?.entries ?? []), ...searched.entries], identityOf);
  return { entries: await best(session, items, entries, search, limit), complete: false };
}

/** The same for items that are too many to search: the values that can be looked up, and those `found` in a sample. */
export async function valuesLookedUp(
  session: Session,
  { items, search, limit }: { items: Query; search: string; limit: number },
  found: readonly FoundValue[],
): Promise<FoundValue[]> {
  const lookUp = matches(session, { items, end: await lookUpName(session, search) });
  const lookedUp = await (found.length > 0 ? ifInTime(lookUp) : lookUp);
  const ranked = await best(session, items, lookedUp?.entries ?? [], search, limit);
  return uniqueBy([...ranked, ...found], identityOf)
    .sort(bestFirst)
    .slice(0, limit);
}

async function best(
  session: Session,
  items: Query,
  entries: readonly Match[],
  search: string,
  limit: number,
): Promise<FoundValue[]> {
  const terms = entries.map(({ term }) => term);
  const relevances = await relevanceOfEach(session, terms, search);
  const ranked = entries.map((match, i) => ({ ...match, relevance: relevances[i] as number })).sort(bestFirst);
  const recounted = await recount(session, items, ranked.slice(0, limit * RECOUNTED_PER_WANTED));
  return recounted.sort(bestFirst).slice(0, limit);
}

async function matches(session: Session, selection: Selection): Promise<Listed<Match>> {
  const context = await contextFor(session, { items: and(selection.items, selection.end ?? ANY) });
  const inDirection = async (direction: Direction) => {
    const query = valuesCalledQuery(selection, direction, context, MAX_MATCHES);
    const { rows, complete } = await session.allRows(query, COSTLY);
    const entries = rows.flatMap((row): Match[] => {
      if (!(row.key && isNamed(row.value))) return [];
      const count = { value: numberIn(row, 'count'), exact: true };
      return [{ property: row.key.value, direction, term: row.value, count }];
    });
    return { entries, complete };
  };
  const found = await Promise.all(DIRECTIONS.map(inDirection));
  const entries = found.flatMap((one) => one.entries);
  return { entries: uniqueBy(entries, identityOf), complete: found.every(({ complete }) => complete) };
}

/** A feature also holds through the properties below its own, and an engine may list two spellings of a term apart. */
async function recount(session: Session, items: Query, found: readonly FoundValue[]): Promise<FoundValue[]> {
  const names = found.map((one) => one.property);
  const hierarchy = await hierarchyAround(session, 'properties', names, 'below');
  const { termIdentity } = session.source.options.dialect;
  const recountOne = async (one: FoundValue): Promise<FoundValue> => {
    const mayHaveTwin = !termIdentity && one.term.termType === 'Literal';
    if (!(one.count.exact && (mayHaveTwin || hierarchy.childrenOf(one.property).length > 0))) return one;
    const feature = restriction(property(one.property, one.direction), named(one.term));
    const count = await countOf(session, { items: and(items, feature) });
    return { ...one, count: { value: Math.max(count.value, one.count.value), exact: count.exact } };
  };
  return Promise.all(found.map(recountOne));
}
