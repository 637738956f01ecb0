import type { LatLngTuple } from 'leaflet';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlas from 'world-atlas/countries-50m.json' with { type: 'json' };

const FULL_TURN = 360;

/** The rings of each piece of each country, from Natural Earth. */
export function countryOutlines(): LatLngTuple[][][] {
  const world = atlas as unknown as Topology<{ countries: GeometryCollection }>;
  const polygons = feature(world, world.objects.countries).features.flatMap(({ geometry }) => {
    if (geometry.type === 'Polygon') return [geometry.coordinates];
    return geometry.type === 'MultiPolygon' ? geometry.coordinates : [];
  });
  return polygons.map((rings) => rings.map(unwrapped));
}

/** A ring that crosses the date line goes on beyond it. Jumping back would draw a line across the whole map. */
function unwrapped(ring: number[][]): LatLngTuple[] {
  let before = ring[0]?.[0] ?? 0;
  const points = ring.map(([longitude = 0, latitude = 0]): LatLngTuple => {
    before = longitude + FULL_TURN * Math.round((before - longitude) / FULL_TURN);
    return [latitude, before];
  });
  // Going on may have carried most of the ring off the map.
  const middle = points.reduce((sum, [, longitude]) => sum + longitude, 0) / points.length;
  const shift = FULL_TURN * Math.round(middle / FULL_TURN);
  return points.map(([latitude, longitude]) => [latitude, longitude - shift]);
}
