import type { Place } from '../address/address.ts';
import { type Asking, request } from '../client/request.ts';
import { SampleDocument, type SampleQuery } from '../operations.generated.ts';
import { isSchemaTerm } from '../text/vocabulary.ts';

const SAMPLED_ITEMS = 8;
const CANDIDATES = 30;
const SUGGESTED_COLUMNS = 4;
/** A column in which fewer of the items have a value looks empty. */
const LEAST_SHARE = 0.4;
const LONGEST_TEXT = 60;
const MOST_VALUES = 3;

type Sample = SampleQuery['place'];
type SampledItem = NonNullable<Sample['items']>['nodes'][number];

/** The columns of a table for which the user has chosen none: common properties with short, named values. */
export async function suggestColumns(place: Place, asking: Asking): Promise<string[]> {
  const variables = { ...place, items: SAMPLED_ITEMS, properties: CANDIDATES };
  const { count, facets, items } = (await request(SampleDocument, variables, asking)).place;
  const least = (count?.value ?? 0) * LEAST_SHARE;
  return (facets?.nodes ?? [])
    .filter((facet) => facet.count.value >= least && !isSchemaTerm(facet.term))
    .filter(({ term }) => fitsCell(term?.value, items?.nodes ?? []))
    .slice(0, SUGGESTED_COLUMNS)
    .map(({ lisql }) => lisql)
    .sort();
}

function fitsCell(property: string | undefined, items: readonly SampledItem[]): boolean {
  const verdicts = items.flatMap((item) => {
    const stated = item.properties?.find((one) => one.property.value === property);
    const [value] = stated?.values ?? [];
    if (!stated || !value) return [];
    const isBrief = value.label.length <= LONGEST_TEXT && stated.count.value <= MOST_VALUES;
    return [isBrief && value.kind !== 'BLANK' && value.label !== item.label];
  });
  return verdicts.filter(Boolean).length > verdicts.length / 2;
}
