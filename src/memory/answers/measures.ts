import type { MeasureValue, Statistics } from '../../graph/answers.ts';
import { statisticsOfNumbers } from '../../graph/measure-statistics.ts';
import type { Measure, Query } from '../../lisql/tree.ts';
import { Sum } from '../../rdf/sum.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { extensionOf, measurerOf } from '../evaluation/planner.ts';
import type { Memory } from '../memory.ts';

/** Calls `take` with the measure of each member that has one. */
function* forEachNumber(memory: Memory, items: Query, measure: Measure, take: (number: number) => void): Work<void> {
  const numbers = yield* measurerOf(memory).numbersOf(measure, yield* extensionOf(memory, items));
  yield* inSlices(numbers.length, SLICE.costly, (from, to) => {
    for (let i = from; i < to; i++) if (!Number.isNaN(numbers[i])) take(numbers[i] as number);
  });
}

export function* measureStatistics(memory: Memory, items: Query, measure: Measure): Work<Statistics> {
  const sum = new Sum();
  let count = 0;
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  yield* forEachNumber(memory, items, measure, (number) => {
    count += 1;
    sum.add(number);
    min = Math.min(min, number);
    max = Math.max(max, number);
  });
  return statisticsOfNumbers({ count, sum: sum.value, min, max });
}

export function* measureValues(memory: Memory, items: Query, measure: Measure): Work<MeasureValue[]> {
  const values = new Map<number, { number: number; count: number }>();
  yield* forEachNumber(memory, items, measure, (number) => {
    const known = values.get(number);
    if (known) known.count += 1;
    else values.set(number, { number, count: 1 });
  });
  return [...values.values()];
}
