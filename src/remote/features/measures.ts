import type { Listed, MeasureValue, Statistics } from '../../graph/answers.ts';
import { statisticsOfNumbers } from '../../graph/measure-statistics.ts';
import type { Measure, Query } from '../../lisql/tree.ts';
import { measureStatisticsQuery, measureValuesQuery } from '../../sparql/queries/measure-queries.ts';
import { COSTLY } from '../bounds.ts';
import { contextForMeasure } from '../contexts.ts';
import { doubleIn, numberIn, totalIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';

const MAX_VALUES = 100_000;

export async function measureStatistics(session: Session, items: Query, measure: Measure): Promise<Statistics> {
  const query = measureStatisticsQuery({ items, measure }, await contextForMeasure(session, items, measure));
  const answer = await session.rows(query, { ...COSTLY, family: 'measure statistics' });
  const count = totalIn(answer, 'count');
  const figure = (name: string) => (count > 0 ? doubleIn(answer.rows[0], name) : Number.NaN);
  return statisticsOfNumbers({ count, sum: figure('sum'), min: figure('min'), max: figure('max') });
}

export async function measureValues(session: Session, items: Query, measure: Measure): Promise<Listed<MeasureValue>> {
  const query = measureValuesQuery({ items, measure }, await contextForMeasure(session, items, measure), MAX_VALUES);
  const { rows, complete } = await session.allRows(query, COSTLY);
  // Some engines make one empty group of no rows.
  const groups = rows.filter(({ number }) => number);
  const entries = groups.map((row) => ({ number: doubleIn(row, 'number'), count: numberIn(row, 'count') }));
  return { entries, complete };
}
