// What stands for an IRI that has no label.
import { decodedName, readableName } from './terms.ts';
import { FILLER_SEGMENT, SKOLEM_PATH, VERSION_SEGMENT } from './vocabularies/iris.ts';

/** The label of a skolem IRI of which nothing is stated. Wikidata writes "unknown value" so. */
export const UNKNOWN = 'unknown';

/** Whether the IRI was made up to stand for a blank node. */
export const isSkolem = (iri: string): boolean => iri.includes(SKOLEM_PATH);

/** The host, and the parts of the path and the fragment. */
const segmentsOf = (iri: string): string[] =>
  iri
    .replace(/^\w+:\/\//, '')
    .split(/[/#]/)
    .filter(Boolean);

const ending = (segments: readonly string[], length: number): string => decodedName(segments.slice(-length).join('/'));

/** Its local name, with the segments before it if that says nothing: `…/licenses/by/4.0/` is "by/4.0". */
export function localLabel(iri: string): string {
  const name = readableName(iri);
  // Only a short name can be a jurisdiction, as in `by/3.0/de`. Most IRIs need no closer look.
  if (name.length > 'de'.length && !VERSION_SEGMENT.test(name) && !FILLER_SEGMENT.test(name)) return name;
  const segments = segmentsOf(iri);
  const saysNothing = (back: number) => {
    const segment = segments.at(-back) ?? '';
    const isJurisdiction = /^[a-z]{2}$/.test(segment) && /^\d+\.\d+$/.test(segments.at(-back - 1) ?? '');
    return isJurisdiction || VERSION_SEGMENT.test(segment) || FILLER_SEGMENT.test(segment);
  };
  let length = 1;
  while (length < segments.length && saysNothing(length)) length++;
  return length === 1 ? name : ending(segments, length);
}
