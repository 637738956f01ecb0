import { useState } from 'preact/hooks';
import { request } from '../client/request.ts';
import { type Loading, useLoading } from '../client/use-loading.ts';
import { type ListSize, useListSize, useSettled, useStateFor } from '../controls/state.ts';
import {
  ContinuationsDocument,
  type FacetFragment as Facet,
  type FacetListFragment,
  type FeatureKind,
  FirstStepsDocument,
} from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';

const FIRST_CHAINS = 40;
const KINDS: FeatureKind[] = ['PROPERTY', 'INVERSE'];

/** A walk along properties, from the items on. */
export interface Chains {
  /** The chain that the listed ones go on from, if any. */
  readonly through: Facet | undefined;
  readonly chains: Loading<FacetListFragment | undefined>;
  readonly size: ListSize;
  readonly findText: string;
  setFindText(text: string): void;
  enter(chain: Facet): void;
  leave(): void;
}

export function useChains(): Chains {
  const { place } = useNavigation();
  const [trail, setTrail] = useState<readonly Facet[]>([]);
  const through = trail.at(-1);
  const [findText, setFindText] = useStateFor(through?.lisql, '');
  const settled = useSettled(findText.trim());
  const size = useListSize(FIRST_CHAINS);
  const variables = { ...place, kinds: KINDS, search: (findText && settled) || undefined, first: size.size };
  const chains = useLoading({ variables, chain: through?.lisql }, async ({ chain }, asking) => {
    if (chain === undefined) return (await request(FirstStepsDocument, variables, asking)).place.facets ?? undefined;
    return (await request(ContinuationsDocument, { ...variables, chain }, asking)).place.box?.facets ?? undefined;
  });
  return {
    through,
    chains,
    size,
    findText,
    setFindText,
    enter: (chain) => setTrail([...trail, chain]),
    leave: () => setTrail(trail.slice(0, -1)),
  };
}
