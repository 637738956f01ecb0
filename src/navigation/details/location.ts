import type { Item, PropertyValues } from '../../graph/answers.ts';
import {
  GEOMETRY_NAME,
  LATITUDE_FIRST,
  LATITUDE_NAMES,
  LOCATION_NAME,
  LONGITUDE_FIRST,
  LONGITUDE_NAMES,
  WGS84_LOCATION,
} from '../../rdf/vocabularies/coordinates.ts';
import { plainName } from '../../rdf/vocabularies/known-properties.ts';
import type { Visit } from '../visit.ts';
import { statedOf, valuesUnder } from './properties.ts';

/** In degrees of WGS84. */
export interface Location {
  readonly latitude: number;
  readonly longitude: number;
}

/** A thing may have a polygon or two beside its point. */
const MAX_GEOMETRIES = 5;

const MAX_LATITUDE = 90;
const MAX_LONGITUDE = 180;
const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const DEGREES = new RegExp(`^${NUMBER}$`, 'i');
const WKT_POINT = new RegExp(
  String.raw`^(?:<([^>]*)>\s*)?POINT\s*(?:(?:ZM?|M)\s*)?\(\s*(${NUMBER})\s+(${NUMBER})[\s)]`,
  'i',
);

/** Where the item itself is or, failing that, its geometry. */
export async function locationOf(visit: Visit, item: Item): Promise<Location | undefined> {
  const rows = await statedOf(visit, item);
  const own = await statedLocation(rows);
  if (own) return own;
  const geometries = await valuesUnder(
    rows.filter(({ property }) => property === WGS84_LOCATION || GEOMETRY_NAME.test(plainName(property))),
    MAX_GEOMETRIES,
  );
  const locations = await Promise.all(geometries.map(async (node) => statedLocation(await statedOf(visit, node))));
  return locations.find((location) => location !== undefined) ?? anyPoint(rows);
}

/** The last resort, as it reads every property: a point under one whose name says nothing. */
async function anyPoint(rows: readonly PropertyValues[]): Promise<Location | undefined> {
  const values = await valuesUnder(
    rows.filter(({ count }) => count.value === 1),
    1,
  );
  return values.map(pointOf).find((point) => point !== undefined);
}

async function statedLocation(rows: readonly PropertyValues[]): Promise<Location | undefined> {
  const under = (isWanted: (name: string) => boolean) =>
    valuesUnder(
      rows.filter(({ property }) => isWanted(plainName(property))),
      MAX_GEOMETRIES,
    );
  const [latitudes, longitudes, points] = await Promise.all([
    under((name) => LATITUDE_NAMES.includes(name)),
    under((name) => LONGITUDE_NAMES.includes(name)),
    under((name) => GEOMETRY_NAME.test(name) || LOCATION_NAME.test(name)),
  ]);
  const pair = onEarth(firstDegrees(latitudes), firstDegrees(longitudes));
  // Of several latitudes and longitudes, nothing says which belong together, so a point is surer.
  if (pair && latitudes.length === 1 && longitudes.length === 1) return pair;
  return points.map(pointOf).find((point) => point !== undefined) ?? pair;
}

function firstDegrees(values: readonly Item[]): number {
  return Number(values.find(({ termType, value }) => termType === 'Literal' && DEGREES.test(value.trim()))?.value);
}

function pointOf({ termType, value }: Item): Location | undefined {
  const [, system, x, y] = (termType === 'Literal' && WKT_POINT.exec(value.trim())) || [];
  if (system === undefined || LONGITUDE_FIRST.test(system)) return onEarth(Number(y), Number(x));
  // Any other system is a projection, or another planet.
  return LATITUDE_FIRST.test(system) ? onEarth(Number(x), Number(y)) : undefined;
}

/** Undefined if either is out of range, or NaN. */
function onEarth(latitude: number, longitude: number): Location | undefined {
  const isValid = Math.abs(latitude) <= MAX_LATITUDE && Math.abs(longitude) <= MAX_LONGITUDE;
  return isValid ? { latitude, longitude } : undefined;
}
