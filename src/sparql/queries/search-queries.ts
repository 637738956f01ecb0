import * as q from '../ast/syntax.ts';
import type { Context } from '../compile/context.ts';
import { type Atom, passes } from '../compile/formula.ts';
import type { Lowering } from '../compile/lowering.ts';
import { ITEM, patternsFor, type Selection, VALUE } from '../compile/selection.ts';
import { COUNT, KEY, OTHER } from './item-queries.ts';

export type Direction = 'forward' | 'inverse';

/** `?item` has the far end under `?key`, or the reverse. */
export const anyLink = (far: q.Variable, direction: Direction): Atom => ({
  kind: 'triple',
  nodes: direction === 'forward' ? [ITEM, KEY, far] : [far, KEY, ITEM],
});

/** Each `?item` with the `?count` of the triples that leave it, or reach it. */
export function linkCountsQuery(selection: Selection, direction: Direction, context: Context): q.Select {
  const wanted = [ITEM, KEY, OTHER];
  const where = patternsFor(selection, context, { wanted, also: () => [anyLink(OTHER, direction)] });
  const links = q.subquery(q.select(wanted, where, { distinct: true }));
  return q.select([ITEM, q.as(q.count(), COUNT)], [links], { groupBy: [ITEM] });
}

export interface ValueSearch {
  /** Its `search` or its `end` says what the values must be, and it has no chain. */
  readonly selection: Selection;
  readonly direction: Direction;
}

/** Each named `?value`, under any property `?key`, with its `?count` of items; the largest counts first. */
export function valuesCalledQuery(sought: ValueSearch, context: Context, limit: number): q.Select {
  const { selection, direction } = sought;
  const also = (lowering: Lowering) => [
    anyLink(VALUE, direction),
    passes(VALUE, { kind: 'named' }),
    ...(selection.search ? lowering.found(VALUE, selection.search) : []),
    ...(selection.end ? lowering.holds(selection.end, VALUE) : []),
  ];
  const wanted = [ITEM, KEY, VALUE];
  const where = patternsFor({ items: selection.items }, context, { wanted, also });
  const links = q.subquery(q.select(wanted, where, { distinct: true }));
  const counted = q.select([KEY, VALUE, q.as(q.count(), COUNT)], [links], { groupBy: [KEY, VALUE] });
  return q.select([KEY, VALUE, COUNT], [q.subquery(counted)], {
    order: [{ expression: COUNT, descending: true }],
    limit,
  });
}
