// How the values of each property are spread over the items: counted by an index, or estimated from a few items.
import { ANY, type Place } from '../address/address.ts';
import { type Asking, request } from '../client/request.ts';
import {
  InnerSpreadsDocument,
  type SampleQuery,
  type SpreadFragment,
  SpreadsDocument,
  type NamedFragment as Term,
} from '../operations.generated.ts';
import { areOneOffs, isHeldBy } from '../text/holders.ts';
import { isPlumbingProperty } from '../text/plumbing.ts';

const PROPERTIES = 40;
const INNER_PROPERTIES = 12;
const TOP_VALUES = 6;
/** CIDOC-CRM needs three steps from an object to its date: production, time-span, beginning. */
const LONGEST_CHAIN = 3;
const MOST_HOLDERS_OPENED = 8;
/** A property that fewer of the items have would make a column that looks empty. */
export const LEAST_COVERAGE = 0.4;

export type SampledItem = NonNullable<SampleQuery['place']['items']>['nodes'][number];

export interface Spread {
  readonly chain: string;
  /** That of the chain's last property. */
  readonly label: string;
  readonly steps: number;
  /** The number of items that have a value, and their share of all items. */
  readonly items: number;
  readonly coverage: number;
  /** The number of different values. Blank nodes are not counted. */
  readonly distinct: number;
  /** The most frequent values, each with its number of items. */
  readonly top: readonly { readonly term: Term; readonly items: number }[];
  /** For an item that has any. */
  readonly valuesPerItem: number;
  /** Whether the value is the item's own name, or its picture. */
  readonly repeatsItem: boolean;
  /** Whether the values' IRIs extend the item's, as `…/work/7/production` does `…/work/7`. */
  readonly isNested: boolean;
  /** Whether the figures are those of the first few items. */
  readonly isSampled?: boolean;
}

/** Estimates the spreads from a few items. It costs no further request, so it is used when there is no index. */
export function sampledSpreads(sample: readonly SampledItem[]): Spread[] {
  const statements = sample.flatMap((item) =>
    (item.properties ?? []).flatMap(({ property, values: [term], count }) =>
      term && !isPlumbingProperty({ term: property, label: property.label }) ? [{ item, property, term, count }] : [],
    ),
  );
  return groupsOf(statements, ({ property }) => property.value).map((group) => {
    const [{ property }] = group;
    const named = group.filter(({ term }) => term.kind !== 'BLANK');
    const values = groupsOf(named, ({ term }) => term.value).map((same) => ({
      term: same[0].term,
      items: same.length,
    }));
    const isUsual = (test: (statement: (typeof group)[number]) => boolean) =>
      group.filter(test).length > group.length / 2;
    return {
      chain: `${property.lisql} : ${ANY}`,
      label: property.label,
      steps: 1,
      isSampled: true,
      items: group.length,
      coverage: group.length / sample.length,
      distinct: values.length,
      top: values.sort((a, b) => b.items - a.items).slice(0, TOP_VALUES),
      valuesPerItem: group.reduce((sum, { count }) => sum + count.value, 0) / group.length,
      repeatsItem: isUsual(
        ({ item, term }) => (term.kind !== 'BLANK' && term.label === item.label) || term.value === item.image,
      ),
      isNested: isUsual(({ item, term }) => term.kind === 'IRI' && isHeldBy({ kind: 'IRI', ...item }, term)),
    };
  });
}

/** The chain to the items' descriptions, if most have one text there. */
export function descriptionChainOf(sample: readonly SampledItem[]): string | undefined {
  const described = sample.flatMap(({ description, properties }) =>
    (properties ?? []).filter(({ values, count }) => count.value === 1 && values[0]?.label === description),
  );
  const usual = groupsOf(described, ({ property }) => property.value).find(
    ({ length }) => length >= LEAST_COVERAGE * sample.length,
  );
  return usual && `${usual[0].property.lisql} : ${ANY}`;
}

function groupsOf<T>(list: readonly T[], keyOf: (entry: T) => string): [T, ...T[]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const entry of list) groups.set(keyOf(entry), [...(groups.get(keyOf(entry)) ?? []), entry] as [T, ...T[]]);
  return [...groups.values()];
}

/**
 * Exact, for an index. It also looks inside values that only hold others, and so finds `offers : price : ?` for a product.
 * `sampled` adds what counts cannot tell.
 */
export async function countedSpreads(
  place: Place,
  total: number,
  sampled: readonly Spread[],
  asking: Asking,
): Promise<Spread[]> {
  const variables = { ...place, values: TOP_VALUES };
  const own =
    (await request(SpreadsDocument, { ...variables, properties: PROPERTIES }, asking)).place.facets?.nodes ?? [];
  // A catalogue also holds stubs of the works that it only cites. They should not make every property look rare.
  const counts = own.filter((facet) => !isPlumbingProperty(facet)).map(({ count }) => count.value);
  const described = Math.max(total / 2, ...counts);
  const spreadsOf = (facets: readonly SpreadFragment[] | undefined, outer?: Spread) =>
    (facets ?? [])
      .filter((facet) => !isPlumbingProperty(facet))
      .map((facet): Spread => {
        const items = facet.count.value;
        const distinct = facet.values?.totalCount?.value ?? 0;
        const seen = sampled.find(({ chain }) => chain === facet.lisql);
        return {
          chain: facet.lisql,
          label: facet.label,
          steps: (outer?.steps ?? 0) + 1,
          items,
          coverage: items / described,
          distinct,
          top: facet.values?.nodes.flatMap(({ term, count }) => (term ? [{ term, items: count.value }] : [])) ?? [],
          valuesPerItem: seen?.valuesPerItem ?? Math.max(outer?.valuesPerItem ?? 1, distinct / items),
          repeatsItem: seen?.repeatsItem ?? false,
          isNested: seen?.isNested ?? false,
        };
      });
  const inside = async (outer: Spread) => {
    const { place } = await request(
      InnerSpreadsDocument,
      { ...variables, chain: outer.chain, properties: INNER_PROPERTIES },
      asking,
    );
    return spreadsOf(place.box?.facets?.nodes, outer);
  };

  let level = spreadsOf(own);
  const all = [...level];
  for (let steps = 1; steps < LONGEST_CHAIN; steps++) {
    const holders = level.filter((spread) => spread.coverage >= LEAST_COVERAGE && leadsToHolders(spread));
    level = (await Promise.all(holders.slice(0, MOST_HOLDERS_OPENED).map(inside))).flat();
    all.push(...level);
  }
  return all;
}

/** Whether the values are blank, or belong to one item each and have no name to speak of. */
export function leadsToHolders({ top, isNested }: Spread): boolean {
  return top.length === 0 || isNested || areOneOffs(top);
}
