import { OWN_NUMBER } from '../../lisql/measures.ts';
import { periodOf, printPeriod } from '../../lisql/periods.ts';
import { measureWithin } from '../../lisql/ranges.ts';
import { and, type Measure, type Period, type Query } from '../../lisql/tree.ts';
import { spelledNumberOf } from '../../rdf/amounts.ts';
import { type Literal, literal, type Term } from '../../rdf/terms.ts';
import { asTime } from '../../rdf/time-texts.ts';
import { dayOf, daysInMonth, firstDayOf, numberOf } from '../../rdf/values.ts';
import { xsd } from '../../rdf/vocabulary.ts';
import { type Bucket, decimalsOf, numberBuckets, type Precision, type Span, timeBuckets } from './buckets.ts';
import { type Point, withoutOutliers } from './outliers.ts';

/** A value of a chain, with the number of items that have it. */
export interface WeightedValue {
  readonly term: Term;
  readonly weight: number;
}

interface Value extends Point {
  /** Whether the true value may be a little less, or more, than its position. */
  readonly isRounded?: boolean;
}

interface Time extends Value {
  readonly period: Period;
  /** It is stored as text, which only `during` reads. */
  readonly isText?: boolean;
}

/** How the edges of buckets are written as tests. */
interface Notation<Edge> {
  /** An edge to cut at where no value suggests one. */
  readonly origin: Edge;
  compare(operator: '<' | '>=', edge: Edge): Query;
  range(low: Edge, high: Edge): Query;
}

/** One kind of values, and the way to cut it up. */
interface Axis<T extends Value, Edge> {
  readonly values: readonly T[];
  readonly notation: Notation<Edge>;
  buckets(span: Span<T>, most: number): Bucket<Edge>[];
}

const SPELLED_YEAR = /^\d{4}$/;
const LAST_MONTH = 12;
const LONGEST_MONTH = 31;
/** A decimal of up to this many digits keeps its place among the others as a floating-point number. */
const SAFE_DIGITS = 15;
/** Round edges around a larger number would overflow, so it is left to an open-ended bar. */
const LARGEST_POSITION = 1e300;

const NUMBERS: Notation<Literal> = {
  origin: literal('0', xsd.integer),
  compare: (operator, bound) => ({ kind: 'compare', operator, bound }),
  range: (low, high) => ({ kind: 'range', low, high }),
};

/** The plain tests pass over numbers that are stored as text, and `where max(?)` reads them. */
const SPELLED_NUMBERS: Notation<Literal> = {
  origin: NUMBERS.origin,
  compare: (operator, bound) => measureWithin(OWN_NUMBER, NUMBERS.compare(operator, bound)),
  range: (low, high) => measureWithin(OWN_NUMBER, NUMBERS.range(low, high)),
};

const DATES: Notation<Period> = {
  origin: { year: 1 },
  compare: (operator, period) => NUMBERS.compare(operator, firstDay(period)),
  range: (low, high) => NUMBERS.range(firstDay(low), lastDay(high)),
};

const PERIODS: Notation<Period> = {
  origin: { year: 1 },
  compare: (operator, period) => ({ kind: 'during', operator, period }),
  range: (period, until) =>
    printPeriod(period) === printPeriod(until) ? { kind: 'during', period } : { kind: 'during', period, until },
};

const firstDay = ({ year, month = 1, day = 1 }: Period) => literal(printPeriod({ year, month, day }), xsd.date);
const lastDay = ({ year, month = LAST_MONTH, day = daysInMonth(year, month) }: Period) =>
  firstDay({ year, month, day });

/**
 * The tests of a histogram's bars: those of the numbers, then those of the times. Some may find no value.
 * `isComplete` says that these are all the values.
 */
export function barsOf(all: readonly WeightedValue[], most: number, isComplete: boolean): Query[] {
  const values = withoutStrayTexts(all);
  const times: Time[] = [];
  const others: WeightedValue[] = [];
  for (const value of values) {
    const time = timeOf(value);
    if (time) times.push(time);
    else others.push(value);
  }
  // Years are numbers to LISQL, and their bars are written so, unless they stand among months or days.
  const areYears = times.every(({ period, isText }) => period.month === undefined && !isText);
  if (areYears) return barsAlong(numberAxis(values), most, isComplete);
  if (others.length > 0 && others.every(({ term }) => SPELLED_YEAR.test(term.value)) && others.some(isSpelledNumber)) {
    return barsAlong(yearAxis(times, others), most, isComplete);
  }
  const numbers = numberAxis(others);
  const each = numbers.values.length > 0 ? Math.max(1, Math.floor(most / 2)) : most;
  return [...barsAlong(numbers, each, isComplete), ...barsAlong(timeAxis(times), each, isComplete)];
}

/** The `where`s of the bars of a measure that has these numbers. */
export function measureBarsOf(measure: Measure, numbers: readonly Point[], most: number, isComplete: boolean): Query[] {
  return barsAlong(axisOfNumbers(numbers, NUMBERS), most, isComplete).map((range) => measureWithin(measure, range));
}

const isSpelledNumber = ({ term }: WeightedValue) => spelledNumberOf(term) !== undefined;

/**
 * The numbers and times. Those that are stored as text count only if at least half of the literals are numbers or
 * times, so that a novel called "1984" does not give the box of titles a histogram.
 */
function withoutStrayTexts(all: readonly WeightedValue[]): WeightedValue[] {
  const isTyped = ({ term }: WeightedValue) => numberOf(term) !== undefined || firstDayOf(term) !== undefined;
  const weightOf = (some: readonly WeightedValue[]) => some.reduce((sum, { weight }) => sum + weight, 0);
  const literals = all.filter(({ term }) => term.termType === 'Literal');
  const read = literals.filter(
    (value) => isTyped(value) || isSpelledNumber(value) || asTime(value.term) !== value.term,
  );
  return 2 * weightOf(read) >= weightOf(literals) ? read : read.filter(isTyped);
}

function timeOf({ term, weight }: WeightedValue): Time | undefined {
  const time = asTime(term);
  const period = periodOf(time);
  if (period) return { period, position: roughDay(period), weight, isText: time !== term };
  // LISQL cannot name a day that is billions of years away, as the Earth's first is, but an open-ended bar holds it.
  const day = dayOf(term);
  const isRemote = day !== undefined && !periodOf(literal(String(day.year), xsd.gYear));
  return isRemote ? { period: day, position: Math.sign(day.year) * Infinity, weight } : undefined;
}

function numberAxis(all: readonly WeightedValue[]): Axis<Value, Literal> {
  const values: Value[] = [];
  for (const { term, weight } of all) {
    const position = numberOf(term) ?? spelledNumberOf(term);
    if (position !== undefined) values.push({ position, weight, isRounded: mayBeRounded(term, position) });
  }
  return axisOfNumbers(values, all.some(isSpelledNumber) ? SPELLED_NUMBERS : NUMBERS);
}

function axisOfNumbers(values: readonly Value[], notation: Notation<Literal>): Axis<Value, Literal> {
  const finite = values.map(({ position }) => position).filter(Number.isFinite);
  const decimals = values.some(({ isRounded }) => isRounded) ? undefined : decimalsOf(finite);
  return {
    values,
    notation,
    buckets: ({ min, max }, most) => numberBuckets({ min: min.position, max: max.position }, decimals, most),
  };
}

/**
 * For dates among strings such as "1905", which `during` passes over. `max(?)` reads both, a date as its year and a
 * fraction, so each bar runs up to the start of the next.
 */
function yearAxis(times: readonly Time[], years: readonly WeightedValue[]): Axis<Value, Literal> {
  return {
    values: [
      ...times.map(({ period, weight }) => ({ position: period.year, weight })),
      ...years.map(({ term, weight }) => ({ position: Number(term.value), weight })),
    ],
    notation: SPELLED_NUMBERS,
    buckets: ({ min, max }, most) =>
      numberBuckets({ min: min.position, max: max.position }, 0, most).map(({ low, next }) => ({ low, next })),
  };
}

/** Whether the number may lie on the other side of a round edge than its floating-point `position` does. */
function mayBeRounded({ value }: Term, position: number): boolean {
  if (value.length <= SAFE_DIGITS) return false;
  const digits = value.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  return digits.length > SAFE_DIGITS && Number(position.toPrecision(SAFE_DIGITS)) === position;
}

function timeAxis(values: readonly Time[]): Axis<Time, Period> {
  const isDay = ({ period }: Time) => period.day !== undefined;
  let precision: Precision = values.some(({ period }) => period.month !== undefined) ? 'month' : 'year';
  if (values.some(isDay)) precision = 'day';
  return {
    values,
    notation: values.every((time) => isDay(time) && !time.isText) ? DATES : PERIODS,
    buckets: ({ min, max }, most) => timeBuckets({ min: min.period, max: max.period }, precision, most),
  };
}

/** Keeps the order of days, and nearly their distances. */
const roughDay = ({ year, month = 1, day = 1 }: Period) => (year * LAST_MONTH + month) * LONGEST_MONTH + day;

function barsAlong<T extends Value, Edge>(axis: Axis<T, Edge>, most: number, isComplete: boolean): Query[] {
  const { notation } = axis;
  const sorted = axis.values.toSorted((a, b) => a.position - b.position);
  const finite = sorted.filter(({ position }) => Math.abs(position) <= LARGEST_POSITION);
  // Outliers may take a bar at each end, and the rest needs one too.
  const spanned = most > 2 ? withoutOutliers(finite) : finite;
  const min = spanned[0];
  const max = spanned.at(-1);
  if (!min || !max) return sorted.length > 0 ? eitherSideOfOrigin(notation) : [];
  const hasLower =
    isComplete && (min !== sorted[0] || sorted.some((one) => one.isRounded && one.position === min.position));
  const hasHigher = isComplete && max !== sorted.at(-1);
  const buckets = axis.buckets({ min, max }, Math.max(1, most - Number(hasLower) - Number(hasHigher)));
  const first = buckets[0];
  const last = buckets.at(-1);
  if (!first || !last) return [];
  // Values that were not seen may lie anywhere.
  if (!isComplete) return gaplessBars(notation, buckets.length > 1 ? buckets.slice(1) : buckets);
  return [
    ...(hasLower ? [notation.compare('<', first.low)] : []),
    ...buckets.map(({ low, high, next }) => (high ? notation.range(low, high) : halfOpen(notation, low, next))),
    ...(hasHigher ? [notation.compare('>=', last.next)] : []),
  ];
}

const halfOpen = <Edge>(notation: Notation<Edge>, low: Edge, next: Edge) =>
  and(notation.compare('>=', low), notation.compare('<', next));

/** The whole line, cut where each of the buckets starts. */
function gaplessBars<Edge>(notation: Notation<Edge>, buckets: readonly Bucket<Edge>[]): Query[] {
  return buckets.flatMap(({ low, next }, i) => [
    ...(i === 0 ? [notation.compare('<', low)] : []),
    i === buckets.length - 1 ? notation.compare('>=', low) : halfOpen(notation, low, next),
  ]);
}

function eitherSideOfOrigin<Edge>(notation: Notation<Edge>): Query[] {
  return [notation.compare('<', notation.origin), notation.compare('>=', notation.origin)];
}
