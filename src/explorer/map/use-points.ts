import type { Place } from '../address/address.ts';
import { type Asking, request } from '../client/request.ts';
import { type Loading, useHasIndex, useLoading, useQuery } from '../client/use-loading.ts';
import { type ItemOrder, LocatedDocument, LocationSignsDocument } from '../operations.generated.ts';

const ITEMS_PER_REQUEST = 2000;
/** The map looks no further than this, and says so. */
const MOST_ITEMS = 20_000;
const SAMPLED_ITEMS = 25;
/** The local names of the properties that a location is read from, or through. */
const LOCATION_PROPERTY = /[#/](?:lat|latitude|location|geo|geometry|has(?:Default)?Geometry|asWKT|P625)$/i;

export interface Point {
  /** The item's name in LISQL. A blank node has none. */
  readonly name: string | undefined;
  readonly label: string;
  readonly latitude: number;
  readonly longitude: number;
}

export interface Points {
  readonly points: readonly Point[];
  /** The number of items that were looked at. */
  readonly seen: number;
  readonly isComplete: boolean;
}

export function usePoints(place: Place): Loading<Points> {
  // The first points are the first to get a name on the map, so the best known lead where that is cheap.
  const orderBy = useHasIndex() ? 'RELEVANCE' : undefined;
  return useLoading(place, (_, asking) => loadPoints(place, orderBy, asking));
}

async function loadPoints(place: Place, orderBy: ItemOrder | undefined, asking: Asking): Promise<Points> {
  const points: Point[] = [];
  let seen = 0;
  let isComplete = true;
  let hasNext = true;
  while (hasNext && seen < MOST_ITEMS) {
    const variables = { ...place, orderBy, offset: seen, first: ITEMS_PER_REQUEST };
    const { items } = (await request(LocatedDocument, variables, asking)).place;
    for (const { lisql, label, location } of items?.nodes ?? []) {
      if (location) points.push({ name: lisql ?? undefined, label, ...location });
    }
    seen += items?.nodes.length ?? 0;
    isComplete &&= items?.complete === true;
    hasNext = items?.pageInfo.hasNextPage === true && items.nodes.length > 0;
  }
  return { points, seen, isComplete: isComplete && !hasNext };
}

/** Whether a map is worth offering: one of the first items has a location, or any has a property that gives one. */
export function useHasLocations(place: Place): Loading<boolean> {
  const signs = useQuery(LocationSignsDocument, { ...place, items: SAMPLED_ITEMS });
  const { items, facets } = signs.data?.place ?? {};
  const hasLocation = items?.nodes.some(({ location }) => location);
  const hasProperty = facets?.nodes.some(({ term }) => LOCATION_PROPERTY.test(term?.value ?? ''));
  return { ...signs, data: Boolean(hasLocation || hasProperty) };
}
