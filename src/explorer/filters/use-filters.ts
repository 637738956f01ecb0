import { type Loading, useQuery } from '../client/use-loading.ts';
import { type ListSize, useListSize } from '../controls/state.ts';
import {
  type FacetFragment as Facet,
  type FacetListFragment,
  FiltersDocument,
  type FiltersQuery,
  HierarchiesDocument,
} from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { stemOf } from '../text/lisql.ts';
import { isSchemaTerm, RDF_TYPE } from '../text/vocabulary.ts';
import { alphabetical, type NamedFacet, named } from './facets.ts';

const FIRST_FACETS = 30;

export interface FacetGroup {
  readonly title: string;
  readonly facets: readonly NamedFacet[];
}

export interface Filters {
  readonly groups: readonly FacetGroup[];
  /** The open boxes that belong under none of the listed facets. */
  readonly strayBoxes: readonly string[];
  readonly hasMore: boolean;
  readonly isComplete: boolean;
}

type List = FacetListFragment | null | undefined;

export function useFilters(): { filters: Loading<Filters>; hierarchies: Loading<unknown>; size: ListSize } {
  const { place, address } = useNavigation();
  const size = useListSize(FIRST_FACETS);
  const main = useQuery(FiltersDocument, { ...place, first: size.size });
  // Finding the hierarchies can take an endpoint long, and the other filters need not wait for it.
  const hierarchies = useQuery(HierarchiesDocument, place);
  if (!main.data) return { filters: { ...main, data: undefined }, hierarchies, size };

  const { variables, classes, properties, inverses } = main.data.place;
  const lists = [classes, properties, inverses];
  const all = lists.flatMap((list) => list?.nodes ?? []);
  const hidesSchema = size.size === FIRST_FACETS && all.some(({ term }) => !isSchemaTerm(term));
  const shown = (list: List) => list?.nodes.filter(({ term }) => !(hidesSchema && isSchemaTerm(term))) ?? [];
  const groups = [
    { title: 'The same as', facets: named(shown(variables)) },
    { title: 'Kinds', facets: named([...sharedKinds(main.data.place, place.lisql), ...shown(classes)]) },
    { title: 'Properties', facets: alphabetical(shown(properties)) },
    { title: 'Links from other things', facets: alphabetical(shown(inverses)) },
    { title: 'Hierarchies', facets: alphabetical(shown(hierarchies.data?.place.facets)) },
  ].filter(({ facets }) => facets.length > 0);

  const listed = groups.flatMap(({ facets }) => facets);
  const data = {
    groups,
    strayBoxes: address.boxes.filter((box) => !listed.some(({ lisql }) => startsWithChain(box, lisql))),
    hasMore: lists.some((list) => list?.pageInfo.hasNextPage) || (hidesSchema && all.some(isWorthAskingFor)),
    isComplete: lists.every((list) => list?.complete),
  };
  return { filters: { ...main, data }, hierarchies, size };
}

/** The list of kinds already offers what `rdf:type` would. */
const isWorthAskingFor = ({ term }: Facet) => isSchemaTerm(term) && term?.value !== RDF_TYPE;

/** What all the items are, most specifically, unless the query says so itself. */
function sharedKinds({ allClasses, items }: FiltersQuery['place'], query: string): Facet[] {
  const specific = items?.nodes[0]?.types?.map(({ value }) => value) ?? [];
  const isStated = ({ lisql }: Facet) => `${query.replaceAll(')', ' ')} `.includes(`${lisql} `);
  return (
    allClasses?.nodes.filter((kind) => kind.shared && specific.includes(kind.term?.value ?? '') && !isStated(kind)) ??
    []
  );
}

/** Whether a chain is another, or goes on from it. */
export function startsWithChain(chain: string, start: string): boolean {
  return start.endsWith('?') && chain.startsWith(stemOf(start));
}
