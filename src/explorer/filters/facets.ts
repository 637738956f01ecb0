import type { FacetFragment as Facet } from '../operations.generated.ts';
import { isPlumbingKind } from '../text/plumbing.ts';

export interface NamedFacet extends Facet {
  /** Its label, with its name in LISQL if another in the list has the same label. */
  readonly name: string;
}

/** In the order of the alphabet, which, unlike that of counts, stays the same from click to click. */
export function alphabetical(facets: readonly Facet[]): NamedFacet[] {
  return named(facets).sort((a, b) => a.name.localeCompare(b.name));
}

export function named<T extends Pick<Facet, 'label' | 'term'>>(facets: readonly T[]): (T & { name: string })[] {
  return facets.map((facet) => {
    // Of a vocabulary's own "type" and `rdf:type`, or of `wdt:P31` and `p:P31`, only the second gets its name added.
    const hasTwin = facets.some(
      ({ label, term }) =>
        label === facet.label &&
        term?.value !== facet.term?.value &&
        !(isPlumbingKind(term) && !isPlumbingKind(facet.term)),
    );
    return { ...facet, name: hasTwin ? `${facet.label} (${facet.term?.lisql})` : facet.label };
  });
}

export const isChain = ({ kind }: Facet): boolean => kind !== 'CLASS' && kind !== 'VARIABLE';
