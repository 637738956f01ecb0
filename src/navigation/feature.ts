import { compareText, filterAsync, once } from '../collections.ts';
import { GatewayError } from '../errors.ts';
import type { Count } from '../graph/answers.ts';
import { type Chain, splitChain } from '../lisql/chain.ts';
import { sameQuery } from '../lisql/key.ts';
import { isTicked } from '../lisql/ticks.ts';
import { and, operandsIn, type Query } from '../lisql/tree.ts';
import { withoutIdleVariables } from '../lisql/variables.ts';
import { iri, type NamedTerm } from '../rdf/terms.ts';
import type { Place } from './place.ts';

const FEATURE_KINDS = ['CLASS', 'PROPERTY', 'INVERSE', 'VARIABLE', 'CLOSURE', 'VALUE', 'RANGE', 'OTHER'] as const;
export type FeatureKind = (typeof FEATURE_KINDS)[number];

/** A class that some items of a place belong to. */
export class Feature {
  readonly lisql = once(() => this.place.visit.print(this.query));

  /** `offeredAt` differs from `place` for a value that is counted as if nothing were ticked in its box. */
  constructor(
    readonly place: Place,
    readonly query: Query,
    readonly count: Count,
    readonly offeredAt = place,
  ) {}

  get kind(): FeatureKind {
    const { chain, end } = splitChain(this.query);
    const last = chain.at(-1);
    if (end.kind === 'any' && last && !last.qualifier) {
      const { opt, trans, direction } = last.property;
      if (opt || trans) return opt && trans ? 'CLOSURE' : 'OTHER';
      return ({ forward: 'PROPERTY', inverse: 'INVERSE', both: 'OTHER' } as const)[direction];
    }
    if (end.kind !== 'any' && operandsIn('and', end).every(({ kind }) => kind === 'range' || kind === 'compare'))
      return 'RANGE';
    return end.kind === 'class'
      ? 'CLASS'
      : end.kind === 'variable'
        ? 'VARIABLE'
        : end.kind === 'term'
          ? 'VALUE'
          : 'OTHER';
  }

  /** The class, property or value at its end. */
  get term(): NamedTerm | undefined {
    const { chain, end } = splitChain(this.query);
    const name = end.kind === 'class' ? end.iri : end.kind === 'any' ? chain.at(-1)?.property.iri : undefined;
    return end.kind === 'term' ? end.term : name === undefined ? undefined : iri(name);
  }

  get ticked(): boolean {
    return isTicked(this.offeredAt.focused, this.query);
  }

  /** The class of the items that have it. */
  get items(): Query {
    return withoutIdleVariables(and(this.place.context(), this.query));
  }

  async shared(): Promise<boolean | undefined> {
    const total = await this.place.count();
    if (this.count.exact && this.count.value < total.value) return false;
    return (total.exact && this.count.value >= total.value) || undefined;
  }

  async precision(): Promise<number | undefined> {
    return this.shareOf(await this.place.count());
  }

  async recall(): Promise<number | undefined> {
    return this.shareOf(await this.place.visit.graph.count({ items: this.query }));
  }

  private shareOf(total: Count): number | undefined {
    return this.count.exact && total.exact && total.value > 0 ? this.count.value / total.value : undefined;
  }
}

/** Undefined if no item has it. */
export async function featureAt(place: Place, query: Query, offeredAt = place): Promise<Feature | undefined> {
  const { graph } = place.visit;
  const items = withoutIdleVariables(and(place.context(), query));
  const count = await (sameQuery(items, place.items()) ? place.count() : graph.count({ items }));
  if (count.value > 0) return new Feature(place, query, count, offeredAt);
  return !count.exact && (await graph.hasItems(items))
    ? new Feature(place, query, { value: 1, exact: false }, offeredAt)
    : undefined;
}

/** Those of the classes that some item has, counted in one batch. */
export async function featuresAt(place: Place, queries: readonly Query[], offeredAt = place): Promise<Feature[]> {
  return (await Promise.all(queries.map((query) => featureAt(place, query, offeredAt)))).filter(
    (one) => one !== undefined,
  );
}

export function byCount(features: readonly Feature[]): Feature[] {
  const rank = (feature: Feature) => FEATURE_KINDS.indexOf(feature.kind);
  return features.toSorted(
    (a, b) => b.count.value - a.count.value || rank(a) - rank(b) || compareText(a.lisql(), b.lisql()),
  );
}

/** Leaves out what every item is known to have. */
export function onlyRefining(features: readonly Feature[]): Promise<Feature[]> {
  return filterAsync(features, async (feature) => (await feature.shared()) !== true);
}

export function openChain(query: Query, field: string): Chain {
  const { chain, end } = splitChain(query);
  if (chain.length > 0 && end.kind === 'any') return chain;
  throw new GatewayError(
    'BAD_ARGUMENT',
    `"${field}" needs a chain of properties that ends in "?", such as "birth : year : ?".`,
  );
}
