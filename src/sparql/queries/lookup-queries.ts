import { iri } from '../../rdf/terms.ts';
import { rdf, type Vocabulary } from '../../rdf/vocabulary.ts';
import * as q from '../ast/syntax.ts';
import { ITEM, VALUE } from '../compile/selection.ts';
import { COUNT, KEY, OTHER } from './item-queries.ts';

/** Any triple: `?item` has `?other` under `?key`. */
const anyTriple = q.triple(ITEM, KEY, OTHER);

/** Pairs of `?item` and `?value` under one property; all, or those with one end among some IRIs. */
export function edgesQuery(
  property: string,
  limit: number,
  among?: { end: 'item' | 'value'; iris: readonly string[] },
): q.Select {
  const start = among ? [q.valuesOf(q.variable(among.end), among.iris.map(iri))] : [];
  return q.select([ITEM, VALUE], [...start, q.triple(ITEM, property, VALUE)], { limit });
}

/** One row if something is an instance of a blank node that is below another class. */
export function blankSubclassQuery({ type, subClassOf }: Vocabulary): q.Select {
  const where = [q.triple(VALUE, subClassOf, OTHER), q.filter(q.call('isblank', VALUE)), q.triple(ITEM, type, VALUE)];
  return q.select([ITEM], where, { limit: 1 });
}

/** One row if, among its first triples, the property takes two steps in a row that do not lead straight back. */
export function taxonomyQuery(iris: readonly string[], sample: number): q.Select {
  const step = q.path('|', ...iris.map(iri));
  const first = q.subquery(q.select([ITEM, VALUE], [q.triple(ITEM, step, VALUE)], { limit: sample }));
  const oneWay = q.minus([q.triple(VALUE, step, ITEM)]);
  return q.select([ITEM], [first, q.triple(VALUE, step, OTHER), oneWay], { limit: 1 });
}

export const triplesQuery = (limit?: number): q.Select => q.select([ITEM], [anyTriple], { limit });

/** `?count` is the number of rows that the query has. */
export const rowCountQuery = (query: q.Select): q.Select => q.select([q.as(q.count(), COUNT)], [q.subquery(query)]);

/** The same, but it stops counting at `bound`. */
export function boundedCountQuery(query: q.Select, bound: number): q.Select {
  // There is one row, but some engines would push an outer LIMIT 1 into the subquery, and count 1.
  return { ...rowCountQuery({ ...query, limit: bound }), limit: bound };
}

/** `?item`, `?key` and `?other` of the triples with one of the predicates, or one of the types. */
export function axiomsQuery(vocabulary: { predicates: string[]; types: string[] }, limit: number): q.Select {
  const typed = [q.triple(ITEM, rdf.type, OTHER), q.bind(iri(rdf.type), KEY)];
  const branches = [
    [q.valuesOf(KEY, vocabulary.predicates.map(iri)), q.triple(ITEM, KEY, OTHER)],
    [q.valuesOf(OTHER, vocabulary.types.map(iri)), ...typed],
  ];
  return q.select([ITEM, KEY, OTHER], [q.union(branches)], { limit });
}
