import { iri, type NamedTerm } from '../rdf/terms.ts';
import type { Vocabulary } from '../rdf/vocabulary.ts';
import type { Context } from './context.ts';
import { COUNT, KEY, OTHER } from './item-queries.ts';
import { Lowering } from './lowering.ts';
import { Planner } from './planner.ts';
import { ITEM, VALUE } from './selection.ts';
import * as q from './syntax.ts';

/** Any triple: `?item` has `?other` under `?key`. */
const anyTriple = q.triple(ITEM, KEY, OTHER);

/** The labels, as `?other` under `?key`, of each `?item`; of all, without `iris`. Languages are primary subtags. */
export function labelsQuery(vocabulary: Vocabulary, iris?: readonly string[], languages?: readonly string[]): q.Select {
  const holder = q.variable('holder');
  const { labels, propertyEntity } = vocabulary;
  const start = iris ? [q.valuesOf(ITEM, iris.map(iri))] : [];
  const language = q.call('lang', OTHER);
  const wanted = languages?.map((tag) => q.call('langmatches', language, tag));
  const filters = wanted ? [q.filter(q.some(q.call('=', language, ''), ...wanted))] : [];
  const branches = labels.flatMap((label) =>
    [
      [q.triple(ITEM, label, OTHER)],
      ...(propertyEntity ? [[q.triple(holder, propertyEntity, ITEM), q.triple(holder, label, OTHER)]] : []),
    ].map((patterns) => [...patterns, q.bind(iri(label), KEY)]),
  );
  return q.select([ITEM, KEY, OTHER], [...start, q.union(branches), ...filters]);
}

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
  const oneWay = q.filter(q.negate(q.exists([q.triple(VALUE, step, ITEM)])));
  return q.select([ITEM], [first, q.triple(VALUE, step, OTHER), oneWay], { limit: 1 });
}

/** The triples that leave or reach a term: `?key` is the property and `?other` the far end. */
export function neighboursQuery(
  term: NamedTerm,
  direction: 'forward' | 'inverse',
  context: Context,
  limit: number,
): q.Select {
  const lowering = new Lowering(context);
  const nodes = direction === 'forward' ? ([ITEM, KEY, OTHER] as const) : ([OTHER, KEY, ITEM] as const);
  const formula = [...lowering.oneOf(ITEM, [term]), { kind: 'triple', nodes } as const];
  const wanted = [KEY, OTHER];
  return q.select(wanted, new Planner(lowering).solve({ formula, bound: new Set(), wanted }), { limit });
}

export const triplesQuery = (limit?: number): q.Select => q.select([ITEM], [anyTriple], { limit });

/** `?count` is the number of rows that the query has. */
export const rowCountQuery = (query: q.Select): q.Select => q.select([q.as(q.count(), COUNT)], [q.subquery(query)]);
