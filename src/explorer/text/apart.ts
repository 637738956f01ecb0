import type { NamedFragment as Term } from '../operations.generated.ts';

type Named = Pick<Term, 'kind' | 'value' | 'label'>;

/** The host, and the parts of the path and the fragment, spelled as in a label. */
function segmentsOf(iri: string): string[] {
  const segments = iri
    .replace(/^\w+:\/\//, '')
    .split(/[/#]/)
    .filter(Boolean);
  return segments.map((segment) => decoded(segment).replaceAll('_', ' '));
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * Gives a function that lengthens the label of an IRI if it is only the IRI's end, and others of these terms have it too.
 * `…/35/production` and `…/36/production` become "35/production" and "36/production". The API cannot do this, since a
 * term has the same label in every list.
 */
export function apartAmong(terms: readonly (Named | null | undefined)[]): <T extends Named>(term: T) => T {
  const alike = new Map<string, Map<string, string[]>>();
  for (const term of terms) {
    const segments = term?.kind === 'IRI' ? segmentsOf(term.value) : [];
    if (!term || !`/${segments.join('/')}`.endsWith(`/${term.label}`)) continue;
    alike.set(term.label, (alike.get(term.label) ?? new Map()).set(term.value, segments));
  }
  const labels = new Map([...alike.values()].filter(({ size }) => size > 1).flatMap(shortestDistinctEnds));
  return (term) => (term.kind === 'IRI' && labels.has(term.value) ? { ...term, label: labels.get(term.value) } : term);
}

/** Pairs of an IRI and its end. All ends have as many segments, so that they line up in a column. */
function shortestDistinctEnds(paths: ReadonlyMap<string, readonly string[]>): [string, string][] {
  const longest = [...paths.values()].reduce((most, { length }) => Math.max(most, length), 0);
  for (let length = 2; length <= longest; length++) {
    const ends = [...paths].map(([iri, segments]): [string, string] => [iri, segments.slice(-length).join('/')]);
    if (new Set(ends.map(([, end]) => end)).size === ends.length) return ends;
  }
  // Some differ only in their scheme, or in a final slash.
  return [...paths.keys()].map((iri) => [iri, iri]);
}

export const toldApart = <T extends Named>(terms: readonly T[]): T[] => terms.map(apartAmong(terms));
