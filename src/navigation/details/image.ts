import type { Item, PropertyValues } from '../../graph/answers.ts';
import { IMAGE_FILES, IMAGE_PATH, IMAGES } from '../../rdf/vocabularies/images.ts';
import type { Visit } from '../visit.ts';
import { rowsAmong, statedOf, valuesUnder } from './properties.ts';

/** Of each property, this many values are tried. A property with more is not searched for links that look like pictures. */
const MAX_VALUES = 5;
/** Linked Art has the longest way: from a representation to a digital object, and on to its access point. */
const MAX_STEPS_TO_FILE = 2;

/** The http or https URL of an item's picture: by a property that is known to hold one, or else by the look of a link. */
export async function imageOf(visit: Visit, item: Item): Promise<string | undefined> {
  if (looksLikeImage(item)) return urlOf(item);
  const rows = await statedOf(visit, item);
  const pictures = await valuesUnder(rowsAmong(rows, IMAGES), MAX_VALUES);
  const files = await Promise.all(pictures.map((picture) => fileOf(visit, picture, MAX_STEPS_TO_FILE)));
  return files.find((file) => file !== undefined) ?? anyImage(rows);
}

/** A node that stands for a picture may name its file, as with `schema:contentUrl`. If it does not, it is the file. */
async function fileOf(visit: Visit, picture: Item, steps: number): Promise<string | undefined> {
  if (steps === 0 || looksLikeImage(picture)) return urlOf(picture);
  const links = await valuesUnder(rowsAmong(await statedOf(visit, picture), IMAGE_FILES), MAX_VALUES);
  const files = await Promise.all(links.map((link) => fileOf(visit, link, steps - 1)));
  return files.find((file) => file !== undefined) ?? urlOf(picture);
}

async function anyImage(rows: readonly PropertyValues[]): Promise<string | undefined> {
  const short = rows.filter(({ count }) => count.value <= MAX_VALUES);
  const link = (await valuesUnder(short, MAX_VALUES)).find(looksLikeImage);
  return link && urlOf(link);
}

/** Only URLs of the web: a client puts the result into a page, where `javascript:` or `file:` must not get. */
function urlOf({ termType, value }: Item): string | undefined {
  const text = value.trim();
  return termType !== 'BlankNode' && /^https?:\/\/.+$/i.test(text) && URL.canParse(text) ? text : undefined;
}

function looksLikeImage(item: Item): boolean {
  const url = urlOf(item);
  if (url === undefined) return false;
  const { pathname } = new URL(url);
  // On a wiki, `/wiki/File:Mill.jpg` is a page about the picture.
  return IMAGE_PATH.test(pathname) && !/\/(?:wiki|resource)\/[^/:]+:[^/]+$/.test(pathname);
}
