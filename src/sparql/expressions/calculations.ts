// The arithmetic and the comparisons of measures, given an expression for each of their statistics.
import { GatewayError } from '../../errors.ts';
import { limitsOf } from '../../lisql/measures.ts';
import type { Aggregate, Comparison, Measure, Where } from '../../lisql/tree.ts';
import { all, call, choose, type Expression, integer, type Node, negate, TRUE } from '../ast/syntax.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { amountOf, double, hasAmount } from './amounts.ts';

/** A number that may not exist. Neither expression is ever an error, so that a test of it can be negated. */
export interface Figure {
  /** A double. It means nothing unless `exists`. */
  readonly value: Expression;
  readonly exists: Expression;
}

export type FigureOf = (aggregate: Aggregate) => Figure;

/** A divisor is written several times, so each division inside a divisor multiplies the length of the query. */
const MAX_DIVISOR_DEPTH = 4;

/** Whether the statistic reads only the node itself, as `max(?)` does. */
export const isOwn = ({ over, each }: Aggregate): boolean => over.query.kind === 'any' && !each;

/** The figures of the statistics that are `isOwn`. */
export function ownFigures(x: Node, isLiteral: Expression): FigureOf {
  return ({ statistic }) =>
    statistic === 'count'
      ? { value: double(1), exists: TRUE }
      : { value: choose(isLiteral, amountOf(x), double(0)), exists: all(isLiteral, hasAmount(x)) };
}

export function figureOf(measure: Measure, aggregates: FigureOf, dialect: Dialect): Figure {
  const { value, exists } = calculated(measure, aggregates, dialect, 0);
  const mayOverflow = measure.kind === 'arithmetic' || (measure.kind === 'aggregate' && measure.statistic === 'sum');
  return { value, exists: mayOverflow ? all(exists, isFiniteNumber(value)) : exists };
}

export const isFiniteNumber = (value: Expression): Expression =>
  call('<=', call('abs', value), double(Number.MAX_VALUE));

export function passesWhere(where: Where, aggregates: FigureOf, dialect: Dialect): Expression {
  const { value, exists } = figureOf(where.measure, aggregates, dialect);
  const conditions = limitsOf(where).flatMap(({ operator, other }) => {
    const limit = figureOf(other, aggregates, dialect);
    return [limit.exists, compared(value, operator, limit.value, dialect)];
  });
  return all(exists, ...conditions);
}

/** An engine without term identity finds two doubles equal if they are close, but not their difference and 0. */
function compared(a: Expression, operator: Comparison, b: Expression, { termIdentity }: Dialect): Expression {
  return termIdentity ? call(operator, a, b) : call(operator, call('-', a, b), integer(0));
}

function calculated(measure: Measure, aggregates: FigureOf, dialect: Dialect, divisorDepth: number): Figure {
  if (measure.kind === 'number') return { value: double(Number(measure.value.value)), exists: TRUE };
  if (measure.kind === 'aggregate') return aggregates(measure);
  const isDivision = measure.operator === '/';
  if (isDivision && divisorDepth >= MAX_DIVISOR_DEPTH) {
    throw new GatewayError('LIMIT', 'The measure has too many divisions inside divisors to be put in SPARQL.');
  }
  const left = calculated(measure.left, aggregates, dialect, divisorDepth);
  const right = calculated(measure.right, aggregates, dialect, divisorDepth + Number(isDivision));
  const exists = all(left.exists, right.exists);
  if (!isDivision) return { value: call(measure.operator, left.value, right.value), exists };
  // Some engines end the whole query at a division by zero, even one that a condition rules out.
  const isZero = call('=', right.value, integer(0));
  return { value: call('/', left.value, choose(isZero, double(1), right.value)), exists: all(exists, negate(isZero)) };
}
