import { getOrCreate } from '../../collections.ts';
import { isTooLong } from '../../endpoint/http/refusals.ts';
import type { Count, Counted, Groups } from '../../graph/answers.ts';
import type { FacetKind } from '../../lisql/facets.ts';
import type { Hierarchy } from '../../ontology/hierarchy.ts';
import { iri } from '../../rdf/terms.ts';
import { isWritableIri } from '../../sparql/ast/writable.ts';
import { type Selection, selectionKey } from '../../sparql/compile/selection.ts';
import type { Tally } from '../../sparql/queries/tally-queries.ts';
import { hierarchiesOf, hierarchyAround } from '../hierarchies.ts';
import type { Session } from '../transport/session.ts';
import { askTally, tallyOnce } from './tallies.ts';

/** A query lists at most this many pairs of a class and a superclass. Beyond that, it uses a property path. */
const MAX_REGROUPED = 1000;

type FacetTally = Tally & { readonly by: FacetKind };

/** A class or property, with the stated ones that imply it: itself, or some below it. */
interface Implied {
  readonly name: string;
  readonly stated: readonly Counted[];
}

/** How many items have each class or property at the selection's end, those that follow from the hierarchy included. */
export function facetCounts(session: Session, selection: Selection, kind: FacetKind): Promise<Groups> {
  const key = keyOf(selection, kind);
  return tallyOnce(session, key, selection, (listed) => askFacets(session, { selection: listed, by: kind }));
}

/** The result of `facetCounts`, if this operation has called it already. */
export function begunFacetCounts(session: Session, selection: Selection, kind: FacetKind): Promise<Groups> | undefined {
  return session.memoized(keyOf(selection, kind));
}

const keyOf = (selection: Selection, kind: FacetKind) => `facets ${kind} ${selectionKey(selection)}`;

/**
 * Counts the stated classes or properties, and derives the counts of those above them. If 3 items are stated to be a
 * Novel, and that is the only stated kind of Book, then 3 are a Book. If some are also an Atlas, the books are recounted.
 */
export async function askFacets(session: Session, tally: FacetTally): Promise<Groups> {
  const isClass = tally.by === 'CLASS';
  const byPropertyPath = async () => onlyIris(await askTally(session, { ...tally, inherited: true }));
  if (isClass && !(await hierarchiesOf(session)).classes) return byPropertyPath();

  const { groups, complete } = onlyIris(await askTally(session, tally));
  const names = groups.map(({ term }) => term.value);
  const hierarchy = await hierarchyAround(session, isClass ? 'classes' : 'properties', names, 'above');
  const implied = impliedBy(groups, hierarchy, session.source.options.vocabulary.type);
  // An item may have several of the stated ones, so their counts cannot be added.
  const overlapping = implied.filter((one) => one.stated.length > 1 && isWritable(one));
  const pairs = overlapping.reduce((sum, { stated }) => sum + stated.length, 0);
  if (isClass && pairs > (session.isTerse ? 0 : MAX_REGROUPED)) return byPropertyPath();

  const recounts = new Map((await recount(session, tally, overlapping)).map(({ term, count }) => [term.value, count]));
  const sawAll = complete && !tally.search;
  const countOf = ({ name, stated }: Implied): Count => {
    const atLeast = Math.max(...stated.map(({ count }) => count.value));
    const found = stated.length > 1 ? recounts.get(name) : stated[0]?.count;
    const mayLackStated = !sawAll && hierarchy.childrenOf(name).length > 0;
    return { value: Math.max(atLeast, found?.value ?? 0), exact: found?.exact === true && !mayLackStated };
  };
  return { groups: implied.map((one) => ({ term: iri(one.name), count: countOf(one) })), complete };
}

/** The typing property matches stated triples only, so no other implies it. */
function impliedBy(groups: readonly Counted[], hierarchy: Hierarchy, typingProperty: string): Implied[] {
  const statedUnder = new Map<string, Counted[]>();
  for (const group of groups) {
    for (const name of hierarchy.above(group.term.value)) {
      if (name === group.term.value || name !== typingProperty) getOrCreate(statedUnder, name, () => []).push(group);
    }
  }
  return [...statedUnder].map(([name, stated]) => ({ name, stated }));
}

const isWritable = ({ name, stated }: Implied): boolean =>
  isWritableIri(name) && stated.every(({ term }) => isWritableIri(term.value));

/** Has the endpoint count the items under each name. If queries must be terse, a name with too many below it is left out. */
async function recount(session: Session, tally: FacetTally, implied: readonly Implied[]): Promise<readonly Counted[]> {
  if (implied.length === 0) return [];
  const regroup = implied.flatMap(({ name, stated }) => stated.map(({ term }) => [term.value, name] as const)).sort();
  try {
    return (await askTally(session, { ...tally, regroup })).groups;
  } catch (error) {
    if (!(session.isTerse && isTooLong(error))) throw error;
  }
  if (implied.length === 1) return [];
  return (await Promise.all(implied.map((one) => recount(session, tally, [one])))).flat();
}

function onlyIris({ groups, complete }: Groups): Groups {
  return { groups: groups.filter(({ term }) => term.termType === 'NamedNode'), complete };
}
