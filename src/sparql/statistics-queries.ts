import type { SortKey } from '../graph/questions.ts';
import { along } from '../lisql/chain.ts';
import { ANY, and, variable as lisqlVariable } from '../lisql/tree.ts';
import { iri } from '../rdf/terms.ts';
import { xsd } from '../rdf/vocabulary.ts';
import type { Context } from './context.ts';
import { passes } from './formula.ts';
import { COUNT, sorted } from './item-queries.ts';
import type { Lowering } from './lowering.ts';
import { endOf, ITEM, patternsFor, type Selection, VALUE } from './selection.ts';
import * as q from './syntax.ts';

const HOLDER = q.variable('holder');
const KIND = q.variable('kind');
const AMOUNT = q.variable('amount');
const RANK = q.variable('rank');

/** The `?kind` of all numbers. That of another literal is its datatype, and that of a resource is empty. */
export const NUMBER_KIND = 'number';

interface PairOptions {
  /** Adds the `?item` from which the chain led to the pair. */
  readonly perItem?: boolean;
  /** Keeps repeated pairs, so that the limit bounds the engine's work. */
  readonly streaming?: boolean;
  readonly limit?: number;
}

/** Each `?value` of the selection with the node that holds it: `?holder` or, after a chain of one step, `?item`. */
export function heldValuesQuery(selection: Selection, context: Context, options: PairOptions = {}): q.Select {
  const { items, chain = [], end = ANY } = selection;
  const { perItem, streaming, limit } = options;
  const modifiers = { distinct: !streaming, limit };
  if (chain.length <= 1) {
    const wanted = chain.length === 0 ? [ITEM] : [ITEM, VALUE];
    return q.select(wanted, patternsFor(selection, context, { wanted, streaming }), modifiers);
  }
  const also = (lowering: Lowering) => {
    // No parsed variable has a space in its name.
    const standingFor = (variable: q.Variable) => {
      const name = `the ${variable.value}`;
      lowering.alias(name, variable);
      return lisqlVariable(name);
    };
    const lastStep = along(chain.slice(-1), and(standingFor(VALUE), end));
    return lowering.holds(along(chain.slice(0, -1), and(standingFor(HOLDER), lastStep)), ITEM);
  };
  const wanted = perItem ? [ITEM, HOLDER, VALUE] : [HOLDER, VALUE];
  return q.select(wanted, patternsFor({ items }, context, { wanted, streaming, also }), modifiers);
}

const aggregate = (aggregation: 'sum' | 'avg' | 'min' | 'max', expression: q.Expression): q.Expression =>
  ({ type: 'aggregate', aggregation, distinct: false, expression }) as q.Expression;

/** Some engines take a boolean for a number, and NaN has no place in the order of numbers. */
const isNumber = (x: q.Variable): q.Expression =>
  q.all(
    q.call('isliteral', x),
    q.call('isnumeric', x),
    q.call('!=', q.call('datatype', x), iri(xsd.boolean)),
    q.call('!=', q.call('str', x), 'NaN'),
  );

/** For each `?kind` of value: the `?count` of pairs, the `?sum` as text, and the engine's `?least` and `?most`. */
export function kindsQuery(selection: Selection, context: Context): q.Select {
  const value = endOf(selection);
  const datatype = q.call('coalesce', q.call('str', q.call('datatype', value)), '');
  const kind = q.call('if', isNumber(value), NUMBER_KIND, q.call('if', q.call('isliteral', value), datatype, ''));
  const amount = q.call('if', isNumber(value), q.cast(xsd.double, value), q.integer(0));
  const pairs = q.subquery(heldValuesQuery(selection, context));
  const classified = q.select([value, q.as(kind, KIND), q.as(amount, AMOUNT)], [pairs]);
  const columns = [
    KIND,
    q.as(q.count(), COUNT),
    // Virtuoso sends a double with six digits, but its text with all.
    q.as(q.call('str', aggregate('sum', AMOUNT)), q.variable('sum')),
    q.as(aggregate('min', value), q.variable('least')),
    q.as(aggregate('max', value), q.variable('most')),
  ];
  return q.select(columns, [q.subquery(classified)], { groupBy: [KIND] });
}

/** The `?item`s that come first under a key, by the engine's own order of values. */
export function leadingItemsQuery({ items }: Selection, key: SortKey, context: Context, limit: number): q.Select {
  const pairs = q.subquery(heldValuesQuery({ items, chain: key.chain }, context, { perItem: true }));
  const needsNumbers = key.by === 'SUM' || key.by === 'MEAN';
  const where = [
    pairs,
    q.filter(q.negate(q.call('isblank', ITEM))),
    ...(needsNumbers ? [q.filter(isNumber(VALUE))] : []),
  ];
  const rank = {
    COUNT: q.count(),
    SUM: aggregate('sum', VALUE),
    MEAN: aggregate('avg', VALUE),
    MIN: aggregate('min', VALUE),
    MAX: aggregate('max', VALUE),
  }[key.by];
  const ranked = q.select([ITEM, q.as(rank, RANK)], where, { groupBy: [ITEM] });
  return sorted(ranked, [ITEM, RANK], [{ expression: RANK, descending: key.descending }], { limit });
}

/** The `?count` of the selection's named values. */
export function valueCountQuery(selection: Selection, context: Context): q.Select {
  const where = patternsFor(selection, context, { wanted: [VALUE], also: () => [passes(VALUE, { kind: 'named' })] });
  return q.select([q.as(q.count(), COUNT)], [q.subquery(q.select([VALUE], where, { distinct: true }))]);
}
