import { groupBy } from '../collections.ts';
import type { Hierarchy } from '../ontology/hierarchy.ts';
import { iri } from '../rdf/terms.ts';
import type { Selection } from '../sparql/selection.ts';
import { selectionKey } from '../sparql/selection.ts';
import type { FacetKind, Tally } from '../sparql/tally-queries.ts';
import { isWritableIri } from '../sparql/writable.ts';
import { impliedBy } from './feature-index.ts';
import { hierarchiesOf, hierarchyAround } from './hierarchies.ts';
import { countByIntersection } from './intersections.ts';
import { listOf } from './known-parts.ts';
import { askTally, type Counted, type Groups } from './sampling/tallies.ts';
import type { Session } from './transport/session.ts';

/** More pairs of a class and one above it than this are not written into a query. */
const MAX_REGROUPED = 1000;

/** How many items have each class or property at the selection's end, those that follow from the hierarchy included. */
export function facetCounts(session: Session, selection: Selection, kind: FacetKind): Promise<Groups> {
  return session.memo(`facets ${kind} ${selectionKey(selection)}`, async () => {
    await hierarchiesOf(session);
    const groups = selection.chain?.length ? undefined : await countByIntersection(session, selection.items, kind);
    if (groups) return { groups, complete: true };
    const items = listOf(session, session.smallPlaces.get(selectionKey(selection))?.keys ?? []);
    return askFacets(session, { selection: items ? { items } : selection, by: kind });
  });
}

/** The hierarchy above some classes or properties. */
export function facetHierarchy(session: Session, kind: FacetKind, names: readonly string[]): Promise<Hierarchy> {
  return hierarchyAround(session, kind === 'CLASS' ? 'classes' : 'properties', names, 'above');
}

export async function askFacets(session: Session, tally: Tally & { by: FacetKind }): Promise<Groups> {
  const inherited = async () => onlyIris(await askTally(session, { ...tally, inherited: true }));
  if (tally.by === 'CLASS' && !(await hierarchiesOf(session)).classes) return inherited();
  const { groups, complete } = onlyIris(await askTally(session, tally));
  const hierarchy = await facetHierarchy(
    session,
    tally.by,
    groups.map(({ term }) => term.value),
  );
  const { vocabulary } = session.source.options;
  const links = groups.flatMap((group) =>
    impliedBy(group.term.value, hierarchy, vocabulary).map((name) => ({ name, group })),
  );
  const byName = groupBy(links, ({ name }) => name);
  // An item may be in several of the groups below a name, so their counts cannot be added.
  const overlapping = [...byName.values()].filter(
    (below) =>
      below.length > 1 && below.every(({ name, group }) => isWritableIri(name) && isWritableIri(group.term.value)),
  );
  const regroup = overlapping
    .flat()
    .map(({ name, group }) => [group.term.value, name] as const)
    .sort();
  if (tally.by === 'CLASS' && regroup.length > MAX_REGROUPED) return inherited();
  const recounted = regroup.length > 0 ? (await askTally(session, { ...tally, regroup })).groups : [];
  const recounts = new Map(recounted.map(({ term, count }) => [term.value, count]));
  const sawAll = complete && !tally.search;
  const counted = [...byName].map(([name, below]): Counted => {
    const floor = Math.max(...below.map(({ group }) => group.count.value));
    const count = (below.length > 1 ? recounts.get(name) : below[0]?.group.count) ?? { value: floor, exact: false };
    const exact = count.exact && (sawAll || hierarchy.childrenOf(name).length === 0);
    return { term: iri(name), count: { value: Math.max(floor, count.value), exact } };
  });
  return { groups: counted, complete };
}

function onlyIris({ groups, complete }: Groups): Groups {
  return { groups: groups.filter(({ term }) => term.termType === 'NamedNode'), complete };
}
