import { useState } from 'preact/hooks';
import { type Loading, useHasIndex, useQuery } from '../client/use-loading.ts';
import { type ListSize, useListSize } from '../controls/state.ts';
import { useDefaults, useOpenBoxes } from '../defaults/use-defaults.tsx';
import {
  type FacetFragment as Facet,
  type FacetListFragment,
  FiltersDocument,
  type FiltersQuery,
  HierarchiesDocument,
} from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { stemOf } from '../text/lisql.ts';
import { isPlumbingKind, isPlumbingProperty } from '../text/plumbing.ts';
import { alphabetical, type NamedFacet, named } from './facets.ts';

const FIRST_FACETS = 40;

export interface FacetGroup {
  readonly title: string;
  readonly facets: readonly NamedFacet[];
}

export interface Filters {
  /** The most telling chains, which stand first whether their boxes are open or not. Some are not among the facets. */
  readonly leading: readonly { readonly chain: string; readonly facet: NamedFacet | undefined }[];
  readonly groups: readonly FacetGroup[];
  /** Folded away. */
  readonly plumbing: readonly NamedFacet[];
  /** The open boxes that belong under none of the listed facets. */
  readonly strayBoxes: readonly string[];
  readonly hasMore: boolean;
  readonly isComplete: boolean;
}

export interface FilterList {
  readonly filters: Loading<Filters>;
  readonly hierarchies: Loading<unknown>;
  readonly size: ListSize;
  /** Set while links from other things and hierarchies are left out. It asks for them. */
  readonly lookBack: (() => void) | undefined;
}

type List = FacetListFragment | null | undefined;

export function useFilters(): FilterList {
  const { place } = useNavigation();
  const defaults = useDefaults();
  const boxes = useOpenBoxes();
  const size = useListSize(FIRST_FACETS);
  // A part lacks the triples that point to its items. Finding them makes an endpoint search its whole graph, so they
  // are loaded only when the visitor asks.
  const [isAskedBack, setAskedBack] = useState(false);
  const looksBack = useHasIndex() || isAskedBack;
  const main = useQuery(FiltersDocument, { ...place, first: size.size, looksBack });
  // Finding the hierarchies can take an endpoint long, and the other filters need not wait for it.
  const hierarchies = useQuery(HierarchiesDocument, looksBack ? place : undefined);
  const listOf = (data: Filters | undefined) => ({
    filters: { ...main, data, isLoading: main.isLoading || defaults.isLoading },
    hierarchies,
    size,
    lookBack: looksBack ? undefined : () => setAskedBack(true),
  });
  if (!main.data || !defaults.data) return listOf(undefined);

  const { variables, classes, properties, inverses } = main.data.place;
  const nodesOf = (list: List) => list?.nodes ?? [];
  const everything = [
    { title: 'The same as', facets: named(nodesOf(variables)) },
    { title: 'Kinds', facets: named([...sharedKinds(main.data.place, place.lisql), ...nodesOf(classes)]) },
    { title: 'Properties', facets: alphabetical(nodesOf(properties)) },
    { title: 'Links from other things', facets: alphabetical(nodesOf(inverses)) },
    { title: 'Hierarchies', facets: alphabetical(nodesOf(hierarchies.data?.place.facets)) },
  ];
  const all = everything.flatMap(({ facets }) => facets);
  const leadingChains = defaults.data.boxes;
  const others = all.filter(({ lisql }) => !leadingChains.includes(lisql));
  const groups = everything
    .map(({ title, facets }) => ({
      title,
      facets: facets.filter((facet) => others.includes(facet) && !isPlumbing(facet)),
    }))
    .filter(({ facets }) => facets.length > 0);
  const starts = [...leadingChains, ...all.map(({ lisql }) => lisql)];
  const lists = [classes, properties, ...(inverses === undefined ? [] : [inverses])];
  return listOf({
    leading: leadingChains.map((chain) => ({ chain, facet: all.find(({ lisql }) => lisql === chain) })),
    groups,
    plumbing: others.filter(isPlumbing),
    strayBoxes: boxes.filter((box) => !starts.some((start) => startsWithChain(box, start))),
    hasMore: lists.some((list) => list?.pageInfo.hasNextPage),
    isComplete: lists.every((list) => list?.complete),
  });
}

function isPlumbing(facet: Facet): boolean {
  if (facet.kind === 'PROPERTY' || facet.kind === 'CLOSURE') return isPlumbingProperty(facet);
  // "Title of" is the way from a title to its work, and so only the schema's own links are folded.
  return isPlumbingKind(facet.term) && (facet.kind === 'CLASS' || isPlumbingProperty(facet));
}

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
