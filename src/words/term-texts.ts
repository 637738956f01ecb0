import { shownText } from '../rdf/markup.ts';
import type { Literal } from '../rdf/terms.ts';
import { XSD } from '../rdf/vocabulary.ts';
import type { Text } from './word-index.ts';

/** Measurements, encoded data and shapes. Their digits would be found by every search for a number. */
const WITHOUT_WORDS = new Set([
  ...'decimal double float base64Binary hexBinary'.split(' ').map((name) => XSD + name),
  ...['wkt', 'gml', 'kml', 'geoJSON'].map((name) => `http://www.opengis.net/ont/geosparql#${name}Literal`),
]);

/** Undefined for a literal in which a search does not look. */
export function textOfLiteral(term: Literal): Text | undefined {
  return WITHOUT_WORDS.has(term.datatype.value) ? undefined : { text: shownText(term), language: term.language };
}

/** For the readable name of an IRI. "birthDate" is two words, and "Paul McCartney" no more than it seems. */
export function textOfName(name: string): Text {
  return { text: name.includes(' ') ? name : name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'), language: '' };
}

const FILE_NAME = /\.(?:jpe?g|png|gif|svg|webp|tiff?|jp2|pdf|mp[34]|og[gv]|wav|webm|csv|zip)$/i;

export const isFileName = (name: string): boolean => FILE_NAME.test(name);
