import { uniqueBy } from '../collections.ts';
import { GatewayError } from '../errors.ts';
import { along, type Chain, splitChain } from './chain.ts';
import { atRoot, enclosing, type Focused, nodeAt, replace } from './focus.ts';
import { measureKey, queryKey, sameQuery } from './key.ts';
import { OWN_NUMBER } from './measures.ts';
import { asMeasureRange, isRange } from './ranges.ts';
import { ANY, and, type Measure, operandsIn, or, type Query } from './tree.ts';

/** What is ticked in one box joins as alternatives. A box holds the values of a chain, or the ranges of a measure. */
interface Box {
  readonly chain: Chain;
  readonly measure?: Measure | undefined;
}

/** A conjunct of the group that is a chain ending in ticked values. */
interface TickedBox {
  readonly position: number;
  readonly values: readonly Query[];
}

/** `pages : where max(?) 0 .. 49` is a range over the values of `pages`, so it is in their box. */
function boxKey({ chain, measure }: Box): string {
  const isOfValues = !measure || (chain.length > 0 && measureKey(measure) === measureKey(OWN_NUMBER));
  return `${queryKey(along(chain))} ${isOfValues ? '' : measureKey(measure)}`;
}

/** Undefined if the value cannot be ticked at the end of the chain. */
function boxOf(chain: Chain, value: Query): Box | undefined {
  const measure = asMeasureRange(value)?.measure;
  if (measure) return { chain, measure };
  return value.kind === 'class' || (chain.length > 0 && (value.kind === 'term' || isRange(value)))
    ? { chain }
    : undefined;
}

const hasOperator = (query: Query, operator: string) =>
  query.kind === 'where' && query.test.kind === 'compare' && query.test.operator === operator;

/**
 * The conjuncts of the group. A bar such as `where M >= 0.5 and where M < 1` has no chain to hold it together, so the
 * normal form merges it into the group. Here its two halves are one conjunct again.
 */
function conjunctsAt(focused: Focused): Query[] {
  const conjuncts: Query[] = [];
  for (const conjunct of operandsIn('and', nodeAt(enclosing('and', focused)))) {
    const last = conjuncts.at(-1);
    const bar = last && hasOperator(last, '>=') && hasOperator(conjunct, '<') && and(last, conjunct);
    if (bar && asMeasureRange(bar)) conjuncts.splice(-1, 1, bar);
    else conjuncts.push(conjunct);
  }
  return conjuncts;
}

function ticksIn(focused: Focused, box: Box): TickedBox[] {
  const key = boxKey(box);
  return conjunctsAt(focused).flatMap((conjunct, position) => {
    const { chain, end } = splitChain(conjunct);
    const values = operandsIn('or', end);
    const belongs = (value: Query) => {
      const own = boxOf(chain, value);
      return own !== undefined && boxKey(own) === key;
    };
    return values.every(belongs) ? [{ position, values }] : [];
  });
}

function withValues(focused: Focused, chain: Chain, { position, values }: TickedBox): Focused {
  const conjunct = values.length > 0 ? along(chain, or(...values)) : ANY;
  return replace(enclosing('and', focused), atRoot(and(...conjunctsAt(focused).toSpliced(position, 1, conjunct))));
}

function boxHolding(focused: Focused, feature: Query): TickedBox | undefined {
  const { chain, end } = splitChain(feature);
  const box = boxOf(chain, end);
  return box && ticksIn(focused, box).find(({ values }) => values.some((value) => sameQuery(value, end)));
}

function splitTickable(kind: string, feature: Query): { box: Box; end: Query } {
  const { chain, end } = splitChain(feature);
  const box = boxOf(chain, end);
  if (box) return { box, end };
  throw new GatewayError(
    'BAD_ARGUMENT',
    `${kind} takes "a c", or a chain of properties that ends in a term, a range or "a c", ` +
      'or "where" with a range or a comparison with a number.',
  );
}

export const isTicked = (focused: Focused, feature: Query): boolean => boxHolding(focused, feature) !== undefined;

export function tick(focused: Focused, feature: Query): Focused {
  const { box, end } = splitTickable('TICK', feature);
  if (isTicked(focused, feature)) return enclosing('and', focused);
  const { position, values } = ticksIn(focused, box)[0] ?? { position: conjunctsAt(focused).length, values: [] };
  return withValues(focused, box.chain, { position, values: [...values, end] });
}

export function untick(focused: Focused, feature: Query): Focused {
  const { box, end } = splitTickable('UNTICK', feature);
  const ticked = boxHolding(focused, feature);
  if (!ticked) throw new GatewayError('NOT_APPLICABLE', 'UNTICK needs a value that is ticked at the focus.');
  const values = ticked.values.filter((value) => !sameQuery(value, end));
  return withValues(focused, box.chain, { ...ticked, values });
}

/** What is ticked along this chain, or of this measure at its end: terms, classes and ranges, in the order of the query. */
export function tickedAlong(focused: Focused, chain: Chain, measure?: Measure): Query[] {
  return uniqueBy(
    ticksIn(focused, { chain, measure }).flatMap(({ values }) => values),
    queryKey,
  );
}

/** The place without the conjunct that a TICK along this chain, or of this measure at its end, would widen. */
export function withoutTicks(focused: Focused, chain: Chain, measure?: Measure): Focused {
  const [ticked] = ticksIn(focused, { chain, measure });
  return ticked ? withValues(focused, chain, { ...ticked, values: [] }) : focused;
}
