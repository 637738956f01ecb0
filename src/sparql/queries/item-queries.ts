import type { Window } from '../../graph/questions.ts';
import { iri, literal } from '../../rdf/terms.ts';
import { xsd } from '../../rdf/vocabulary.ts';
import * as q from '../ast/syntax.ts';
import type { Context } from '../compile/context.ts';
import { passes } from '../compile/formula.ts';
import { endOf, ITEM, patternsFor, type Selection, storedAs, VALUE } from '../compile/selection.ts';
import { exactTerm, returnsExactTerms } from '../dialects/exact-terms.ts';
import { describingQuery } from './blank-queries.ts';

export const COUNT = q.variable('count');
export const ROWS = q.variable('rows');
export const KEY = q.variable('key');
export const OTHER = q.variable('other');
const BRANCH = q.variable('branch');

/** Selects, under the variable's own name, the exact form of what is bound to its `storedAs`. */
export const exactColumn = (column: q.Variable, { dialect }: Context) =>
  q.as(exactTerm(storedAs(column), dialect), column);

/**
 * The variable by which the engine can sort and compute with a node. A second one is used only where literals are
 * spelled out: some engines take quadratic time for DISTINCT over two equal columns.
 */
export const comparable = (node: q.Variable, { dialect }: Context): q.Variable =>
  returnsExactTerms(dialect) ? node : storedAs(node);

/** Rows of `?item`. */
export function itemsQuery(selection: Selection, context: Context, limit?: number): q.Select {
  return q.select([ITEM], patternsFor(selection, context), { distinct: true, limit });
}

/** One row if there are items. Unlike ASK, this has the same answer everywhere. */
export function existsQuery(selection: Selection, context: Context): q.Select {
  return q.select([ITEM], patternsFor(selection, context, { streaming: true }), { limit: 1 });
}

const firstMatches = (selection: Selection, context: Context, limit: number) => [
  q.subquery(q.select([ITEM], patternsFor(selection, context, { streaming: true }), { limit })),
];

/** `?count` items; with a bound, among the first `?rows` matches. */
export function countQuery(selection: Selection, context: Context, bound?: number): q.Select {
  if (!bound && !context.dialect.distinctCounts)
    return q.select([q.as(q.count(ITEM), COUNT)], [q.subquery(itemsQuery(selection, context))]);
  const where = bound ? firstMatches(selection, context, bound) : patternsFor(selection, context);
  return q.select([q.as(q.count(ITEM), COUNT), q.as(q.count(), ROWS)], where);
}

/**
 * Each `?item` among the first matches, with its number of `?rows`. For `?` they are subjects only: an engine may list
 * all the literals first, which would make a sample without classes or properties.
 */
export function sampleQuery(selection: Selection, context: Context, bound: number): q.Select {
  const subjects = q.subquery(q.select([ITEM], [q.triple(ITEM, KEY, OTHER)], { limit: bound }));
  const where = isEverything(selection) ? [subjects] : firstMatches(selection, context, bound);
  return q.select([ITEM, q.as(q.count(), ROWS)], where, { groupBy: [ITEM] });
}

export const isEverything = ({ items, search }: Selection): boolean => items.kind === 'any' && !search;

/** The order of `termKey`. */
function termOrder(x: q.Variable): q.Expression[] {
  const language = q.call('lang', x);
  const datatype = q.call('datatype', x);
  const isString = q.call('=', datatype, iri(xsd.string));
  const typed = q.call('if', isString, '', q.call('concat', ':', q.call('str', datatype)));
  const suffix = q.call('if', q.call('!=', language, ''), q.call('concat', '@', language), typed);
  const isLiteral = q.call('isliteral', x);
  return [isLiteral, q.call('str', x), q.call('if', isLiteral, suffix, '')];
}

/** Part of the rows, sorted by `first` and then by the term in their first column. */
export function sorted(
  rows: q.Select,
  columns: readonly [q.Variable, ...q.Variable[]],
  first: q.Ordering[],
  window: Partial<Window>,
): q.Select {
  // Some engines cannot sort by an expression inside a UNION, only by a column that holds it.
  const keys = termOrder(columns[0]).map((expression, i) => q.as(expression, q.variable(`order${i}`)));
  const keyed = q.select([...columns, ...keys], [q.subquery(rows)]);
  const order = [...first, ...keys.map(({ variable }) => ({ expression: variable }))];
  return q.select(columns, [q.subquery(keyed)], { order, ...window });
}

/** A window on the items that have names, in term order or in the engine's order of values. */
export function sortedItemsQuery(
  selection: Selection,
  context: Context,
  window: Window,
  byValue?: 'up' | 'down',
): q.Select {
  const value = byValue ? comparable(ITEM, context) : ITEM;
  const withStored = value !== ITEM;
  const where = patternsFor({ ...selection, namedOnly: true }, context, { withStored });
  const columns = withStored ? ([ITEM, value] as const) : ([ITEM] as const);
  const first = byValue ? [{ expression: value, descending: byValue === 'down' }] : [];
  return sorted(q.select(columns, where, { distinct: true }), columns, first, window);
}

/** Rows of `?item` and `?value`. */
export function pairsQuery(selection: Selection, context: Context, limit: number): q.Select {
  return q.select([ITEM, VALUE], patternsFor(selection, context, { wanted: [ITEM, VALUE] }), { distinct: true, limit });
}

/**
 * A window on the blank nodes at the selection's end, in the rows of a `describingQuery`.
 * SPARQL defines no order on blank nodes, and sorting by label would differ between replicas, so they are not sorted.
 */
export function blanksQuery(selection: Selection, context: Context, window: Window, depth: number): q.Select {
  const end = endOf(selection);
  const wanted = end === ITEM ? [ITEM] : [ITEM, VALUE];
  const where = patternsFor(selection, context, { wanted, also: () => [passes(end, { kind: 'blank' })] });
  const blanks = q.select(wanted, where, { distinct: true, ...window });
  return describingQuery(blanks, end, context, depth);
}

/** The rows of several queries in one answer, each with the number of its query as `?branch`. */
export function sideBySide(queries: readonly q.Select[], limit: number): q.Select {
  const branches = queries.map((query, i) => [q.subquery(query), q.bind(literal(String(i)), BRANCH)]);
  return q.select([...q.columnsOf(...queries), BRANCH], [q.union(branches)], { limit });
}
