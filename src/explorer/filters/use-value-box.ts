import { useState } from 'preact/hooks';
import { type Loading, useQuery } from '../client/use-loading.ts';
import { type ListSize, useListSize, useSettled } from '../controls/state.ts';
import {
  BoxRangesDocument,
  BoxValuesDocument,
  type BoxValuesQuery,
  type FacetFragment as Facet,
  type RangeFragment as Range,
  SharedValuesDocument,
  type TransformationInput,
  type ValueListFragment,
} from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { chainText } from '../text/format.ts';
import { endingIn, OWN_NUMBER } from '../text/lisql.ts';
import { type Quantity, quantityAmong } from '../text/vocabulary.ts';

const FIRST_VALUES = 6;
const BARS = 16;

export type Value = ValueListFragment['nodes'][number];
type ValueList = NonNullable<BoxValuesQuery['place']['box']>['values'];

export interface ValueBox {
  readonly values: Loading<BoxValuesQuery>;
  readonly list: ValueList | undefined;
  readonly size: ListSize;
  readonly findText: string;
  readonly isFinding: boolean;
  /** Set if the values are numbers or times. */
  readonly quantity: Quantity | undefined;
  readonly ranges: Loading<unknown>;
  readonly rangeList: readonly Range[];
  /** While anything is ticked, the counts are for the place without the ticks. */
  readonly hasTicks: boolean;
  /** Whether some item is left without the value. */
  canLeaveOut(value: Value): boolean;
  setFindText(text: string): void;
  toggle(feature: Pick<Value, 'lisql' | 'ticked'>): void;
  /** Puts a range, given as a feature, in the place of all that is ticked. */
  selectRange(feature: string): void;
  selectTest(test: string): void;
  clear(): void;
}

export function useValueBox(facet: Facet): ValueBox {
  const { place, change } = useNavigation();
  const chain = facet.lisql;
  const [findText, setFindText] = useState('');
  const search = useSettled(findText.trim()) || undefined;
  const size = useListSize(FIRST_VALUES);
  const isTree = facet.kind === 'CLOSURE' && !search;
  const variables = { ...place, chain, isTree, search, first: size.size };
  const values = useQuery(BoxValuesDocument, variables);
  const list = values.data?.place.box?.values;

  const seen = useQuantity(list?.nodes ?? []);
  const ranges = useQuery(BoxRangesDocument, seen && { ...place, chain, buckets: BARS });
  const rangeList = ranges.data?.place.box?.ranges ?? [];
  // The bars decide how numbers that are stored as text are read, and whether there are enough of them to count.
  const isSpelled = rangeList.some(({ lisql }) => lisql.includes(OWN_NUMBER));
  const hasNoBars = ranges.data !== undefined && rangeList.length === 0;
  const typed = hasNoBars ? undefined : seen;
  const quantity = isSpelled ? 'number' : typed;
  // Each step must leave items, so the ticks that have none are taken out first.
  const ticked = [...(list?.nodes ?? []), ...rangeList]
    .filter((feature) => feature.ticked)
    .sort((a, b) => a.count.value - b.count.value)
    .map(({ lisql }) => lisql);
  // The list is counted as if nothing were ticked, and so cannot tell which values all the ticked items have.
  const amongTicked = useQuery(SharedValuesDocument, ticked.length > 0 ? variables : undefined);
  const mayBeShared = amongTicked.data?.place.box?.values?.nodes.filter(({ shared }) => shared !== false);
  const canLeaveOut = (value: Value) =>
    mayBeShared ? !mayBeShared.some(({ lisql }) => lisql === value.lisql) : value.shared === false && !value.ticked;
  const unticking = (features: string[]) => features.map((feature) => ({ kind: 'UNTICK', feature }) as const);

  const take = (steps: TransformationInput[], ifEmpty?: string) => change({ steps, keepsView: true, ifEmpty });
  const selectRange = (feature: string) =>
    take(
      [...unticking(ticked), { kind: 'TICK', feature }],
      `None of these items has its ${chainText(facet.via)} in that range.`,
    );

  return {
    values: { ...values, isLoading: values.isLoading || amongTicked.isLoading },
    list,
    size,
    findText,
    isFinding: search !== undefined,
    quantity,
    ranges,
    rangeList,
    hasTicks: ticked.length > 0,
    canLeaveOut,
    setFindText,
    toggle: ({ lisql, ticked: isTicked }) => take([{ kind: isTicked ? 'UNTICK' : 'TICK', feature: lisql }]),
    selectRange,
    selectTest: (test) => selectRange(endingIn(chain, isSpelled ? OWN_NUMBER + test : test)),
    clear: () => take(unticking(ticked)),
  };
}

/** Remembered, so that the range fields stay while a search in the box finds nothing. */
function useQuantity(values: readonly Value[]): Quantity | undefined {
  const [remembered, remember] = useState<Quantity | undefined>(undefined);
  const seen = quantityAmong(values.map(({ term }) => term));
  if (seen && !remembered) remember(seen);
  return remembered ?? seen;
}
