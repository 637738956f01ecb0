import { compareText, uniqueBy } from '../../collections.ts';
import type { FoundValue, Listed } from '../../graph/answers.ts';
import { ANY, and, named, property, type Query, restriction } from '../../lisql/tree.ts';
import { isNamed, termKey } from '../../rdf/terms.ts';
import { type Selection, selectionKey } from '../../sparql/compile/selection.ts';
import { type Direction, valuesCalledQuery } from '../../sparql/queries/search-queries.ts';
import { exactAttempt, exactOr, firstSample, ifInTime } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { hierarchyAround } from '../hierarchies.ts';
import { countOf, isWithinReach } from '../items/counts.ts';
import { calledExactly } from '../look-up.ts';
import { relevanceOfEach } from '../terms/ordering.ts';
import { numberIn } from '../transport/answers.ts';
import type { Asking, Session } from '../transport/session.ts';

type Match = Omit<FoundValue, 'relevance'>;

const DIRECTIONS: readonly Direction[] = ['forward', 'inverse'];
/** In each direction. The labels of all of them are needed to rank them. */
const MAX_MATCHES = 1000;
const SAMPLED_ITEMS = 300;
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
  const { entries, complete } = await allMatches(session, items, search);
  const terms = entries.map(({ term }) => term);
  const relevances = await relevanceOfEach(session, terms, search);
  const ranked = entries.map((match, i) => ({ ...match, relevance: relevances[i] as number })).sort(bestFirst);
  const recounted = await recount(session, items, ranked.slice(0, limit * RECOUNTED_PER_WANTED));
  return { entries: recounted.sort(bestFirst).slice(0, limit), complete };
}

/** Where the search cannot cover everything, what has the text as its whole name is looked up besides. */
async function allMatches(session: Session, items: Query, search: string): Promise<Listed<Match>> {
  const selection = { items, search };
  const inAll = (own: Session) => matches(own, selection, exactAttempt(own));
  const inSample = async () =>
    (await ifInTime(matches(session, selection, { isOptional: true }, SAMPLED_ITEMS))) ?? {
      entries: [],
      complete: false,
    };
  const lookUp = () => matches(session, { items, end: calledExactly(session, search) }, firstSample(session));

  const searched = (await isWithinReach(session, { items }))
    ? await exactOr(session, `values called ${selectionKey(selection)}`, inAll, inSample)
    : await inSample();
  if (searched.complete) return searched;
  const lookedUp = await (searched.entries.length > 0 ? ifInTime(lookUp()) : lookUp());
  return { entries: uniqueBy([...(lookedUp?.entries ?? []), ...searched.entries], identityOf), complete: false };
}

async function matches(
  session: Session,
  selection: Selection,
  asking: Asking,
  sample?: number,
): Promise<Listed<Match>> {
  const context = await contextFor(session, { items: and(selection.items, selection.end ?? ANY) });
  const inDirection = async (direction: Direction) => {
    const query = valuesCalledQuery({ selection, direction, sample }, context, MAX_MATCHES);
    const { rows, whole } = await session.rows(query, asking);
    const entries = rows.flatMap((row): Match[] => {
      if (!(row.key && isNamed(row.value))) return [];
      const count = { value: numberIn(row, 'count'), exact: sample === undefined };
      return [{ property: row.key.value, direction, term: row.value, count }];
    });
    return { entries, complete: whole && rows.length < MAX_MATCHES && sample === undefined };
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
