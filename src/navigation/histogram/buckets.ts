import type { Period } from '../../lisql/tree.ts';
import { numberLiteral } from '../../rdf/amounts.ts';
import type { Literal } from '../../rdf/terms.ts';
import { daysInMonth } from '../../rdf/values.ts';

/** From `low` up to but without `next`, where the following bucket starts. */
export interface Bucket<Edge> {
  readonly low: Edge;
  readonly next: Edge;
  /** Its last value, if the values come in steps so that there is one. */
  readonly high?: Edge;
}

/** Both ends are included. */
export interface Span<T> {
  readonly min: T;
  readonly max: T;
}

const MAX_DECIMALS = 6;
/** Whole numbers below this, and their sums, are exact in floating point. */
const EXACT_BELOW = 1e14;
/** Edges are written with this many digits, which hides the errors of floating point. */
const EDGE_DIGITS = 12;
/** Edges that are closer than this share of their size could not be told apart in those digits. */
const FINEST_SHARE = 1e-9;
const FINEST_WIDTH = 1e-300;
const MONTHS = 12;
/** Months, quarters and half-years. */
const PARTS_OF_A_YEAR = [1, 3, 6];

const partsOf = ({ min, max }: Span<number>, width: number) => Math.floor(max / width) - Math.floor(min / width) + 1;

/** The smallest of 1, 2, 5, 10, 20, … times `unit` at whose multiples the span falls into at most `most` parts. */
function roundWidth(span: Span<number>, most: number, unit = 1): number {
  // Zero is always an edge, so a span across it has two parts at the least.
  const allowed = Math.max(most, span.min < 0 && span.max >= 0 ? 2 : 1);
  for (let power = unit; ; power *= 10) {
    const width = [power, 2 * power, 5 * power].find((one) => partsOf(span, one) <= allowed);
    if (width !== undefined) return width;
  }
}

/** Buckets over whole numbers of some unit, which `edge` names. */
function steps<Edge>(span: Span<number>, width: number, edge: (units: number) => Edge): Bucket<Edge>[] {
  const first = Math.floor(span.min / width);
  return Array.from({ length: partsOf(span, width) }, (_, i) => {
    const low = (first + i) * width;
    return { low: edge(low), high: edge(low + width - 1), next: edge(low + width) };
  });
}

/** The fewest decimals that write every one of the numbers. Undefined if they are too many for a label. */
export function decimalsOf(numbers: readonly number[]): number | undefined {
  for (let decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
    if (numbers.every((value) => Number.isInteger(value) || Number(value.toFixed(decimals)) === value)) return decimals;
  }
  return undefined;
}

/** Buckets with round edges that cover a span of numbers, which have at most that many decimals. */
export function numberBuckets(span: Span<number>, decimals: number | undefined, most: number): Bucket<Literal>[] {
  const size = Math.max(Math.abs(span.min), Math.abs(span.max));
  if (decimals === undefined || size * 10 ** decimals >= EXACT_BELOW) return continuousBuckets(span, size, most);
  // In whole units of the last decimal, where arithmetic is exact.
  const scale = 10 ** decimals;
  const units = { min: Math.round(span.min * scale), max: Math.round(span.max * scale) };
  const edge = (count: number) => numberLiteral((count / scale).toFixed(count % scale === 0 ? 0 : decimals));
  return steps(units, roundWidth(units, most), edge);
}

function continuousBuckets(span: Span<number>, size: number, most: number): Bucket<Literal>[] {
  const roughWidth = Math.max(span.max / most - span.min / most, size * FINEST_SHARE, FINEST_WIDTH);
  const width = roundWidth(span, most, 10 ** Math.floor(Math.log10(roughWidth)));
  const rounded = (value: number) => Number(value.toPrecision(EDGE_DIGITS));
  // Division may round an end into the wrong bucket, so one more is tried on each side.
  const first = Math.floor(span.min / width) - 1;
  const buckets = Array.from({ length: partsOf(span, width) + 2 }, (_, i) => first + i)
    .map((index) => ({ low: rounded(index * width), next: rounded((index + 1) * width) }))
    .filter(({ low, next }) => low <= span.max && next > span.min)
    .map(({ low, next }) => ({ low: numberLiteral(String(low)), next: numberLiteral(String(next)) }));
  return buckets.length > most && most > 2 ? continuousBuckets(span, size, most - 1) : buckets;
}

/** The shortest period that a bucket may be. */
export type Precision = 'year' | 'month' | 'day';

const monthNumber = ({ year, month = 1 }: Period) => year * MONTHS + month - 1;

function monthAt(number: number): Required<Omit<Period, 'day'>> {
  const year = Math.floor(number / MONTHS);
  return { year, month: number - year * MONTHS + 1 };
}

/** Runs of days within one month, of months, or of years. */
export function timeBuckets({ min, max }: Span<Period>, precision: Precision, most: number): Bucket<Period>[] {
  const months = { min: monthNumber(min), max: monthNumber(max) };
  if (precision === 'day' && months.min === months.max) {
    return dayBuckets(months.min, { min: (min.day ?? 1) - 1, max: (max.day ?? 1) - 1 }, most);
  }
  const width = PARTS_OF_A_YEAR.find((one) => partsOf(months, one) <= most);
  if (precision !== 'year' && width !== undefined) return steps(months, width, monthAt);
  const years = { min: min.year, max: max.year };
  return steps(years, roundWidth(years, most), (year) => ({ year }));
}

/** `days` are counted from 0. The last bucket ends with the month. */
function dayBuckets(number: number, days: Span<number>, most: number): Bucket<Period>[] {
  const { year, month } = monthAt(number);
  const length = daysInMonth(year, month);
  return steps(days, roundWidth(days, most), (passed) => passed + 1).map(({ low, next }) => ({
    low: { year, month, day: low },
    high: { year, month, day: Math.min(next - 1, length) },
    next: next > length ? { ...monthAt(number + 1), day: 1 } : { year, month, day: next },
  }));
}
