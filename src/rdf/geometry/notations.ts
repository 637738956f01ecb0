// Reads as much of a geometry's text as is needed to mark it on a map.
import { chunks } from '../../collections.ts';
import { axesOf, type Position, type Shape } from './shape.ts';

/** Undefined if the text is in none of the notations that say what they are. */
export function shapeOf(text: string): Shape | undefined {
  const trimmed = text.trim();
  return ofWkt(trimmed) ?? ofGeoJson(trimmed) ?? ofGml(trimmed) ?? ofDcmi(trimmed) ?? ofGeoUri(trimmed);
}

/** Bare numbers, each latitude before its longitude: "52.5 -1.25", or "36.1,-5.9 36.3,-5.2" for a box. */
export function bareShapeOf(text: string, kind: Shape['kind']): Shape | undefined {
  const numbers = numbersIn(text);
  if (numbers.length % 2 !== 0 || (kind === 'point' && numbers.length !== 2)) return undefined;
  return { kind, parts: [positionsOf(numbers)], axes: 'latitude first' };
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** NaN for anything else, the empty text included. */
export const decimalOf = (text = ''): number => (DECIMAL.test(text.trim()) ? Number(text) : Number.NaN);

const numbersIn = (text: string): number[] =>
  text
    .trim()
    .split(/[\s,]+/)
    .map(decimalOf);
const positionOf = ([first = Number.NaN, second = Number.NaN]: readonly number[]): Position => [first, second];
const positionsOf = (numbers: readonly number[], dimensions = 2) => chunks(numbers, dimensions).map(positionOf);

function kindOf(type: string): Shape['kind'] {
  if (/^point$/i.test(type)) return 'point';
  if (/^(?:box|envelope)/i.test(type)) return 'box';
  return /line|curve/i.test(type) ? 'line' : 'area';
}

const WKT =
  /^(?:<([^>]*)>\s*|SRID=(\d+);\s*)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION|ENVELOPE|BOX(?:2D)?)\s*(?:(?:ZM?|M)\s*)?\(/i;

/** `<urn:ogc:def:crs:EPSG::4326> POINT(50 10)`, or PostGIS's `SRID=4326;POINT(10 50)`. */
function ofWkt(text: string): Shape | undefined {
  const [, system, srid, type] = WKT.exec(text) ?? [];
  if (type === undefined) return undefined;
  let axes = axesOf(system ?? (srid ? `EPSG:${srid}` : 'CRS84'));
  // PostGIS writes the longitude first in any system.
  if (srid && axes === 'latitude first') axes = 'longitude first';
  const lists = Array.from(text.matchAll(/\(([^()]*)\)/g), ([, list = '']) => list);
  if (/^envelope$/i.test(type)) {
    const [west, east, north, south] = numbersIn(lists[0] ?? '') as [number, number, number, number];
    return { kind: 'box', parts: [[positionOf([west, south]), positionOf([east, north])]], axes };
  }
  const parts = lists.map((list) => list.split(',').map((position) => positionOf(numbersIn(position))));
  return { kind: kindOf(type), parts, axes };
}

function ofGeoJson(text: string): Shape | undefined {
  if (!text.startsWith('{') || !/"coordinates"\s*:/.test(text)) return undefined;
  const parts: Position[][] = [];
  const types: string[] = [];
  const isPosition = (value: unknown): value is number[] => Array.isArray(value) && typeof value[0] === 'number';
  const addParts = (value: unknown) => {
    if (isPosition(value)) parts.push([positionOf(value)]);
    else if (Array.isArray(value) && value.every(isPosition)) parts.push(value.map(positionOf));
    else if (Array.isArray(value)) value.forEach(addParts);
  };
  try {
    // The reviver meets every geometry, however deep in features and collections.
    JSON.parse(text, function (this: { type?: unknown }, key, value) {
      if (key !== 'coordinates') return value;
      types.push(String(this.type));
      addParts(value);
    });
  } catch {
    return undefined;
  }
  return { kind: types.length === 1 ? kindOf(types[0] as string) : 'area', parts, axes: 'longitude first' };
}

/** KML is read too, as its `coordinates` are those of GML 2. */
function ofGml(text: string): Shape | undefined {
  const type = /^(?:<\?xml[^>]*>\s*)?<(?:\w+:)?(\w+)[\s>]/.exec(text)?.[1];
  if (type === undefined) return undefined;
  const contents = (names: string) =>
    Array.from(
      text.matchAll(new RegExp(`<(?:\\w+:)?(?:${names})(?:\\s[^<>]*)?>([^<]*)`, 'g')),
      ([, content = '']) => content,
    );
  const dimensions = /srsDimension=["']3/.test(text) ? 3 : 2;
  const parts = [
    contents('pos|lowerCorner|upperCorner').map((position) => positionOf(numbersIn(position))),
    ...contents('posList').map((list) => positionsOf(numbersIn(list), dimensions)),
    ...contents('coordinates').map((list) =>
      list
        .trim()
        .split(/(?<!,)\s+/)
        .map((tuple) => positionOf(numbersIn(tuple))),
    ),
  ].filter((part) => part.length > 0);
  const axes = axesOf(/srsName=["']([^"']*)/.exec(text)?.[1] ?? 'CRS84');
  return parts.length > 0 ? { kind: kindOf(type), parts, axes } : undefined;
}

/** Dublin Core's `east=10; north=50`, and its `northlimit=51; southlimit=49; westlimit=9; eastlimit=11`. */
function ofDcmi(text: string): Shape | undefined {
  const field = (name: string) => new RegExp(`(?:^|;) *${name} *=([^;]*)`, 'i').exec(text)?.[1];
  const corner = (east: string, north: string): Position => [decimalOf(field(east)), decimalOf(field(north))];
  const isBox = field('northlimit') !== undefined;
  if (!isBox && field('north') === undefined) return undefined;
  const axes = /degree/i.test(field('units') ?? 'degrees') ? 'longitude first' : undefined;
  if (!isBox) return { kind: 'point', parts: [[corner('east', 'north')]], axes };
  return { kind: 'box', parts: [[corner('westlimit', 'southlimit'), corner('eastlimit', 'northlimit')]], axes };
}

/** `geo:50.5,10.25`, as vCard has it. */
function ofGeoUri(text: string): Shape | undefined {
  const numbers = /^geo:([^;?]*)/i.exec(text)?.[1];
  return numbers ? { kind: 'point', parts: [[positionOf(numbersIn(numbers))]], axes: 'latitude first' } : undefined;
}
