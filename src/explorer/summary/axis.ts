import { spanOf } from '../filters/histogram.ts';
import { type Span, spanOfTime } from '../filters/range-input.ts';
import type { GroupFragment } from '../operations.generated.ts';
import { withGroupedDigits } from '../text/format.ts';
import { isYear, type Quantity, quantityOf } from '../text/vocabulary.ts';
import type { Extent } from './figures.ts';

/** Where a group lies among numbers, or among times in milliseconds. An open end is infinite. */
export interface Position extends Span {
  readonly quantity: Quantity;
}

export interface Tick {
  readonly text: string;
  /** As a share of the axis. */
  readonly at: number;
}

export interface Axis {
  /** One for each position, in their order. */
  readonly extents: readonly Extent[];
  /** Empty for less than a few years, which have no round marks. */
  readonly ticks: readonly Tick[];
}

const DAY_OR_COARSER = /^-?\d{4,}(?:-\d\d(?:-\d\d)?(?!:))?/;
const MOST_TICKS = 7;
const FEWEST_TICKS = 2;
const ROUND_STEPS = [1, 2, 5, 10];
/** Hides the error in a product such as 3 × 0.1. */
const TICK_DIGITS = 12;

/** Of a range, a date or a year. Other values have no place on an axis. `quantity` is that of the grouping's values. */
export function positionOf({ label, term, bounds }: GroupFragment, quantity?: Quantity): Position | undefined {
  if (bounds) return quantity && { ...spanOf({ bounds }, quantity), quantity };
  const isTime = quantityOf(term) === 'time' || (term?.datatype && isYear(label));
  const span = isTime ? spanOfTime(DAY_OR_COARSER.exec(label)?.[0] ?? '') : undefined;
  return span && Number.isFinite(span.start) ? { ...span, quantity: 'time' } : undefined;
}

/** Lays positions out to scale, so that what lies between them shows as a gap. An open end is as wide as the narrowest. */
export function axisOf(positions: readonly Position[]): Axis {
  const widths = positions.map(({ start, end }) => end - start).filter((width) => width > 0 && width < Infinity);
  const narrowest = widths.length > 0 ? Math.min(...widths) : 1;
  const spans = positions.map(({ start, end }) => ({
    start: start === -Infinity ? end - narrowest : start,
    end: end === Infinity || end === start ? start + narrowest : end,
  }));
  const low = Math.min(...spans.map(({ start }) => start));
  const high = Math.max(...spans.map(({ end }) => end));
  const shareOf = (value: number) => (value - low) / (high - low);
  const ticks =
    positions[0]?.quantity === 'time'
      ? roundNumbers(yearOf(low), yearOf(high))
          .filter(Number.isInteger)
          .map((year) => ({ text: String(year), at: shareOf(spanOfTime(String(year)).start) }))
      : roundNumbers(low, high).map((value) => ({ text: withGroupedDigits(String(value)), at: shareOf(value) }));
  const inside = ticks.filter(({ at }) => at >= 0 && at <= 1);
  return {
    extents: spans.map(({ start, end }) => ({ start: shareOf(start), length: shareOf(end) - shareOf(start) })),
    ticks: inside.length < FEWEST_TICKS ? [] : inside,
  };
}

const yearOf = (time: number) => new Date(time).getUTCFullYear();

/** From 1968 to 1997: 1970, 1975, … 1995. */
function roundNumbers(low: number, high: number): number[] {
  const leastStep = (high - low) / MOST_TICKS;
  const magnitude = 10 ** Math.floor(Math.log10(leastStep));
  const step = ROUND_STEPS.map((factor) => factor * magnitude).find((candidate) => candidate >= leastStep);
  if (!step) return [];
  const first = Math.ceil(low / step);
  const count = Math.floor(high / step) - first + 1;
  return Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(TICK_DIGITS)));
}
