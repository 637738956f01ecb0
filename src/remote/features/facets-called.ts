import type { Counted } from '../../graph/answers.ts';
import type { Selection } from '../../graph/questions.ts';
import { along } from '../../lisql/chain.ts';
import { type FacetKind, facetOf } from '../../lisql/facets.ts';
import { and, or, property, restriction } from '../../lisql/tree.ts';
import { iri, termOfKey } from '../../rdf/terms.ts';
import { ifInTime } from '../bounds.ts';
import { countOf } from '../items/counts.ts';
import { knownItems } from '../items/members.ts';
import { hasItems } from '../items/safety.ts';
import { lookUpName } from '../look-up.ts';
import { provenSearch } from '../name-search.ts';
import type { Session } from '../transport/session.ts';
import { askFacets } from './facet-counts.ts';

/** Of the things that have the sought name, this many are tried as a class or a property. */
const MAX_TRIED_NAMES = 10;

/** The classes or properties that a sample missed: by a look-up of their name, or, where the engine has no search, by reading names. */
export async function facetsCalled(
  session: Session,
  selection: Selection,
  kind: FacetKind,
  search: string,
): Promise<readonly Counted[]> {
  const found = await ifInTime(facetsLookedUp(session, selection, kind, search));
  if (found?.length || (!session.source.isSmall && (await provenSearch(session)))) return found ?? [];
  return (await ifInTime(askFacets(session, { selection, by: kind, search })))?.groups ?? [];
}

async function facetsLookedUp(
  session: Session,
  { items, chain = [] }: Selection,
  kind: FacetKind,
  search: string,
): Promise<Counted[]> {
  const isProperty = kind !== 'CLASS';
  const found = await lookUpName(session, search, isProperty);
  const { namespace, vocabulary } = session.source.options;
  // Wikidata has the label of `wdt:P19` on `wd:P19`.
  const ofEntities = isProperty && vocabulary.propertyEntity;
  const sought = ofEntities ? or(found, restriction(property(ofEntities, 'inverse'), found)) : found;
  // Most hits are neither classes nor properties, and only a few names can be tried.
  const inUse = isProperty ? sought : and(sought, restriction(property(vocabulary.type, 'inverse')));
  const lists = await Promise.all([inUse, sought].map((some) => knownItems(session, { items: some, isSample: true })));
  const called = lists.flatMap(({ keys }) => keys.map(termOfKey)).filter(({ termType }) => termType === 'NamedNode');
  // A property need not be a node, so its likely name is tried as well.
  const names = new Set([...(namespace ? [namespace + search] : []), ...called.map(({ value }) => value)]);
  const counted = async (name: string): Promise<Counted[]> => {
    const having = and(items, along(chain, facetOf(kind, name)));
    const count = await countOf(session, { items: having, isSample: true });
    if (count.value > 0) return [{ term: iri(name), count }];
    const isMissed = !count.exact && (await hasItems(session, having));
    return isMissed ? [{ term: iri(name), count: { value: 1, exact: false } }] : [];
  };
  return (await Promise.all([...names].slice(0, MAX_TRIED_NAMES).map(counted))).flat();
}
