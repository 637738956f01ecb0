import { named } from '../lisql/tree.ts';
import { iri, type NamedTerm } from '../rdf/terms.ts';
import { rdf } from '../rdf/vocabulary.ts';
import type { Context } from './context.ts';
import { edge, type Formula, passes } from './formula.ts';
import { COUNT, KEY, OTHER, sideBySide } from './item-queries.ts';
import type { Lowering } from './lowering.ts';
import { anyLink, type Direction } from './search-queries.ts';
import { ITEM, patternsFor, VALUE } from './selection.ts';
import * as q from './syntax.ts';

const PREDICATE = q.variable('predicate');
const OBJECT = q.variable('object');

/** The stated triples that leave, or reach, a term. In their rows, `?key` is the property and `?other` the far end. */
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
    anyLink(ITEM, direction),
    ...(property ? lowering.oneOf(KEY, [iri(property)]) : []),
    ...more(lowering),
  ];
  return patternsFor({ items: named(term) }, context, { wanted, also, streaming: true });
}

export function neighboursQuery(around: Neighbourhood, context: Context, limit: number): q.Select {
  const wanted = around.property ? [OTHER] : [KEY, OTHER];
  return q.select(wanted, patternsAround(around, context, wanted), { limit });
}

/** Each `?key` with its `?count` of triples. */
export function propertyCountsQuery(around: Neighbourhood, context: Context): q.Select {
  const wanted = [KEY, OTHER];
  const triples = q.select(wanted, patternsAround(around, context, wanted), { distinct: true });
  return q.select([KEY, q.as(q.count(), COUNT)], [q.subquery(triples)], { groupBy: [KEY] });
}

/** Some blank neighbours `?other`, each with its triples as `?predicate` and `?object`. */
export function blankNeighboursQuery(around: Neighbourhood, context: Context, limit: number): q.Select {
  const where = patternsAround(around, context, [OTHER], () => [passes(OTHER, { kind: 'blank' })]);
  const blanks = q.subquery(q.select([OTHER], where, { distinct: true, limit }));
  return q.select([OTHER, PREDICATE, OBJECT], [blanks, q.optional([q.triple(OTHER, PREDICATE, OBJECT)])]);
}

/** The triples whose far end is the head of an rdf:List. */
export function listHeadsQuery(around: Neighbourhood, context: Context, limit: number): q.Select {
  const wanted = [KEY, OTHER];
  const isHead = (lowering: Lowering) => [edge(OTHER, { iris: [rdf.first] }, lowering.fresh())];
  return q.select(wanted, patternsAround(around, context, wanted, isHead), { distinct: true, limit });
}

/**
 * The heads of lists, and with them the triples of their cells and of their blank members, as `?value`, `?predicate`
 * and `?object`. Cells are mostly blank, so they can be linked up only within one answer.
 */
export function listsQuery(around: Neighbourhood, context: Context, limit: number): q.Select {
  const wanted = [VALUE, PREDICATE, OBJECT];
  const toCell = (cell: q.Variable, lowering: Lowering): Formula => [
    edge(OTHER, { iris: [rdf.first] }, lowering.fresh()),
    edge(OTHER, { iris: [rdf.rest], opt: true, trans: true }, cell),
  ];
  const toBlankMember = (lowering: Lowering): Formula => {
    const cell = lowering.fresh();
    return [...toCell(cell, lowering), edge(cell, { iris: [rdf.first] }, VALUE), passes(VALUE, { kind: 'blank' })];
  };
  const triplesOf = (way: (lowering: Lowering) => Formula) => {
    const nodes = q.select([VALUE], patternsAround(around, context, [VALUE], way), { distinct: true });
    return q.select(wanted, [q.subquery(nodes), q.triple(VALUE, PREDICATE, OBJECT)]);
  };
  const cells = triplesOf((lowering) => toCell(VALUE, lowering));
  return sideBySide([listHeadsQuery(around, context, limit), cells, triplesOf(toBlankMember)], limit);
}
