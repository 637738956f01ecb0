import { named } from '../../lisql/tree.ts';
import { FIRST_MEMBER } from '../../rdf/lists.ts';
import { iri, type NamedTerm } from '../../rdf/terms.ts';
import { rdf } from '../../rdf/vocabulary.ts';
import * as q from '../ast/syntax.ts';
import type { Context } from '../compile/context.ts';
import { edge, type Formula, passes } from '../compile/formula.ts';
import type { Lowering } from '../compile/lowering.ts';
import { patternsFor, storedAs, VALUE } from '../compile/selection.ts';
import { describingQuery, NODE, OBJECT, PREDICATE } from './blank-queries.ts';
import { COUNT, exactColumn, KEY, sideBySide } from './item-queries.ts';
import { anyLink, type Direction } from './search-queries.ts';

/** A blank member of a list. */
export const MEMBER = q.variable('member');

/** The stated triples that leave, or reach, a term. In their rows, `?key` is the property and `?value` the far end. */
export interface Neighbourhood {
  readonly term: NamedTerm;
  readonly direction: Direction;
  /** Only those with this property. */
  readonly property?: string;
}

function patternsAround(
  { term, direction, property }: Neighbourhood,
  context: Context,
  wanted: readonly q.Variable[],
  more: (lowering: Lowering) => Formula = () => [],
): q.Pattern[] {
  const also = (lowering: Lowering) => [
    anyLink(VALUE, direction),
    ...(property ? lowering.oneOf(KEY, [iri(property)]) : []),
    ...more(lowering),
  ];
  return patternsFor({ items: named(term) }, context, { wanted, also, streaming: true });
}

export function neighboursQuery(around: Neighbourhood, context: Context, limit: number): q.Select {
  const wanted = around.property ? [VALUE] : [KEY, VALUE];
  return q.select(wanted, patternsAround(around, context, wanted), { limit });
}

/** Each `?key` with its `?count` of triples. */
export function propertyCountsQuery(around: Neighbourhood, context: Context): q.Select {
  const wanted = [KEY, VALUE];
  const triples = q.select(wanted, patternsAround(around, context, wanted), { distinct: true });
  return q.select([KEY, q.as(q.count(), COUNT)], [q.subquery(triples)], { groupBy: [KEY] });
}

/** Some blank neighbours `?value`, in the rows of a `describingQuery`. */
export function blankNeighboursQuery(around: Neighbourhood, context: Context, limit: number, depth: number): q.Select {
  const where = patternsAround(around, context, [VALUE], () => [passes(VALUE, { kind: 'blank' })]);
  return describingQuery(q.select([VALUE], where, { distinct: true, limit }), VALUE, context, depth);
}

/** The triples whose far end is the head of an rdf:List, or a container. */
export function listHeadsQuery(around: Neighbourhood, context: Context, limit: number): q.Select {
  const wanted = [KEY, VALUE];
  const isHead = (lowering: Lowering) => [edge(VALUE, { iris: [rdf.first, FIRST_MEMBER] }, lowering.fresh())];
  return q.select(wanted, patternsAround(around, context, wanted, isHead), { distinct: true, limit });
}

/**
 * The heads of lists; the triples of their cells, or of the container, as `?node`, `?predicate` and `?object`; and a
 * `describingQuery` for each blank `?member`. Cells are mostly blank, so they can be linked up only within one answer.
 */
export function listsQuery(
  around: Neighbourhood,
  context: Context,
  { limit, depth }: { readonly limit: number; readonly depth: number },
): q.Select {
  const toCell = (cell: q.Variable, lowering: Lowering): Formula => [
    edge(VALUE, { iris: [rdf.first, FIRST_MEMBER] }, lowering.fresh()),
    edge(VALUE, { iris: [rdf.rest], opt: true, trans: true }, cell),
  ];
  const toBlankMember = (lowering: Lowering): Formula => {
    const [cell, link] = [lowering.fresh(), lowering.fresh()];
    // A container has a property for each member. In a list this finds the cells too, and they are left out.
    return [
      ...toCell(cell, lowering),
      { kind: 'triple', nodes: [cell, link, MEMBER] },
      passes(MEMBER, { kind: 'blank' }),
      { kind: 'not', body: lowering.oneOf(link, [iri(rdf.rest)]) },
    ];
  };
  const reached = (node: q.Variable, way: (lowering: Lowering) => Formula) =>
    q.select([node], patternsAround(around, context, [node], way), { distinct: true });
  const cells = q.select(
    [NODE, PREDICATE, exactColumn(OBJECT, context)],
    [q.subquery(reached(NODE, (lowering) => toCell(NODE, lowering))), q.triple(NODE, PREDICATE, storedAs(OBJECT))],
  );
  const members = describingQuery(reached(MEMBER, toBlankMember), MEMBER, context, depth);
  return sideBySide([listHeadsQuery(around, context, limit), cells, members], limit);
}
