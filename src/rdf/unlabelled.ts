// What stands for an IRI that has no label.
import { groupBy } from '../collections.ts';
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

/**
 * Longer names for those of the IRIs that have the same `localLabel`, by IRI. Each gets as many of its last segments as
 * tell it from the others: `…/35/production` and `…/36/production` are "35/production" and "36/production".
 */
export function namesApart(iris: readonly string[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const [label, alike] of groupBy([...new Set(iris)], localLabel)) {
    let unsettled = alike.length > 1 ? alike.map((iri) => ({ iri, segments: segmentsOf(iri) })) : [];
    for (let length = label.split('/').length + 1; unsettled.length > 0; length++) {
      const groups = groupBy(unsettled, ({ segments }) => ending(segments, length));
      unsettled = [];
      for (const [name, group] of groups) {
        // Some differ only in their scheme, or in a final slash.
        const isUsedUp = group.every(({ segments }) => segments.length < length);
        if (group.length > 1 && !isUsedUp) unsettled = unsettled.concat(group);
        else for (const { iri } of group) names.set(iri, group.length > 1 ? iri : name);
      }
    }
  }
  return names;
}
