// The patterns are for a property's `plainName`.
import { WGS84 } from './namespaces.ts';

export const LATITUDE_NAMES: readonly string[] = ['lat', 'latitude', 'haslatitude'];
export const LONGITUDE_NAMES: readonly string[] = ['long', 'longitude', 'haslongitude', 'lon', 'lng'];

/** Properties that lead to a point as text, or to a node that holds one. P625 is Wikidata's. */
export const GEOMETRY_NAME = /wkt|geometry|centroid|coord|^(?:geo|geom|point|position|p625)$/;
/** As text it may be a point, but as a link it leads to another place, such as a venue; except in WGS84. */
export const LOCATION_NAME = /location$/;
export const WGS84_LOCATION = `${WGS84}location`;

/** The reference systems that are WGS84, by the order of their axes. */
export const LONGITUDE_FIRST = /\/CRS84$/;
export const LATITUDE_FIRST = /\/EPSG\/[\d.]+\/4326$/;
