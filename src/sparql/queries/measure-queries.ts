import type { MeasureKey } from '../../graph/questions.ts';
import type { Measure, Query } from '../../lisql/tree.ts';
import * as q from '../ast/syntax.ts';
import type { Context } from '../compile/context.ts';
import { passes } from '../compile/formula.ts';
import { Lowering } from '../compile/lowering.ts';
import { measuredRows } from '../compile/measures.ts';
import { ITEM, patternsFor, storedAs } from '../compile/selection.ts';
import { doubleAsText } from '../dialects/exact-terms.ts';
import { COUNT, exactColumn, sideBySide, sorted } from './item-queries.ts';

const AMOUNT = q.variable('amount');
const NUMBER = q.variable('number');

/** The items to measure. */
export interface Measured {
  readonly items: Query;
  readonly measure: Measure;
  readonly only?: 'named' | 'blank';
}

/** The stored form of each item that has the measure, and that as `?amount`. */
function amounts({ items, measure, only }: Measured, context: Context): q.Pattern {
  const lowering = new Lowering(context);
  const node = storedAs(ITEM);
  const formula = [...lowering.holds(items, node), ...(only ? [passes(node, { kind: only })] : [])];
  return q.subquery(measuredRows(lowering, measure, { keys: [node], node, formula }, AMOUNT));
}

const amountAsText = ({ dialect }: Context) => q.as(doubleAsText(AMOUNT, dialect), NUMBER);

/** Each `?item` that has the measure, with its `?number`. */
export function measuresQuery(measured: Measured, context: Context): q.Select {
  return q.select([exactColumn(ITEM, context), amountAsText(context)], [amounts(measured, context)]);
}

/** Each `?number` that the measure has among the items, with the `?count` of those items. */
export function measureValuesQuery(measured: Measured, context: Context, limit: number): q.Select {
  const numbers = q.subquery(q.select([amountAsText(context)], [amounts(measured, context)]));
  return q.select([NUMBER, q.as(q.count(), COUNT)], [numbers], { groupBy: [NUMBER], limit });
}

/** The `?count` of the items that have the measure, and its `?sum`, `?min` and `?max`. */
export function measureStatisticsQuery(measured: Measured, context: Context): q.Select {
  const figures = (['sum', 'min', 'max'] as const).map((name) => ({ name, column: q.variable(name) }));
  const computed = figures.map(({ name, column }) => q.as(q.aggregate(name, AMOUNT), storedAs(column)));
  const totals = q.subquery(q.select([q.as(q.count(), COUNT), ...computed], [amounts(measured, context)]));
  const texts = figures.map(({ column }) => q.as(doubleAsText(storedAs(column), context.dialect), column));
  return q.select([COUNT, ...texts], [totals]);
}

/** The named `?item`s that come first under the key. */
export function leadingMeasuredQuery(items: Query, key: MeasureKey, context: Context, limit: number): q.Select {
  const measured = amounts({ items, measure: key.measure, only: 'named' }, context);
  const rows = q.select([exactColumn(ITEM, context), AMOUNT], [measured]);
  return sorted(rows, [ITEM, AMOUNT], [{ expression: AMOUNT, descending: key.descending }], { limit });
}

/** A row without a `?number` for each blank `?item` of the class, and a row with one for each that has the measure. */
export function blankMeasuresQuery(items: Query, measure: Measure, context: Context, limit: number): q.Select {
  const blanks = patternsFor({ items }, context, { also: () => [passes(ITEM, { kind: 'blank' })] });
  const measures = measuresQuery({ items, measure, only: 'blank' }, context);
  return sideBySide([q.select([ITEM], blanks, { distinct: true }), measures], limit);
}
