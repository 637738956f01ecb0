import type { RangeFragment as Range } from '../operations.generated.ts';
import type { Quantity } from '../text/vocabulary.ts';
import { type Span, spanOfTime } from './range-input.ts';

export interface Bar {
  readonly range: Range;
  /** From 0 to 1. */
  readonly height: number;
  /** The empty stretch before it, in widths of a bar. */
  readonly gapBefore: number;
  /** Whether some of it is in a range that is ticked. */
  readonly isSelected: boolean;
}

/** A wider gap would squeeze the bars. */
const WIDEST_GAP = 12;

/** The API leaves empty bars out, so their room is worked out from the bounds of the others. */
export function barsOf(ranges: readonly Range[], quantity: Quantity): Bar[] {
  const spans = (range: Range) => spanOf(range, quantity);
  const drawn = ranges.filter((range, i) => range.count.value > 0 && !isTypedByHand(range, ranges.slice(i + 1), spans));
  const ticked = ranges.filter((range) => range.ticked).map(spans);
  const widths = drawn.map(spans).map(({ start, end }) => end - start);
  const width = Math.min(...widths.filter((one) => one > 0));
  const most = Math.max(...drawn.map(({ count }) => count.value));
  return drawn.map((range, i) => {
    const span = spans(range);
    const before = drawn[i - 1];
    const gap = before ? Math.round((span.start - spans(before).end) / width) : 0;
    return {
      range,
      height: range.count.value / most,
      gapBefore: gap > 0 ? Math.min(gap, WIDEST_GAP) : 0,
      isSelected: range.ticked || ticked.some((other) => other.start < span.end && span.start < other.end),
    };
  });
}

/** Such a range is listed before the bars, and unlike a bar does not end before the next one starts. */
function isTypedByHand(range: Range, later: readonly Range[], spans: (range: Range) => Span): boolean {
  return range.ticked && later.some((other) => spans(other).start < spans(range).end);
}

export function spanOf({ bounds }: Pick<Range, 'bounds'>, quantity: Quantity): Span {
  const spanOfBound = quantity === 'time' ? spanOfTime : spanOfNumber;
  const start = bounds?.from ? spanOfBound(bounds.from).start : -Infinity;
  if (!bounds?.to) return { start, end: Infinity };
  const last = spanOfBound(bounds.to);
  return { start, end: bounds.includesTo ? last.end : last.start };
}

/** Bars of whole numbers include their ends: `10 .. 19` reaches up to 20. */
function spanOfNumber(text: string): Span {
  const start = Number(text);
  return { start, end: /^[+-]?\d+$/.test(text) ? start + 1 : start };
}
