import { useState } from 'preact/hooks';
import { isMeasure } from '../../column-text.ts';
import { useHasIndex, useQuery } from '../client/use-loading.ts';
import {
  AnyWithDocument,
  BoxHeadDocument,
  type FacetFragment as Facet,
  MeasureRangesDocument,
} from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { chainText } from '../text/format.ts';
import { asPlainMeasure, measureOf, measureTitle, where } from '../text/measures.ts';
import { RangePicker } from './range-picker.tsx';
import { useTicks } from './use-ticks.ts';
import { BARS, type RangeBox } from './use-value-box.ts';

/** The bars of a measure, and the fields of a range of it. */
export function MeasureBox({ measure, name, heading = name }: { measure: string; name: string; heading?: string }) {
  const { place } = useNavigation();
  const ranges = useQuery(MeasureRangesDocument, { ...place, measure, buckets: BARS });
  const rangeList = ranges.data?.place.ranges ?? [];
  const ticks = useTicks(rangeList, 'None of these items is in that range.');
  const box: RangeBox = { ...ticks, ranges, rangeList, selectTest: (test) => ticks.selectRange(where(measure, test)) };
  return (
    <section class="measure-box" aria-label={name}>
      <div class="box-actions">
        <h4>{heading}</h4>
        {ticks.hasTicks && (
          <button type="button" title="Takes this range out of the query" onClick={ticks.clear}>
            Any number
          </button>
        )}
      </div>
      <RangePicker box={box} quantity="number" />
    </section>
  );
}

export interface HowMany {
  readonly measure: string;
  readonly isOpen: boolean;
  /** Set if it is closed, and some item may have several values. */
  readonly open: (() => void) | undefined;
}

/** The filter on the number of a chain's values. It is open by itself while the query has it. */
export function useHowMany({ lisql, kind }: Facet): HowMany {
  const { place } = useNavigation();
  const hasIndex = useHasIndex();
  const [isAsked, setAsked] = useState(false);
  const measure = measureOf('count', lisql);
  const isOpen = isAsked || place.lisql.includes(where(measure, ''));
  const isClosed = !isOpen && kind !== 'CLOSURE';
  // Finding out would cost an endpoint as much as the bars do, so there every box offers it.
  const several = useQuery(
    AnyWithDocument,
    isClosed && hasIndex ? { ...place, feature: where(measure, '> 1') } : undefined,
  );
  const isOffered = isClosed && (!hasIndex || Boolean(several.data?.place.feature));
  return { measure, isOpen, open: isOffered ? () => setAsked(true) : undefined };
}

/** A box for each calculated column. A count has its own, under its property. */
export function CalculatedBoxes() {
  const { columns = [] } = useNavigation().address;
  const measures = columns.filter((column) => isMeasure(column) && asPlainMeasure(column)?.statistic !== 'count');
  if (measures.length === 0) return null;
  return (
    <div class="facet-group">
      <h3 class="eyebrow">Calculated</h3>
      {measures.map((measure) => (
        <CalculatedBox key={measure} measure={measure} />
      ))}
    </div>
  );
}

function CalculatedBox({ measure }: { measure: string }) {
  const { place } = useNavigation();
  const plain = asPlainMeasure(measure);
  const via = useQuery(BoxHeadDocument, plain && { ...place, chain: plain.chain }).data?.place.box?.via;
  return (
    <div class="box chain open">
      <MeasureBox measure={measure} name={plain && via ? measureTitle(plain.statistic, chainText(via)) : measure} />
    </div>
  );
}
