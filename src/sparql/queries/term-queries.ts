import { named } from '../../lisql/tree.ts';
import { iri, type NamedTerm } from '../../rdf/terms.ts';
import { rdf } from '../../rdf/vocabulary.ts';
import * as q from '../ast/syntax.ts';
import type { Context } from '../compile/context.ts';
import { edge, type Formula, passes } from '../compile/formula.ts';
import type { Lowering } from '../compile/lowering.ts';
import { patternsFor, storedAs, VALUE } from '../compile/selection.ts';
import { COUNT, exactColumn, KEY, sideBySide } from './item-queries.ts';
import { anyLink, type Direction } from './search-queries.ts';

const NODE = q.variable('node');
const PREDICATE = q.variable('predicate');
const OBJECT = q.variable('object');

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

/** Some blank neighbours `?value`, each with its triples as `?predicate` and `?object`. */
export function blankNeighboursQuery(around: Neighbourhood, context: Context, limit: number): q.Select {
  const where = patternsAround(around, context, [VALUE], () => [passes(VALUE, { kind: 'blank' })]);
  const blanks = q.subquery(q.select([VALUE], where, { distinct: true, limit }));
  const triples = q.optional([q.triple(VALUE, PREDICATE, storedAs(OBJECT))]);
  return q.select([VALUE, PREDICATE, exactColumn(OBJECT, context)], [blanks, triples]);
}

/** The triples whose far end is the head of an rdf:List. */
export function listHeadsQuery(around: Neighbourhood, context: Context, limit: number): q.Select {
  const wanted = [KEY, VALUE];
  const isHead = (lowering: Lowering) => [edge(VALUE, { iris: [rdf.first] }, lowering.fresh())];
  return q.select(wanted, patternsAround(around, context, wanted, isHead), { distinct: true, limit });
}

/**
 * The heads of lists, and with them the triples of their cells and of their blank members, as `?node`, `?predicate`
 * and `?object`. Cells are mostly blank, so they can be linked up only within one answer.
 */
export function listsQuery(around: Neighbourhood, context: Context, limit: number): q.Select {
  const toCell = (cell: q.Variable, lowering: Lowering): Formula => [
    edge(VALUE, { iris: [rdf.first] }, lowering.fresh()),
    edge(VALUE, { iris: [rdf.rest], opt: true, trans: true }, cell),
  ];
  const toBlankMember = (lowering: Lowering): Formula => {
    const cell = lowering.fresh();
    return [...toCell(cell, lowering), edge(cell, { iris: [rdf.first] }, NODE), passes(NODE, { kind: 'blank' })];
  };
  const triplesOf = (way: (lowering: Lowering) => Formula) => {
    const nodes = q.select([NODE], patternsAround(around, context, [NODE], way), { distinct: true });
    const object = exactColumn(OBJECT, context);
    return q.select([NODE, PREDICATE, object], [q.subquery(nodes), q.triple(NODE, PREDICATE, storedAs(OBJECT))]);
  };
  const cells = triplesOf((lowering) => toCell(NODE, lowering));
  return sideBySide([listHeadsQuery(around, context, limit), cells, triplesOf(toBlankMember)], limit);
}
