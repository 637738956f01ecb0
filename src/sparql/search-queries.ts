import type { Context } from './context.ts';
import { type Atom, passes } from './formula.ts';
import { COUNT, KEY, OTHER } from './item-queries.ts';
import type { Lowering } from './lowering.ts';
import { ITEM, patternsFor, type Selection } from './selection.ts';
import * as q from './syntax.ts';

export type Direction = 'forward' | 'inverse';

/** `near` has `?other` under `?key`, or the reverse. */
export const anyLink = (near: q.Node, direction: Direction): Atom => ({
  kind: 'triple',
  nodes: direction === 'forward' ? [near, KEY, OTHER] : [OTHER, KEY, near],
});

/** Each `?item` with the `?count` of the triples that leave it, or reach it. */
export function linkCountsQuery(selection: Selection, direction: Direction, context: Context): q.Select {
  const wanted = [ITEM, KEY, OTHER];
  const where = patternsFor(selection, context, { wanted, also: () => [anyLink(ITEM, direction)] });
  const links = q.subquery(q.select(wanted, where, { distinct: true }));
  return q.select([ITEM, q.as(q.count(), COUNT)], [links], { groupBy: [ITEM] });
}

export interface ValueSearch {
  /** Its `search` or its `end` says what the values must be, and it has no chain. */
  readonly selection: Selection;
  readonly direction: Direction;
  /** Looks only at the items among this many matches. */
  readonly sample: number | undefined;
}

/** Each named value `?other`, under any property `?key`, with its `?count` of items; the largest counts first. */
export function valuesCalledQuery(sought: ValueSearch, context: Context, limit: number): q.Select {
  const { selection, direction, sample } = sought;
  const also = (lowering: Lowering) => [
    anyLink(ITEM, direction),
    passes(OTHER, { kind: 'named' }),
    ...(selection.search ? lowering.found(OTHER, selection.search) : []),
    ...(selection.end ? lowering.holds(selection.end, OTHER) : []),
  ];
  const wanted = [ITEM, KEY, OTHER];
  const where = patternsFor({ items: selection.items }, context, { wanted, also, sample });
  const links = q.subquery(q.select(wanted, where, { distinct: true }));
  const counted = q.select([KEY, OTHER, q.as(q.count(), COUNT)], [links], { groupBy: [KEY, OTHER] });
  return q.select([KEY, OTHER, COUNT], [q.subquery(counted)], {
    order: [{ expression: COUNT, descending: true }],
    limit,
  });
}
