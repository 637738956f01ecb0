import { useContext } from 'preact/hooks';
import { type Asking, request } from '../client/request.ts';
import {
  type Circumstances,
  CircumstancesContext,
  type Loading,
  useHasIndex,
  useLoading,
} from '../client/use-loading.ts';
import { named } from '../filters/facets.ts';
import {
  ContentsDocument,
  type AmountFragment as Count,
  type EntriesFragment,
  ExamplesDocument,
  KindsByPropertyDocument,
  type NamedFragment as Term,
} from '../operations.generated.ts';
import { toldApart } from '../text/apart.ts';
import {
  isHolderKind,
  isInstanceOf,
  isOntologyKind,
  isPlumbingKind,
  isPlumbingProperty,
  isPrincipalKind,
  isSchemaTerm,
} from '../text/plumbing.ts';
import { TYPE_CHAIN } from '../text/vocabulary.ts';
import { MAIN_KINDS, prominentKinds } from './main-kinds.ts';

const LISTED_ENTRIES = 300;
const EXAMPLES = 3;

/** A class or a property, with the number of nodes that have it. */
export type Entry = EntriesFragment['nodes'][number];

export interface Contents {
  readonly nodes: Count | undefined;
  /** The nodes that have a type. */
  readonly things: Count | undefined;
  readonly kindCount: Count;
  readonly propertyCount: Count;
  readonly mainKinds: readonly Entry[];
  readonly otherKinds: readonly Entry[];
  readonly properties: readonly Entry[];
  readonly plumbing: readonly Entry[];
}

export const useContents = (): Loading<Contents> => useLoading(useContext(CircumstancesContext), loadContents);

async function loadContents({ hasIndex }: Circumstances, asking: Asking): Promise<Contents> {
  const { place } = await request(ContentsDocument, { first: LISTED_ENTRIES, typeChain: TYPE_CHAIN }, asking);
  const allProperties = withTwinsApart(place.properties?.nodes ?? []);
  const classes = withTwinsApart(place.classes?.nodes ?? []);
  const instanceOf = allProperties.find(({ term }) => isInstanceOf(term));
  const kinds = subjectKindsOf(classes);
  // With `--type-property`, the classes are those values already.
  const hasOwnKinds = kinds.some(({ term }) => term?.value.includes('/entity/'));
  const byProperty = instanceOf && !hasOwnKinds ? await kindsBy(instanceOf, asking) : [];
  // A class that nothing is stated to belong to is an abstraction, such as "spatial thing", and tells a newcomer little.
  const stated = new Set(place.typed?.values?.nodes.map(({ term }) => term?.value));
  const concrete = preferring(kinds, ({ term }) => stated.has(term?.value));
  const candidates = preferring(concrete, ({ term }) => !isHolderKind(term));
  // Ranking would cost an endpoint a request for each kind.
  const ranked = hasIndex ? await prominentKinds(candidates, asking) : principalFirst(candidates);
  const mainKinds = [...byProperty, ...ranked].slice(0, MAIN_KINDS);
  const properties = preferring(allProperties, (property) => !isPlumbingProperty(property));
  const ownProperties = allProperties.filter(({ term }) => !isSchemaTerm(term));
  return {
    nodes: place.count ?? undefined,
    things: place.typed?.count,
    kindCount: { value: byProperty.length + kinds.length, exact: isComplete(place.classes) },
    propertyCount: { value: ownProperties.length, exact: isComplete(place.properties) },
    mainKinds,
    otherKinds: [...byProperty, ...kinds].filter((kind) => !mainKinds.includes(kind)),
    properties,
    plumbing: [...classes, ...allProperties].filter((entry) => !kinds.includes(entry) && !properties.includes(entry)),
  };
}

/** Those that pass the test, or all if none does. */
function preferring(entries: readonly Entry[], test: (entry: Entry) => boolean): readonly Entry[] {
  return entries.some(test) ? entries.filter(test) : entries;
}

/** Without the schema's own classes, unless the data is an ontology: one that has more classes than members of any. */
function subjectKindsOf(classes: readonly Entry[]): Entry[] {
  const isOrdinary = ({ term }: Entry) => !isPlumbingKind(term) || isPrincipalKind(term);
  const largest = classes.find((kind) => isOrdinary(kind) || isOntologyKind(kind.term));
  const isOntology = isOntologyKind(largest?.term);
  return classes.filter((kind) => isOrdinary(kind) || (isOntology && isOntologyKind(kind.term)));
}

const principalFirst = (kinds: readonly Entry[]) =>
  kinds.toSorted((a, b) => Number(isPrincipalKind(b.term)) - Number(isPrincipalKind(a.term)));

async function kindsBy({ lisql }: Entry, asking: Asking): Promise<Entry[]> {
  const { place } = await request(KindsByPropertyDocument, { chain: lisql, first: LISTED_ENTRIES }, asking);
  return place.feature?.values?.nodes ?? [];
}

const withTwinsApart = (entries: readonly Entry[]): Entry[] =>
  named(entries).map((entry) => ({ ...entry, label: entry.name }));

type List = EntriesFragment | null | undefined;

const isComplete = (list: List) => list?.complete === true && !list.pageInfo.hasNextPage;

export type Example = Term & { readonly image?: string | null };

/** A few members of a class. The most linked are the best known, but only an index finds them cheaply. */
export function useExamples({ lisql }: Entry): Loading<Example[]> {
  const hasIndex = useHasIndex();
  return useLoading(lisql, async (_, asking) => {
    const orderBy = hasIndex ? 'RELEVANCE' : undefined;
    const { place } = await request(ExamplesDocument, { lisql, first: EXAMPLES, orderBy }, asking);
    return toldApart(place.items?.nodes ?? []);
  });
}
