import { compareText } from '../collections.ts';
import type { Count } from '../graph/answers.ts';
import { splitChain } from '../lisql/chain.ts';
import { sameQuery } from '../lisql/key.ts';
import { type Bounds, boundsOf, rangeIn } from '../lisql/ranges.ts';
import { isTicked } from '../lisql/ticks.ts';
import { and, type Query } from '../lisql/tree.ts';
import { withoutIdleVariables } from '../lisql/variables.ts';
import { iri, type NamedTerm } from '../rdf/terms.ts';
import type { Place, PlaceAddress } from './place.ts';

const FEATURE_KINDS = ['CLASS', 'PROPERTY', 'INVERSE', 'VARIABLE', 'CLOSURE', 'VALUE', 'RANGE', 'OTHER'] as const;
export type FeatureKind = (typeof FEATURE_KINDS)[number];

const KINDS_BY_END: Partial<Record<Query['kind'], FeatureKind>> = {
  class: 'CLASS',
  variable: 'VARIABLE',
  term: 'VALUE',
};

/** What opens a feature again. The place where it is counted is given only if it is offered at another. */
export type FeatureAddress = [lisql: string, offeredAt: PlaceAddress, countedAt?: PlaceAddress];

/** A class that some items of a place belong to. */
export class Feature {
  private text: string | undefined;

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
    return rangeIn(end) ? 'RANGE' : (KINDS_BY_END[end.kind] ?? 'OTHER');
  }

  /** The class, property or value at its end. */
  get term(): NamedTerm | undefined {
    const { chain, end } = splitChain(this.query);
    if (end.kind === 'term') return end.term;
    if (end.kind === 'class') return iri(end.iri);
    const last = chain.at(-1);
    return end.kind === 'any' && last ? iri(last.property.iri) : undefined;
  }

  get bounds(): Bounds | undefined {
    return boundsOf(splitChain(this.query).end);
  }

  get address(): FeatureAddress {
    const { place, offeredAt } = this;
    return place === offeredAt ? [this.lisql(), place.address] : [this.lisql(), offeredAt.address, place.address];
  }

  lisql(): string {
    this.text ??= this.place.visit.print(this.query);
    return this.text;
  }

  get ticked(): boolean {
    return isTicked(this.offeredAt.focused, this.query);
  }

  /** The class of the items that have it, with the variables that a chain may refer to. */
  get context(): Query {
    return and(this.place.context(), this.query);
  }

  /** The class of the items that have it. */
  get items(): Query {
    return withoutIdleVariables(this.context);
  }

  shared(): boolean | undefined | Promise<boolean | undefined> {
    return this.place.withCount((total) => this.isSharedBy(total));
  }

  /** Whether all of that many items have it. Undefined if a sample cannot tell. */
  isSharedBy(total: Count): boolean | undefined {
    if (this.count.exact && this.count.value < total.value) return false;
    return (total.exact && this.count.value >= total.value) || undefined;
  }

  precision(): number | undefined | Promise<number | undefined> {
    return this.place.withCount((total) => this.shareOf(total));
  }

  async recall(): Promise<number | undefined> {
    return this.shareOf(await this.place.visit.graph.count({ items: this.query }));
  }

  private shareOf(total: Count): number | undefined {
    return this.count.exact && total.exact && total.value > 0 ? this.count.value / total.value : undefined;
  }
}

/** The class as a feature of the place, with a count of 0 if no item has it. */
export async function countedAt(place: Place, query: Query, offeredAt = place): Promise<Feature> {
  const { graph } = place.visit;
  const items = withoutIdleVariables(and(place.context(), query));
  let count = await (sameQuery(items, place.items()) ? place.count() : graph.count({ items }));
  // A sample that has none proves nothing.
  if (count.value === 0 && !count.exact) {
    count = (await graph.hasItems(items)) ? { value: 1, exact: false } : { value: 0, exact: true };
  }
  return new Feature(place, query, count, offeredAt);
}

/** Undefined if no item has it. */
export async function featureAt(place: Place, query: Query, offeredAt = place): Promise<Feature | undefined> {
  const feature = await countedAt(place, query, offeredAt);
  return feature.count.value > 0 ? feature : undefined;
}

/** Those of the classes that some item has, counted in one batch. */
export async function featuresAt(place: Place, queries: readonly Query[], offeredAt = place): Promise<Feature[]> {
  const features = await Promise.all(queries.map((query) => countedAt(place, query, offeredAt)));
  return features.filter(({ count }) => count.value > 0);
}

export function byCount(features: readonly Feature[]): Feature[] {
  const rank = (feature: Feature) => FEATURE_KINDS.indexOf(feature.kind);
  return features.toSorted(
    (a, b) => b.count.value - a.count.value || rank(a) - rank(b) || compareText(a.lisql(), b.lisql()),
  );
}

/** Of features of one place, leaves out what every item is known to have. */
export async function onlyRefining(features: readonly Feature[]): Promise<Feature[]> {
  const total = await features[0]?.place.count();
  return total ? features.filter((feature) => feature.isSharedBy(total) !== true) : [];
}
