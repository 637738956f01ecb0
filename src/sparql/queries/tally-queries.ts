import type { FacetKind } from '../../lisql/facets.ts';
import type { Property } from '../../lisql/tree.ts';
import { iri } from '../../rdf/terms.ts';
import * as q from '../ast/syntax.ts';
import type { Context } from '../compile/context.ts';
import { edge, type Formula, passes } from '../compile/formula.ts';
import type { Lowering } from '../compile/lowering.ts';
import { endOf, ITEM, patternsFor, type Selection, VALUE } from '../compile/selection.ts';
import { COUNT, KEY, OTHER, ROWS, sorted } from './item-queries.ts';

/** Counts items by what stands at the end of the selection: its values, or their classes or properties. */
export interface Tally {
  readonly selection: Selection;
  readonly by: FacetKind | 'VALUE';
  /** For classes: the endpoint follows the hierarchy up from the stated type. */
  readonly inherited?: boolean;
  /** Words to find in the labels of the classes or properties. */
  readonly search?: string | undefined;
  /** Counts under the second IRI what is found under the first, and nothing else. */
  readonly regroup?: readonly (readonly [string, string])[];
  /** Keeps this many groups, the largest. */
  readonly top?: number;
}

/** Rows of `?key` and its `?count` of items. With a bound, only that many matches are counted, and `?rows` says how many. */
export function tallyQuery(tally: Tally, context: Context, bound?: number): q.Select {
  const key = tally.by === 'VALUE' ? VALUE : KEY;
  const counts = [q.as(q.count(ITEM), COUNT), ...(bound ? [q.as(q.count(), ROWS)] : [])];
  const counted = q.select([key, ...counts], matchesOf(tally, key, context, bound), { groupBy: [key] });
  if (tally.top === undefined || bound) return counted;
  return sorted(counted, [key, COUNT], [{ expression: COUNT, descending: true }], { limit: tally.top });
}

/** Patterns that bind `?item` and the key that it is counted under. */
function matchesOf(tally: Tally, key: q.Variable, context: Context, bound?: number): q.Pattern[] {
  const { selection, regroup, search = '' } = tally;
  const found = regroup ? OTHER : key;
  const where = patternsFor(selection, context, {
    wanted: [ITEM, found],
    also: (lowering) => [...keyFormula(tally, found, lowering), ...lowering.found(found, search)],
    streaming: bound !== undefined,
  });
  if (!bound && !regroup && context.dialect.distinctCounts) return where;
  const matches = q.subquery(q.select([ITEM, found], where, { limit: bound, distinct: !bound }));
  if (!regroup) return [matches];
  const table = regroup.map((pair) => pair.map(iri));
  return [matches, q.values([OTHER, key], table)];
}

function keyFormula({ selection, by, inherited }: Tally, key: q.Variable, lowering: Lowering): Formula {
  const end = endOf(selection);
  const { type, subClassOf } = lowering.context.vocabulary;
  const other = lowering.fresh();
  switch (by) {
    case 'VALUE':
      return [passes(key, { kind: 'named' })];
    case 'PROPERTY':
      return [{ kind: 'triple', nodes: [end, key, other] }];
    case 'INVERSE':
      return [{ kind: 'triple', nodes: [other, key, end] }];
    case 'CLASS':
      return inherited
        ? [edge(end, { iris: [type] }, other), edge(other, { iris: [subClassOf], opt: true, trans: true }, key)]
        : [edge(end, { iris: [type] }, key)];
  }
}

/** Each `?value` of the selection with each `?other` that is one step along the property from it. */
export function valueParentsQuery(selection: Selection, step: Property, context: Context, limit: number): q.Select {
  const wanted = [VALUE, OTHER];
  const where = patternsFor(selection, context, { wanted, also: (lowering) => lowering.step(VALUE, step, OTHER) });
  return q.select(wanted, where, { distinct: true, limit });
}
