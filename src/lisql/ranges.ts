import { printPeriod } from './periods.ts';
import { type Comparison, operandsIn, type Query } from './tree.ts';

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

/** Undefined if it is no range, or one that states an end twice. */
export function boundsOf(query: Query): Bounds | undefined {
  if (!isRange(query)) return undefined;
  const parts = operandsIn('and', query).flatMap((test) => boundsOfTest(test) ?? []);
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
