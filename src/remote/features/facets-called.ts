import type { Counted } from '../../graph/answers.ts';
import type { Selection } from '../../graph/questions.ts';
import { along } from '../../lisql/chain.ts';
import { type FacetKind, facetOf } from '../../lisql/facets.ts';
import { and } from '../../lisql/tree.ts';
import { iri, termOfKey } from '../../rdf/terms.ts';
import { ifInTime } from '../bounds.ts';
import { countOf } from '../items/counts.ts';
import { knownItems } from '../items/known-items.ts';
import { hasItems } from '../items/safety.ts';
import { calledExactly } from '../look-up.ts';
import type { Session } from '../transport/session.ts';
import { askFacets } from './facet-counts.ts';

/** Of the things that have the sought name, this many are tried as a class or a property. */
const MAX_TRIED_NAMES = 10;

/** The classes or properties that a sample missed: by their whole name, or else by a search if there is time. */
export async function facetsCalled(
  session: Session,
  selection: Selection,
  kind: FacetKind,
  search: string,
): Promise<readonly Counted[]> {
  const found = await ifInTime(facetsCalledExactly(session, selection, kind, search));
  if (found?.length) return found;
  return (await ifInTime(askFacets(session, { selection, by: kind, search })))?.groups ?? [];
}

async function facetsCalledExactly(
  session: Session,
  { items, chain = [] }: Selection,
  kind: FacetKind,
  search: string,
): Promise<Counted[]> {
  const { keys } = await knownItems(session, { items: calledExactly(session, search), isSample: true });
  const called = keys.map(termOfKey).filter(({ termType }) => termType === 'NamedNode');
  const { namespace } = session.source.options;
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
