import { measureKey } from './key.ts';
import { printPeriod } from './periods.ts';
import { and, type Comparison, type Measure, operandsIn, type Query } from './tree.ts';

/** The ends of a range, as they are written in LISQL. An open end is undefined. */
export interface Bounds {
  readonly from?: string;
  readonly to?: string;
  readonly includesTo: boolean;
}

/** Whether it is a comparison, `..` or `during`, or a conjunction of them such as `>= 0.5 and < 1`. */
export function isRange(query: Query): boolean {
  if (query.kind === 'and') return query.operands.every(isRange);
  return query.kind === 'compare' || query.kind === 'range' || query.kind === 'during';
}

/** `where count(track : ?) 1 .. 5`, taken apart: the measure, and the plain range `1 .. 5`. */
export interface MeasureRange {
  readonly measure: Measure;
  readonly range: Query;
}

/** Undefined unless it is a `where` with a range or a comparison with a number, or a conjunction of such on one measure. */
export function asMeasureRange(query: Query): MeasureRange | undefined {
  const tests = operandsIn('and', query);
  const [first] = tests;
  if (first?.kind !== 'where') return undefined;
  const ranges: Query[] = [];
  for (const one of tests) {
    if (one.kind !== 'where' || measureKey(one.measure) !== measureKey(first.measure)) return undefined;
    const { test } = one;
    if (test.kind === 'range') ranges.push(test);
    else if (test.other.kind !== 'number') return undefined;
    else ranges.push({ kind: 'compare', operator: test.operator, bound: test.other.value });
  }
  return { measure: first.measure, range: and(...ranges) };
}

/** The opposite of `asMeasureRange`, for a range of numbers. */
export function measureWithin(measure: Measure, range: Query): Query {
  switch (range.kind) {
    case 'and':
      return and(...range.operands.map((test) => measureWithin(measure, test)));
    case 'range':
      return { kind: 'where', measure, test: range };
    case 'compare': {
      const other: Measure = { kind: 'number', value: range.bound };
      return { kind: 'where', measure, test: { kind: 'compare', operator: range.operator, other } };
    }
    default:
      throw new RangeError(`A "${range.kind}" is no range of numbers.`);
  }
}

/** The plain range of a range or of a measure's range; undefined for any other class. */
export const rangeIn = (query: Query): Query | undefined => (isRange(query) ? query : asMeasureRange(query)?.range);

/** Undefined if it is no range, or one that states an end twice. */
export function boundsOf(query: Query): Bounds | undefined {
  const range = rangeIn(query);
  if (!range) return undefined;
  const parts = operandsIn('and', range).flatMap((test) => boundsOfTest(test) ?? []);
  const lower = parts.filter(({ from }) => from !== undefined);
  const upper = parts.filter(({ to }) => to !== undefined);
  if (lower.length > 1 || upper.length > 1) return undefined;
  return { from: lower[0]?.from, to: upper[0]?.to, includesTo: upper[0]?.includesTo ?? false };
}

function boundsOfTest(test: Query): Bounds | undefined {
  if (test.kind === 'range') return { from: test.low.value, to: test.high.value, includesTo: true };
  if (test.kind === 'compare') return boundsOfComparison(test.operator, test.bound.value);
  if (test.kind !== 'during') return undefined;
  if (test.until) return { from: printPeriod(test.period), to: printPeriod(test.until), includesTo: true };
  return boundsOfComparison(test.operator ?? '=', printPeriod(test.period));
}

function boundsOfComparison(operator: Comparison, bound: string): Bounds {
  if (operator === '=') return { from: bound, to: bound, includesTo: true };
  if (operator === '>' || operator === '>=') return { from: bound, includesTo: false };
  return { to: bound, includesTo: operator === '<=' };
}
