import { groupBy } from '../../collections.ts';
import type { Counted, Groups } from '../../graph/answers.ts';
import type { FacetKind } from '../../lisql/facets.ts';
import type { Hierarchy } from '../../ontology/hierarchy.ts';
import { iri } from '../../rdf/terms.ts';
import type { Vocabulary } from '../../rdf/vocabulary.ts';
import type { Selection } from '../../sparql/selection.ts';
import { selectionKey } from '../../sparql/selection.ts';
import type { Tally } from '../../sparql/tally-queries.ts';
import { isWritableIri } from '../../sparql/writable.ts';
import { hierarchiesOf, hierarchyAround } from '../hierarchies.ts';
import { keptMembers, listOf } from '../items/members.ts';
import { SMALL_PLACE } from '../items/safety.ts';
import { askTally } from '../sampling/tallies.ts';
import type { Session } from '../transport/session.ts';

/** More pairs of a class and one above it than this are not written into a query. */
const MAX_REGROUPED = 1000;
const GROUP_BYTES = 400;

/** How many items have each class or property at the selection's end, those that follow from the hierarchy included. */
export function facetCounts(session: Session, selection: Selection, kind: FacetKind): Promise<Groups> {
  const key = `facets ${kind} ${selectionKey(selection)}`;
  return session.memo(key, async () => {
    // The query depends on whether the items are at hand, so the answer is cached by what it means.
    const cached = session.recall<Groups>(key);
    if (cached) return cached;
    const counted = await askFacets(session, { selection: listedIfSmall(session, selection), by: kind });
    if (counted.complete) session.source.cache.set(key, counted, counted.groups.length * GROUP_BYTES);
    return counted;
  });
}

/** The items that are at hand spare the endpoint finding them again. */
function listedIfSmall(session: Session, selection: Selection): Selection {
  const kept = keptMembers(session, selection);
  const isSmall = kept?.whole && kept.blanks === 0 && kept.keys.length <= SMALL_PLACE;
  const items = isSmall && listOf(session, kept.keys);
  return items ? { items } : selection;
}

/** The hierarchy above some classes or properties. */
function facetHierarchy(session: Session, kind: FacetKind, names: readonly string[]): Promise<Hierarchy> {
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

/** The classes or properties that follow from a stated one. The typing property matches stated triples only. */
function impliedBy(stated: string, hierarchy: Hierarchy, { type }: Vocabulary): string[] {
  return [...hierarchy.above(stated)].filter((name) => name === stated || name !== type);
}

function onlyIris({ groups, complete }: Groups): Groups {
  return { groups: groups.filter(({ term }) => term.termType === 'NamedNode'), complete };
}
