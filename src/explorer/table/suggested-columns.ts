import type { Place } from '../address/address.ts';
import { type Asking, request } from '../client/request.ts';
import { SampleDocument, type SampleQuery } from '../operations.generated.ts';
import { isBookkeeping, isSchemaTerm } from '../text/vocabulary.ts';

const SAMPLED_ITEMS = 12;
const CANDIDATES = 30;
const SUGGESTED_COLUMNS = 4;
const USUAL_COLUMNS = 5;
/** A column in which fewer of the items have a value looks empty. */
const LEAST_SHARE = 0.4;
const LONGEST_TEXT = 60;
const MOST_VALUES = 3;

type Sample = SampleQuery['place'];
type SampledItem = NonNullable<Sample['items']>['nodes'][number];

/** Suggestions are made for the query's first class, if it has one, so that a filter does not change the columns. */
export function broadPlaceOf(place: Place): Place {
  const firstClass = /^a \S+(?= and )/.exec(place.lisql)?.[0];
  return firstClass && place.focus === 0 ? { lisql: firstClass, focus: 0 } : place;
}

/** The chains that the user has opened or sorted by are columns. Suggested ones fill the room that is left. */
export function usualColumns(suggested: readonly string[], wanted: readonly string[]): string[] {
  const others = new Set(wanted.filter((chain) => !suggested.includes(chain)));
  const room = USUAL_COLUMNS - others.size;
  return [...suggested.filter((chain, i) => i < room || wanted.includes(chain)).sort(), ...others];
}

/** The columns of a table for which the user has chosen none: common properties with short, named values. */
export async function suggestColumns(place: Place, asking: Asking): Promise<string[]> {
  const variables = { ...place, items: SAMPLED_ITEMS, properties: CANDIDATES };
  const { count, facets, items } = (await request(SampleDocument, variables, asking)).place;
  const sample = items?.nodes ?? [];
  const least = (count?.value ?? 0) * LEAST_SHARE;
  return (facets?.nodes ?? [])
    .filter((facet) => facet.count.value >= least && !isSchemaTerm(facet.term) && !isBookkeeping(facet.term))
    .filter(({ term }) => fitsCell(term?.value, sample) && differs(term?.value, sample))
    .slice(0, SUGGESTED_COLUMNS)
    .map(({ lisql }) => lisql);
}

function statedOf(item: SampledItem, property: string | undefined) {
  return item.properties?.find((one) => one.property.value === property);
}

/** A column that is the same all the way down tells nothing. A short list keeps it, as it would have no other. */
function differs(property: string | undefined, items: readonly SampledItem[]): boolean {
  const values = items.flatMap((item) => statedOf(item, property)?.values[0]?.label ?? []);
  return items.length < SAMPLED_ITEMS || new Set(values).size > 1;
}

function fitsCell(property: string | undefined, items: readonly SampledItem[]): boolean {
  const verdicts = items.flatMap((item) => {
    const stated = statedOf(item, property);
    const [value] = stated?.values ?? [];
    if (!stated || !value) return [];
    const isBrief = value.label.length <= LONGEST_TEXT && stated.count.value <= MOST_VALUES;
    // A text with a language usually comes in several, which crowd a cell.
    return [isBrief && !value.language && value.kind !== 'BLANK' && value.label !== item.label];
  });
  return verdicts.filter(Boolean).length > verdicts.length / 2;
}
