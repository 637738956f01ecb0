import { type Axes, REFERENCE_SYSTEMS } from '../vocabularies/coordinates.ts';

/** In degrees of WGS84. */
export interface Location {
  readonly latitude: number;
  readonly longitude: number;
}

/** Two coordinates, in the order of the reference system's axes. */
export type Position = readonly [number, number];

/** A geometry, whatever its notation. */
export interface Shape {
  /** A box has two positions: its south-western corner, and its north-eastern one. */
  readonly kind: 'point' | 'line' | 'area' | 'box';
  /** The rings of an area, or the pieces of a line. */
  readonly parts: readonly (readonly Position[])[];
  /** Undefined for a projection that is not known, and for another planet. */
  readonly axes: Axes | undefined;
}

const POLE = 90;
const HALF_TURN = 180;
const FULL_TURN = 360;
/** In metres, as Web Mercator takes it. */
const EARTH_RADIUS = 6_378_137;
/** A ring that spans less than this across the 180th meridian is taken to cross it, and not to go round the world. */
const MAX_SPAN_ACROSS = 90;

export const axesOf = (system: string): Axes | undefined =>
  REFERENCE_SYSTEMS.find(([name]) => name.test(system.trim()))?.[1];

/** Undefined if either is out of range, or NaN. */
export function onEarth(latitude: number, longitude: number): Location | undefined {
  const isValid = Math.abs(latitude) <= POLE && Math.abs(longitude) <= HALF_TURN;
  return isValid ? { latitude, longitude } : undefined;
}

/** Where a map marks the shape: in the middle of its widest part, so that a country is not drawn towards its islands. */
export function centreOf({ kind, parts, axes }: Shape): Location | undefined {
  let widest: { size: number; centre: Location | undefined } | undefined;
  for (const part of parts) {
    const corners = part.map((position) => axes && inDegrees(position, axes));
    if (corners.length === 0 || !corners.every((corner) => corner !== undefined)) return undefined;
    const [south, north] = extentOf(corners.map(({ latitude }) => latitude));
    const [west, east] = longitudesOf(corners, kind);
    const middle = (west + east) / 2;
    const centre =
      kind === 'line'
        ? corners[Math.floor(corners.length / 2)]
        : onEarth((south + north) / 2, middle > HALF_TURN ? middle - FULL_TURN : middle);
    const size = north - south + (east - west);
    if (!widest || size > widest.size) widest = { size, centre };
  }
  return widest?.centre;
}

function inDegrees([first, second]: Position, axes: Axes): Location | undefined {
  if (axes === 'latitude first') return onEarth(first, second);
  if (axes === 'longitude first') return onEarth(second, first);
  const degrees = (radians: number) => (radians * HALF_TURN) / Math.PI;
  return onEarth(degrees(Math.atan(Math.sinh(second / EARTH_RADIUS))), degrees(first / EARTH_RADIUS));
}

/** The western and the eastern edge. East of the 180th meridian they count on past 180. */
function longitudesOf(corners: readonly Location[], kind: Shape['kind']): Position {
  const longitudes = corners.map(({ longitude }) => longitude);
  const plain = extentOf(longitudes);
  const across = extentOf(longitudes.map((longitude) => (longitude < 0 ? longitude + FULL_TURN : longitude)));
  const span = across[1] - across[0];
  const [first = 0, second = 0] = longitudes;
  const mayCross = kind === 'box' ? first > second : span > 0 && span < MAX_SPAN_ACROSS;
  return mayCross && plain[1] - plain[0] > HALF_TURN ? across : plain;
}

/** A coastline has more positions than `Math.min` takes arguments. */
function extentOf(numbers: readonly number[]): Position {
  return [numbers.reduce((a, b) => Math.min(a, b)), numbers.reduce((a, b) => Math.max(a, b))];
}
