// Names, and the patterns for them, are for a property's `plainName`.
import { schemaOrg, WGS84 } from './namespaces.ts';

export const LATITUDE_NAMES: readonly string[] = ['lat', 'latitude', 'haslatitude', 'geolatitude', 'decimallatitude'];
export const LONGITUDE_NAMES: readonly string[] = [
  'long',
  'longitude',
  'haslongitude',
  'lon',
  'lng',
  'geolongitude',
  'decimallongitude',
];

/** Properties that lead to a geometry as text, or to a node that holds one. P625 is Wikidata's, and P168 CIDOC-CRM's. */
export const GEOMETRY_NAME =
  /wkt|gml|kml|geojson|geometry|centroid|coord|bbox|boundingbox|^spatial(?:coverage)?$|^(?:geo|hasgeo|geom|point|polygon|position|p625|p168_place_is_defined_by)$/;
/** As text it may be a point, but as a link it leads to another place, such as a venue; except in WGS84. */
export const LOCATION_NAME = /location$/;
export const WGS84_LOCATION = `${WGS84}location`;

const GEORSS = 'http://www.georss.org/georss/';

/** The properties whose text is bare numbers, each latitude before its longitude, by IRI. */
export const BARE_GEOMETRIES: ReadonlyMap<string, 'point' | 'line' | 'area' | 'box'> = new Map([
  ...[`${GEORSS}point`, `${WGS84}lat_long`].map((iri) => [iri, 'point'] as const),
  ...[`${GEORSS}line`, ...schemaOrg('line')].map((iri) => [iri, 'line'] as const),
  ...[`${GEORSS}polygon`, ...schemaOrg('polygon')].map((iri) => [iri, 'area'] as const),
  ...[`${GEORSS}box`, ...schemaOrg('box')].map((iri) => [iri, 'box'] as const),
]);

export type Axes = 'longitude first' | 'latitude first' | 'web mercator';

/**
 * Reference systems by the code that ends their IRI, URN or short name. ETRS89 (4258), NAD83 (4269) and GDA94 (4283) are
 * within a few metres of WGS84.
 */
export const REFERENCE_SYSTEMS: readonly (readonly [name: RegExp, axes: Axes])[] = [
  [/(?:^|[/:])CRS:?8[34]h?\/?$/i, 'longitude first'],
  // GML 2 gave this form of name the axes that GIS tools use.
  [/epsg\.xml#(?:4326|4258)$/i, 'longitude first'],
  [/epsg(?:\.io)?[/:](?:[\d.]*[/:])?(?:4326|4979|4258|4269|4283)\/?$/i, 'latitude first'],
  [/epsg(?:\.io)?[/:](?:[\d.]*[/:])?(?:3857|900913)\/?$/i, 'web mercator'],
  // Wikidata names the globe, but only if it is not the Earth. Other Wikibases name that too.
  [/wikidata\.org\/entity\/Q2$/, 'longitude first'],
];
