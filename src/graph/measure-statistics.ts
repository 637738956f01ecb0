import { numberLiteral } from '../rdf/amounts.ts';
import type { Statistics } from './answers.ts';

/** With a count of 0, the other figures mean nothing. */
export function statisticsOfNumbers({
  count,
  sum,
  min,
  max,
}: Record<'count' | 'sum' | 'min' | 'max', number>): Statistics {
  const hasSum = count > 0 && Number.isFinite(sum);
  const termOf = (number: number) => (count > 0 ? numberLiteral(String(number)) : undefined);
  return {
    count,
    sum: hasSum ? sum : undefined,
    mean: hasSum ? sum / count : undefined,
    min: termOf(min),
    max: termOf(max),
    exact: true,
  };
}
