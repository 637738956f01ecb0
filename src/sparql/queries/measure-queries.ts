import type { Measure, Query } from '../../lisql/tree.ts';
import * as q from '../ast/syntax.ts';
import type { Context } from '../compile/context.ts';
import { Lowering } from '../compile/lowering.ts';
import { measuredRows } from '../compile/measures.ts';
import { ITEM, storedAs } from '../compile/selection.ts';
import { COUNT, exactColumn } from './item-queries.ts';

const AMOUNT = q.variable('amount');
const NUMBER = q.variable('number');

/** Each `?item` of the class that has the measure, with its `?number` as text: some engines send a double with few digits. */
export function measuresQuery(items: Query, measure: Measure, context: Context, limit?: number): q.Select {
  const lowering = new Lowering(context);
  const node = storedAs(ITEM);
  const rows = measuredRows(lowering, measure, { keys: [node], node, formula: lowering.holds(items, node) }, AMOUNT);
  return q.select([exactColumn(ITEM, context), q.as(q.call('str', AMOUNT), NUMBER)], [q.subquery(rows)], { limit });
}

/** Each `?number` that the measure has among the items, with the `?count` of those items. */
export function measureValuesQuery(items: Query, measure: Measure, context: Context, limit: number): q.Select {
  const measures = q.subquery(measuresQuery(items, measure, context));
  return q.select([NUMBER, q.as(q.count(), COUNT)], [measures], { groupBy: [NUMBER], limit });
}
