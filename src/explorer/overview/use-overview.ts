import { useContext } from 'preact/hooks';
import { type Asking, request } from '../client/request.ts';
import { type Circumstances, CircumstancesContext, type Loading, useLoading } from '../client/use-loading.ts';
import {
  ContentsDocument,
  type AmountFragment as Count,
  type EntriesFragment,
  ExamplesDocument,
  type NamedFragment as Term,
} from '../operations.generated.ts';
import { isSchemaTerm } from '../text/plumbing.ts';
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
  readonly schema: readonly Entry[];
}

export const useContents = (): Loading<Contents> => useLoading(useContext(CircumstancesContext), loadContents);

async function loadContents({ hasIndex }: Circumstances, asking: Asking): Promise<Contents> {
  const { place } = await request(ContentsDocument, { first: LISTED_ENTRIES, typeChain: TYPE_CHAIN }, asking);
  const entries = [...(place.classes?.nodes ?? []), ...(place.properties?.nodes ?? [])];
  const kinds = withoutSchema(place.classes);
  const properties = withoutSchema(place.properties);
  // A class that nothing is stated to belong to is an abstraction, such as "spatial thing", and tells a newcomer little.
  const stated = new Set(place.typed?.values?.nodes.map(({ term }) => term?.value));
  const concrete = kinds.filter(({ term }) => stated.has(term?.value));
  const candidates = concrete.length > 0 ? concrete : kinds;
  // Ranking would cost an endpoint a request for each kind.
  const mainKinds = hasIndex ? await prominentKinds(candidates, asking) : candidates.slice(0, MAIN_KINDS);
  return {
    nodes: place.count ?? undefined,
    things: place.typed?.count,
    kindCount: { value: kinds.length, exact: isWhole(place.classes) },
    propertyCount: { value: properties.length, exact: isWhole(place.properties) },
    mainKinds,
    otherKinds: kinds.filter((kind) => !mainKinds.includes(kind)),
    properties,
    schema: entries.filter(({ term }) => isSchemaTerm(term)),
  };
}

type List = EntriesFragment | null | undefined;

const withoutSchema = (list: List) => list?.nodes.filter(({ term }) => !isSchemaTerm(term)) ?? [];

const isWhole = (list: List) => list?.complete === true && !list.pageInfo.hasNextPage;

export type Example = Term & { readonly image?: string | null };

/** A few members of a class. The most linked are the best known, but only an index finds them cheaply. */
export function useExamples({ lisql }: Entry): Loading<Example[]> {
  const { hasIndex } = useContext(CircumstancesContext);
  return useLoading(lisql, async (_, asking) => {
    const orderBy = hasIndex ? 'RELEVANCE' : undefined;
    const { place } = await request(ExamplesDocument, { lisql, first: EXAMPLES, orderBy }, asking);
    return place.items?.nodes ?? [];
  });
}
