import { literal } from '../rdf/terms.ts';
import type { Context } from './context.ts';
import { passes } from './formula.ts';
import { COUNT, KEY, OTHER } from './item-queries.ts';
import { ITEM, patternsFor, type Selection, VALUE } from './selection.ts';
import * as q from './syntax.ts';
import type { FacetKind } from './tally-queries.ts';

/**
 * Sorts the blank items by what they have. Each `?key` is shared by `?count` of them, and has a line for each class and
 * property: the initial of its kind, and its IRI.
 */
export function censusQuery(selection: Selection, context: Context, limit: number): q.Select {
  const line = q.variable('line');
  const isBlank = q.filter(q.call('isblank', ITEM));
  const isEverything = selection.items.kind === 'any';
  const patterns: Record<FacetKind, q.Pattern> = {
    CLASS: q.triple(ITEM, context.vocabulary.type, VALUE),
    PROPERTY: q.triple(ITEM, VALUE, OTHER),
    INVERSE: q.triple(OTHER, VALUE, ITEM),
  };
  const branches = Object.entries(patterns).map(([kind, pattern]) => [
    pattern,
    q.filter(q.call('isiri', VALUE)),
    ...(isEverything ? [isBlank] : []),
    q.bind(literal(kind.charAt(0)), line),
  ]);
  const blanks = () => patternsFor(selection, context, { also: () => [passes(ITEM, { kind: 'blank' })] });
  const start = isEverything ? [] : [q.subquery(q.select([ITEM], blanks(), { distinct: true }))];
  const lines = q.lines(q.call('concat', line, q.call('str', VALUE)));
  const described = q.select([ITEM, q.as(lines, KEY)], [...start, q.union(branches)], { groupBy: [ITEM] });
  return q.select([KEY, q.as(q.count(), COUNT)], [q.subquery(described)], { groupBy: [KEY], limit });
}
