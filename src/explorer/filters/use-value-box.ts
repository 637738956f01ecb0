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
  type ValueListFragment,
} from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { chainText } from '../text/format.ts';
import { endingIn, OWN_NUMBER } from '../text/lisql.ts';
import { type Quantity, quantityAmong } from '../text/vocabulary.ts';
import { type Ticks, useTicks } from './use-ticks.ts';

const FIRST_VALUES = 6;
export const BARS = 16;

export type Value = ValueListFragment['nodes'][number];
type ValueList = NonNullable<BoxValuesQuery['place']['box']>['values'];

/** What a histogram and the fields of a range need of their box. */
export interface RangeBox extends Ticks {
  readonly ranges: Loading<unknown>;
  readonly rangeList: readonly Range[];
  selectTest(test: string): void;
}

export interface ValueBox extends RangeBox {
  readonly values: Loading<BoxValuesQuery>;
  readonly list: ValueList | undefined;
  readonly size: ListSize;
  readonly findText: string;
  readonly isFinding: boolean;
  /** Set if the values are numbers or times. */
  readonly quantity: Quantity | undefined;
  /** Whether some item is left without the value. */
  canLeaveOut(value: Value): boolean;
  setFindText(text: string): void;
}

export function useValueBox(facet: Facet): ValueBox {
  const { place } = useNavigation();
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
  const ticks = useTicks(
    [...(list?.nodes ?? []), ...rangeList],
    `None of these items has its ${chainText(facet.via)} in that range.`,
  );
  // The list is counted as if nothing were ticked, and so cannot tell which values all the ticked items have.
  const amongTicked = useQuery(SharedValuesDocument, ticks.hasTicks ? variables : undefined);
  const mayBeShared = amongTicked.data?.place.box?.values?.nodes.filter(({ shared }) => shared !== false);
  const canLeaveOut = (value: Value) =>
    mayBeShared ? !mayBeShared.some(({ lisql }) => lisql === value.lisql) : value.shared === false && !value.ticked;

  return {
    values: { ...values, isLoading: values.isLoading || amongTicked.isLoading },
    list,
    size,
    findText,
    isFinding: search !== undefined,
    quantity,
    ranges,
    rangeList,
    ...ticks,
    canLeaveOut,
    setFindText,
    selectTest: (test) => ticks.selectRange(endingIn(chain, isSpelled ? OWN_NUMBER + test : test)),
  };
}

/** Remembered, so that the range fields stay while a search in the box finds nothing. */
function useQuantity(values: readonly Value[]): Quantity | undefined {
  const [remembered, remember] = useState<Quantity | undefined>(undefined);
  const seen = quantityAmong(values.map(({ term }) => term));
  if (seen && !remembered) remember(seen);
  return remembered ?? seen;
}
