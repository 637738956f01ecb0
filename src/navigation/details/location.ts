import type { Item, PropertyValues } from '../../graph/answers.ts';
import { bareShapeOf, decimalOf, shapeOf } from '../../rdf/geometry/notations.ts';
import { centreOf, type Location, onEarth, type Shape } from '../../rdf/geometry/shape.ts';
import {
  BARE_GEOMETRIES,
  GEOMETRY_NAME,
  LATITUDE_NAMES,
  LOCATION_NAME,
  LONGITUDE_NAMES,
  WGS84_LOCATION,
} from '../../rdf/vocabularies/coordinates.ts';
import { plainName } from '../../rdf/vocabularies/known-properties.ts';
import type { Visit } from '../visit.ts';
import { statedOf, valuesUnder } from './properties.ts';

export type { Location };

/** A thing may have a polygon or two beside its point. */
const MAX_GEOMETRIES = 5;
/** From a data set to the place that it covers, and on to that place's geometry. */
const MAX_STEPS = 2;

interface Mark {
  readonly location: Location;
  /** False for the middle of an area or of a line. */
  readonly isPoint: boolean;
}

/** Where the item itself is or, failing that, its geometry. A point is preferred to the middle of an area. */
export async function locationOf(visit: Visit, item: Item): Promise<Location | undefined> {
  const rows = await statedOf(visit, item);
  const mark = (await markOf(visit, rows, MAX_STEPS)) ?? (await anyMark(rows));
  return mark?.location;
}

async function markOf(visit: Visit, rows: readonly PropertyValues[], steps: number): Promise<Mark | undefined> {
  const own = await statedMark(rows);
  if (own?.isPoint || steps === 0) return own;
  const links = rows.filter(({ property }) => property === WGS84_LOCATION || GEOMETRY_NAME.test(plainName(property)));
  const geometries = await valuesUnder(links, MAX_GEOMETRIES);
  const marks = geometries.map(async (node) => markOf(visit, await statedOf(visit, node), steps - 1));
  return bestOf([own, ...(await Promise.all(marks))]);
}

/** The last resort, as it reads every property: a geometry under one whose name says nothing. */
async function anyMark(rows: readonly PropertyValues[]): Promise<Mark | undefined> {
  const values = await valuesUnder(
    rows.filter(({ count }) => count.value === 1),
    1,
  );
  return bestOf(values.map(({ value }) => markAt(shapeOf(value))));
}

async function statedMark(rows: readonly PropertyValues[]): Promise<Mark | undefined> {
  const under = (names: readonly string[]) =>
    valuesUnder(
      rows.filter(({ property }) => names.includes(plainName(property))),
      MAX_GEOMETRIES,
    );
  const [latitudes, longitudes, marks] = await Promise.all([
    under(LATITUDE_NAMES),
    under(LONGITUDE_NAMES),
    Promise.all(rows.map(marksUnder)),
  ]);
  const location = onEarth(firstDegrees(latitudes), firstDegrees(longitudes));
  const pair = location && { location, isPoint: true };
  // Of several latitudes and longitudes, nothing says which belong together, so a point is surer.
  return latitudes.length === 1 && longitudes.length === 1
    ? bestOf([pair, ...marks.flat()])
    : bestOf([...marks.flat(), pair]);
}

function marksUnder(row: PropertyValues): (Mark | undefined)[] | Promise<(Mark | undefined)[]> {
  const name = plainName(row.property);
  const bare = BARE_GEOMETRIES.get(row.property);
  if (!bare && !GEOMETRY_NAME.test(name) && !LOCATION_NAME.test(name)) return [];
  const read = ({ value }: Item) => markAt(shapeOf(value) ?? (bare && bareShapeOf(value, bare)));
  return row.values(MAX_GEOMETRIES).then((values) => values.map(read));
}

function markAt(shape: Shape | undefined): Mark | undefined {
  const location = shape && centreOf(shape);
  return location && { location, isPoint: shape?.kind === 'point' };
}

const bestOf = (marks: readonly (Mark | undefined)[]) => marks.find((mark) => mark?.isPoint) ?? marks.find(Boolean);

function firstDegrees(values: readonly Item[]): number {
  return values.map(({ value }) => decimalOf(value)).find((degrees) => !Number.isNaN(degrees)) ?? Number.NaN;
}
