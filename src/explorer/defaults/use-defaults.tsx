import { type ComponentChildren, createContext } from 'preact';
import { useContext, useRef } from 'preact/hooks';
import type { Place } from '../address/address.ts';
import { withoutRetry } from '../client/provisional.ts';
import { type Asking, request } from '../client/request.ts';
import { freshData, type Loading, useHasIndex, useLoading } from '../client/use-loading.ts';
import { SampleDocument } from '../operations.generated.ts';
import { type Navigation, NavigationContext, useNavigation } from '../shell/navigation.ts';
import { countedSpreads, descriptionChainOf, sampledSpreads } from './spreads.ts';
import { type Choice, mostTelling } from './telling.ts';

const SAMPLED_ITEMS = 40;
/** Without an index, each open box may cost the endpoint a query at every click. */
const MOST_BOXES = { indexed: 4, remote: 3 };
/** The terms of an ontology have little else to tell them apart than their definitions. */
const MOST_COLUMNS_BESIDE_PROSE = 2;

/** What a list shows until the visitor chooses otherwise. */
export interface Defaults extends Choice {
  /** The share of the items that have a picture. */
  readonly pictured: number;
}

const NO_DEFAULTS: Defaults = { boxes: [], columns: [], pictured: 0 };

const DefaultsContext = createContext<Loading<Defaults>>({
  data: NO_DEFAULTS,
  error: undefined,
  isLoading: false,
  retry() {},
});

export const useDefaults = (): Loading<Defaults> => useContext(DefaultsContext);

export function useOpenBoxes(): readonly string[] {
  const suggested = freshData(useDefaults())?.boxes ?? [];
  return useNavigation().address.boxes ?? suggested;
}

/**
 * Chooses the defaults of the place on show. A filter must not change them, or its box would close under the pointer. So they
 * are those of the query's first class. A query without one writes its open boxes into the address at its first change, and
 * keeps the defaults that it had.
 */
export function WithDefaults({ children }: { children: ComponentChildren }) {
  const navigation = useNavigation();
  const { place, address } = navigation;
  const firstClass = place.focus === 0 ? /^a \S+(?= and |$)/.exec(place.lisql)?.[0] : undefined;
  const before = useRef({ basis: place, boxes: NO_DEFAULTS.boxes });
  const isSameList = address.boxes?.some((box) => before.current.boxes.includes(box));
  const ownBasis = isSameList ? before.current.basis : place;
  const basis = firstClass ? { lisql: firstClass, focus: 0 } : ownBasis;

  const hasIndex = useHasIndex();
  // A list is of use without defaults, and its own widgets report what is wrong with the place.
  const defaults = useLoading(basis, (_, asking) =>
    loadDefaults(basis, hasIndex, withoutRetry(asking)).catch(() => NO_DEFAULTS),
  );
  const boxes = address.boxes ?? freshData(defaults)?.boxes;
  before.current = { basis, boxes: boxes ?? [] };

  const keepingBoxes: Navigation = {
    ...navigation,
    change: (change) => navigation.change({ boxes, ...change }),
    narrow: (feature, options) => navigation.narrow(feature, { boxes, ...options }),
  };
  return (
    <NavigationContext.Provider value={firstClass || !boxes?.length ? navigation : keepingBoxes}>
      <DefaultsContext.Provider value={defaults}>{children}</DefaultsContext.Provider>
    </NavigationContext.Provider>
  );
}

async function loadDefaults(place: Place, hasIndex: boolean, asking: Asking): Promise<Defaults> {
  // Neighbours in the default order are often alike, such as the works of one painter. Neighbours by name are not.
  const orderBy = hasIndex ? 'VALUE' : undefined;
  const { count, items } = (await request(SampleDocument, { ...place, items: SAMPLED_ITEMS, orderBy }, asking)).place;
  const sample = items?.nodes ?? [];
  const total = count?.value ?? sample.length;
  const sampled = sampledSpreads(sample);
  const choice = hasIndex
    ? mostTelling(await countedSpreads(place, total, sampled, asking), total, MOST_BOXES.indexed)
    : mostTelling(sampled, total, MOST_BOXES.remote);
  const description = choice.columns.length <= MOST_COLUMNS_BESIDE_PROSE ? descriptionChainOf(sample) : undefined;
  const columns = description ? [...new Set([...choice.columns, description])] : choice.columns;
  return { ...choice, columns, pictured: sample.filter(({ image }) => image).length / Math.max(1, sample.length) };
}
