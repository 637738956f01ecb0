import { Fragment } from 'preact';
import { Loaded, Problem } from '../controls/loaded.tsx';
import { pointing, useStateFor } from '../controls/state.ts';
import { useHighlight } from '../shell/highlight.ts';
import { classes, counted, rangeText } from '../text/format.ts';
import type { Quantity } from '../text/vocabulary.ts';
import { type Bar, barsOf } from './histogram.ts';
import { readRange, type TypedRange } from './range-input.ts';
import type { RangeBox } from './use-value-box.ts';

export function RangePicker({ box, quantity }: { box: RangeBox; quantity: Quantity }) {
  const bars = barsOf(box.rangeList, quantity);
  return (
    <Loaded from={box.ranges}>
      {() => (
        <>
          {bars.length > 1 && <Histogram box={box} bars={bars} />}
          <RangeFields box={box} quantity={quantity} />
        </>
      )}
    </Loaded>
  );
}

const barText = ({ range }: Bar) => `${rangeText(range.label)}: ${counted(range.count, 'item')}`;

/** An open end has no bound, and is named by its bar. */
const axisText = (bound: string | undefined, range: Bar['range'] | undefined) => rangeText(bound ?? range?.label ?? '');

function Histogram({ box, bars }: { box: RangeBox; bars: readonly Bar[] }) {
  const { feature, setFeature } = useHighlight();
  const pointed = bars.find(({ range }) => range.lisql === feature);
  const first = bars[0]?.range;
  const last = bars.at(-1)?.range;
  const hasSelection = bars.some(({ isSelected }) => isSelected);
  return (
    <figure class="histogram">
      <div class="bars">
        {bars.map((bar) => (
          <Fragment key={bar.range.lisql}>
            {bar.gapBefore > 0 && <span class="gap" style={{ flexGrow: bar.gapBefore }} />}
            <button
              type="button"
              class={classes({ bar: true, 'passed-over': hasSelection && !bar.isSelected })}
              style={{ '--share': bar.height }}
              aria-label={barText(bar)}
              aria-pressed={bar.range.ticked}
              onClick={() => (bar.range.ticked ? box.toggle(bar.range) : box.selectRange(bar.range.lisql))}
              {...pointing(bar.range.lisql, setFeature)}
            />
          </Fragment>
        ))}
      </div>
      <figcaption class="note">
        {pointed ? (
          <strong>{barText(pointed)}</strong>
        ) : (
          <>
            <span>{axisText(first?.bounds?.from?.replace(/-01-01$/, ''), first)}</span>
            <span>{axisText(last?.bounds?.to?.replace(/-12-31$/, ''), last)}</span>
          </>
        )}
      </figcaption>
    </figure>
  );
}

const PLACEHOLDERS: Record<Quantity, string> = { number: 'number', time: 'year or date' };

function RangeFields({ box, quantity }: { box: RangeBox; quantity: Quantity }) {
  const bounds = box.rangeList.find(({ ticked }) => ticked)?.bounds;
  const current: TypedRange = { from: bounds?.from ?? '', to: bounds?.to ?? '' };
  const [typed, setTyped] = useStateFor(current, current);
  const [problem, setProblem] = useStateFor(typed, '');

  const apply = (event: Event) => {
    event.preventDefault();
    const reading = readRange(typed, quantity);
    if (reading.kind === 'problem') setProblem(reading.message);
    else if (reading.kind === 'test') box.selectTest(reading.lisql);
    else if (box.hasTicks) box.clear();
  };
  const field = (label: string, end: keyof TypedRange) => (
    <label>
      {label}
      <input
        type="text"
        autocomplete="off"
        placeholder={PLACEHOLDERS[quantity]}
        value={typed[end]}
        onInput={(event) => setTyped({ ...typed, [end]: event.currentTarget.value })}
      />
    </label>
  );
  return (
    <form class="range" onSubmit={apply}>
      {field('From', 'from')}
      {field('To', 'to')}
      <button type="submit">Apply</button>
      <Problem text={problem} />
    </form>
  );
}
