import type { Counted, Listed } from '../graph/answers.ts';
import { along, type Chain } from '../lisql/chain.ts';
import { withoutTicks } from '../lisql/ticks.ts';
import { and, named, not, oneStep, type Property, type Query, restriction } from '../lisql/tree.ts';
import { type NamedTerm, termKey } from '../rdf/terms.ts';
import { Feature, onlyRefining, openChain } from './feature.ts';
import { type Page, type Paging, pageOf } from './paging.ts';
import { Place } from './place.ts';
import { searchText } from './search.ts';

export interface ValueOptions extends Paging {
  readonly roots: boolean;
  readonly refining: boolean;
  readonly multiSelect: boolean;
  readonly search?: string | null | undefined;
}

/** The values that a chain leads to from the items of a place. */
export class ValueBox {
  constructor(
    private readonly place: Place,
    private readonly chain: Chain,
    private readonly offeredAt = place,
  ) {}

  /** One step of the chain's last property, if that is a closure and so orders the values. */
  get step(): Property | undefined {
    const last = this.chain.at(-1)?.property;
    return last?.trans ? oneStep(last) : undefined;
  }

  /** At least the first `size`, by falling count. */
  async first(size: number, end?: Query, search?: string): Promise<Listed<Feature>> {
    const selection = { ...this.place.selection(this.chain, end), search };
    const { groups, complete } = await this.place.visit.graph.values(selection, size);
    return { entries: groups.map((group) => this.feature(group)), complete };
  }

  /** The values with none above them. A cycle at the top has only such values. */
  async roots(step: Property, size: number): Promise<Listed<Feature>> {
    const whole = await this.taxonomy(step);
    if (!whole) return { ...(await this.first(size, not(restriction(step)))), complete: false };
    return this.pick(whole.groups, whole.taxonomy.topOf(whole.groups.map(({ term }) => termKey(term))));
  }

  async below(step: Property, parent: NamedTerm, size: number): Promise<Listed<Feature>> {
    const whole = await this.taxonomy(step);
    if (!whole) return this.first(size, and(restriction(step, named(parent)), not(named(parent))));
    return this.pick(whole.groups, new Set(whole.taxonomy.childrenOf(termKey(parent))));
  }

  private async taxonomy(step: Property) {
    const { graph } = this.place.visit;
    const selection = this.place.selection(this.chain);
    const { groups, complete } = await graph.values(selection, Infinity);
    const taxonomy = complete && (await graph.valueTaxonomy(selection, step));
    return taxonomy && { groups, taxonomy };
  }

  private pick(groups: readonly Counted[], keys: ReadonlySet<string>): Listed<Feature> {
    return {
      entries: groups.filter(({ term }) => keys.has(termKey(term))).map((group) => this.feature(group)),
      complete: true,
    };
  }

  private feature({ term, count }: Counted): Feature {
    return new Feature(this.place, along(this.chain, named(term)), count, this.offeredAt);
  }
}

export function valuesPage(feature: Feature, options: ValueOptions): Promise<Page<Feature>> {
  const { visit } = feature.place;
  const { roots, refining, multiSelect } = options;
  const chain = openChain(feature.query, 'values');
  const text = searchText(options.search);
  const place = multiSelect ? new Place(visit, withoutTicks(feature.offeredAt.focused, chain)) : feature.place;
  const box = new ValueBox(place, chain, feature.offeredAt);
  const step = roots ? box.step : undefined;
  const key = `${place.id} ${feature.lisql()}`;
  const list = (size: number) =>
    step && !text ? box.roots(step, size) : box.first(size, step && not(restriction(step)), text);
  return pageOf(visit, ['values', key, roots, refining, text], options, async (offset, limit) => {
    // Shared values head the list, and there is no telling how many they are.
    for (let size = offset + limit; ; size *= 10) {
      const { entries, complete } = await list(size);
      const kept = refining ? await onlyRefining(entries) : entries;
      if (kept.length >= offset + limit || entries.length < size) return { entries: kept, complete };
    }
  });
}
