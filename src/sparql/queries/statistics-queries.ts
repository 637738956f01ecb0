import type { ChainKey } from '../../graph/questions.ts';
import { along } from '../../lisql/chain.ts';
import { ANY, and } from '../../lisql/tree.ts';
import { xsd } from '../../rdf/vocabulary.ts';
import * as q from '../ast/syntax.ts';
import type { Context } from '../compile/context.ts';
import { passes } from '../compile/formula.ts';
import type { Lowering } from '../compile/lowering.ts';
import { endOf, ITEM, patternsFor, type Selection, storedAs, VALUE } from '../compile/selection.ts';
import { DURATION_TYPES } from '../dialects/stored-values.ts';
import { numeralOf, spellsNumber } from '../expressions/amounts.ts';
import { COUNT, comparable, exactColumn, sorted } from './item-queries.ts';
import { rowCountQuery } from './lookup-queries.ts';

const HOLDER = q.variable('holder');
const KIND = q.variable('kind');
const AMOUNT = q.variable('amount');
const SUM = q.variable('sum');
const LEAST = q.variable('least');
const MOST = q.variable('most');
const RANK = q.variable('rank');

/** The `?kind` of all numbers. That of another literal is its datatype, and that of a resource is empty. */
export const NUMBER_KIND = 'number';
/** The `?kind` of the strings that spell numbers. */
export const SPELLED_KIND = 'spelled number';

interface PairOptions {
  /** Adds the `?item` from which the chain led to the pair. */
  readonly perItem?: boolean;
  /** Keeps repeated pairs, so that the limit bounds the engine's work. */
  readonly streaming?: boolean;
  readonly limit?: number;
}

/** Each `?value` of the selection with the node that holds it: `?holder` or, after a chain of one step, `?item`. */
export function heldValuesQuery(selection: Selection, context: Context, options: PairOptions = {}): q.Select {
  const { columns, where } = pairsOf(selection, context, options);
  return q.select(columns, where, { distinct: !options.streaming, limit: options.limit });
}

function pairsOf(selection: Selection, context: Context, { perItem, streaming }: PairOptions, withStored = false) {
  const { items, chain = [], end = ANY } = selection;
  if (chain.length <= 1) {
    const wanted = chain.length === 0 ? [ITEM] : [ITEM, VALUE];
    return { columns: wanted, where: patternsFor(selection, context, { wanted, streaming, withStored }) };
  }
  const also = (lowering: Lowering) => {
    const lastStep = along(chain.slice(-1), and(lowering.standingFor(VALUE), end));
    return lowering.holds(along(chain.slice(0, -1), and(lowering.standingFor(HOLDER), lastStep)), ITEM);
  };
  const wanted = perItem ? [ITEM, HOLDER, VALUE] : [HOLDER, VALUE];
  return { columns: wanted, where: patternsFor({ items }, context, { wanted, streaming, withStored, also }) };
}

/** The distinct pairs, and the variable by which the engine can compute with their values. */
function computablePairs(selection: Selection, context: Context, options: PairOptions = {}) {
  const value = comparable(endOf(selection), context);
  const withStored = value !== endOf(selection);
  const { columns, where } = pairsOf(selection, context, options, withStored);
  return { value, pairs: q.subquery(q.select(withStored ? [...columns, value] : columns, where, { distinct: true })) };
}

/** Some engines take a boolean or a duration for a number, and NaN has no place in the order of numbers. */
const isNumber = (x: q.Variable): q.Expression =>
  q.all(
    q.call('isliteral', x),
    q.call('isnumeric', x),
    q.negate(q.hasDatatype(x, [xsd.boolean, ...DURATION_TYPES])),
    q.call('!=', q.call('str', x), 'NaN'),
  );

const isSpelledNumber = (x: q.Variable): q.Expression => q.choose(q.call('isliteral', x), spellsNumber(x), q.FALSE);

/** The value of a number or of a string that spells one, and 0 for anything else. */
const quantityOf = (x: q.Variable): q.Expression =>
  q.choose(isNumber(x), q.cast(xsd.double, x), q.choose(isSpelledNumber(x), numeralOf(x), q.integer(0)));

/** For each `?kind` of value: the `?count` of pairs, the `?sum` as text, and the engine's `?least` and `?most`. */
export function kindsQuery(selection: Selection, context: Context): q.Select {
  const { value, pairs } = computablePairs(selection, context);
  const datatype = q.call('coalesce', q.call('str', q.call('datatype', value)), '');
  const ofLiteral = q.call('if', isSpelledNumber(value), SPELLED_KIND, datatype);
  const kind = q.call('if', isNumber(value), NUMBER_KIND, q.call('if', q.call('isliteral', value), ofLiteral, ''));
  const classified = q.select([value, q.as(kind, KIND), q.as(quantityOf(value), AMOUNT)], [pairs]);
  const figures = [
    q.as(q.count(), COUNT),
    // Some engines send a double with six digits, but its text with all.
    q.as(q.call('str', q.aggregate('sum', AMOUNT)), SUM),
    q.as(q.aggregate('min', value), storedAs(LEAST)),
    q.as(q.aggregate('max', value), storedAs(MOST)),
  ];
  const grouped = q.select([KIND, ...figures], [q.subquery(classified)], { groupBy: [KIND] });
  const ends = [LEAST, MOST].map((end) => exactColumn(end, context));
  return q.select([KIND, COUNT, SUM, ...ends], [q.subquery(grouped)]);
}

/** The `?item`s that come first under a key, by the engine's own order of values. */
export function leadingItemsQuery({ items }: Selection, key: ChainKey, context: Context, limit: number): q.Select {
  const { value, pairs } = computablePairs({ items, chain: key.chain }, context, { perItem: true });
  const isNamed = q.negate(q.call('isblank', ITEM));
  const needsNumbers = key.by === 'SUM' || key.by === 'MEAN';
  const where = [
    pairs,
    q.filter(needsNumbers ? q.all(isNamed, q.some(isNumber(value), isSpelledNumber(value))) : isNamed),
  ];
  const rank = {
    COUNT: q.count(),
    SUM: q.aggregate('sum', quantityOf(value)),
    MEAN: q.aggregate('avg', quantityOf(value)),
    MIN: q.aggregate('min', value),
    MAX: q.aggregate('max', value),
  }[key.by];
  const ranked = q.select([ITEM, q.as(rank, RANK)], where, { groupBy: [ITEM] });
  return sorted(ranked, [ITEM, RANK], [{ expression: RANK, descending: key.descending }], { limit });
}

/** The `?count` of the selection's named values. */
export function valueCountQuery(selection: Selection, context: Context): q.Select {
  const where = patternsFor(selection, context, { wanted: [VALUE], also: () => [passes(VALUE, { kind: 'named' })] });
  return rowCountQuery(q.select([VALUE], where, { distinct: true }));
}
