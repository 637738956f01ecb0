import type { Item, PropertyValues } from '../../graph/answers.ts';
import type { Visit } from '../visit.ts';
import { plainName, statedOf } from './properties.ts';

/** In degrees of WGS84. */
export interface Location {
  readonly latitude: number;
  readonly longitude: number;
}

const LATITUDE_NAMES = ['lat', 'latitude', 'haslatitude'];
const LONGITUDE_NAMES = ['long', 'longitude', 'haslongitude', 'lon', 'lng'];
/** Properties that lead to a point as text, or to a node that holds one. P625 is Wikidata's. */
const GEOMETRY_NAME = /wkt|geometry|centroid|coord|^(?:geo|geom|point|position|p625)$/;
/** As text it may be a point, but as a link it leads to another place, such as a venue; except in WGS84. */
const LOCATION_NAME = /location$/;
const WGS84_LOCATION = 'http://www.w3.org/2003/01/geo/wgs84_pos#location';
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
const LONGITUDE_FIRST = /\/CRS84$/;
const LATITUDE_FIRST = /\/EPSG\/[\d.]+\/4326$/;

/** Where the item itself is or, failing that, its geometry. */
export async function locationOf(visit: Visit, item: Item): Promise<Location | undefined> {
  const rows = await statedOf(visit, item);
  const own = await statedLocation(rows);
  if (own) return own;
  const geometries = await valuesUnder(
    rows.filter(({ property }) => property === WGS84_LOCATION || GEOMETRY_NAME.test(plainName(property))),
  );
  const locations = await Promise.all(geometries.map(async (node) => statedLocation(await statedOf(visit, node))));
  return locations.find((location) => location !== undefined) ?? anyPoint(rows);
}

/** The last resort, as it reads every property: a point under one whose name says nothing. */
async function anyPoint(rows: readonly PropertyValues[]): Promise<Location | undefined> {
  const values = await valuesUnder(rows.filter(({ count }) => count.value === 1));
  return values.map(pointOf).find((point) => point !== undefined);
}

async function statedLocation(rows: readonly PropertyValues[]): Promise<Location | undefined> {
  const under = (isWanted: (name: string) => boolean) =>
    valuesUnder(rows.filter(({ property }) => isWanted(plainName(property))));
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

async function valuesUnder(rows: readonly PropertyValues[]): Promise<Item[]> {
  return (await Promise.all(rows.map((row) => row.values(MAX_GEOMETRIES)))).flat();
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
