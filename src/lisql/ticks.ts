import { uniqueBy } from '../collections.ts';
import { GatewayError } from '../errors.ts';
import { along, type Chain, splitChain } from './chain.ts';
import { atRoot, enclosing, type Focused, nodeAt, replace } from './focus.ts';
import { queryKey, sameQuery } from './key.ts';
import { isRange } from './ranges.ts';
import { ANY, and, operandsIn, or, type Query } from './tree.ts';

/** A conjunct of the group that is a chain ending in ticked values. */
interface TickedBox {
  readonly position: number;
  readonly values: readonly Query[];
}

const isTickable = (chain: Chain, value: Query) =>
  value.kind === 'class' || (chain.length > 0 && (value.kind === 'term' || isRange(value)));

const conjunctsAt = (focused: Focused) => operandsIn('and', nodeAt(enclosing('and', focused)));

function boxesOf(focused: Focused, chain: Chain): TickedBox[] {
  return conjunctsAt(focused).flatMap((conjunct, position) => {
    const other = splitChain(conjunct);
    const values = operandsIn('or', other.end);
    const matches = sameQuery(along(other.chain), along(chain)) && values.every((value) => isTickable(chain, value));
    return matches ? [{ position, values }] : [];
  });
}

function withValues(focused: Focused, chain: Chain, { position, values }: TickedBox): Focused {
  const conjunct = values.length > 0 ? along(chain, or(...values)) : ANY;
  return replace(enclosing('and', focused), atRoot(and(...conjunctsAt(focused).toSpliced(position, 1, conjunct))));
}

function boxHolding(focused: Focused, feature: Query): TickedBox | undefined {
  const { chain, end } = splitChain(feature);
  return boxesOf(focused, chain).find(({ values }) => values.some((value) => sameQuery(value, end)));
}

function splitTickable(kind: string, feature: Query): { chain: Chain; end: Query } {
  const parts = splitChain(feature);
  if (isTickable(parts.chain, parts.end)) return parts;
  throw new GatewayError(
    'BAD_ARGUMENT',
    `${kind} takes "a c", or a chain of properties that ends in a term, a range or "a c".`,
  );
}

export const isTicked = (focused: Focused, feature: Query): boolean => boxHolding(focused, feature) !== undefined;

export function tick(focused: Focused, feature: Query): Focused {
  const { chain, end } = splitTickable('TICK', feature);
  if (isTicked(focused, feature)) return enclosing('and', focused);
  const { position, values } = boxesOf(focused, chain)[0] ?? { position: conjunctsAt(focused).length, values: [] };
  return withValues(focused, chain, { position, values: [...values, end] });
}

export function untick(focused: Focused, feature: Query): Focused {
  const { chain, end } = splitTickable('UNTICK', feature);
  const box = boxHolding(focused, feature);
  if (!box) throw new GatewayError('NOT_APPLICABLE', 'UNTICK needs a value that is ticked at the focus.');
  return withValues(focused, chain, { ...box, values: box.values.filter((value) => !sameQuery(value, end)) });
}

/** What is ticked along this chain: terms, classes and ranges, in the order of the query. */
export function tickedAlong(focused: Focused, chain: Chain): Query[] {
  return uniqueBy(
    boxesOf(focused, chain).flatMap(({ values }) => values),
    queryKey,
  );
}

/** The place without the conjunct that a TICK along this chain would widen. */
export function withoutTicks(focused: Focused, chain: Chain): Focused {
  const [box] = boxesOf(focused, chain);
  return box ? withValues(focused, chain, { ...box, values: [] }) : focused;
}
