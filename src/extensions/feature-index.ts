import { instanceOf, property, type Query, restriction } from '../lisql/tree.ts';
import { iri } from '../rdf/terms.ts';
import type { FacetKind } from '../sparql/tally-queries.ts';
import { exactly } from './counts.ts';
import type { Known } from './evaluation.ts';
import { type Extension, extensionKey } from './extension.ts';
import { readExtension } from './members.ts';
import type { Session } from './session.ts';
import type { Counted } from './tallies.ts';

export const FACET_KINDS: readonly FacetKind[] = ['CLASS', 'PROPERTY', 'INVERSE'];

/** Every class or property of the graph, with the cache key of its extension. */
export type Index = readonly { readonly name: string; readonly key: string }[];

export const indexKey = (kind: FacetKind): string => `index ${kind}`;

export function facetOf(kind: FacetKind, name: string): Query {
  return kind === 'CLASS' ? instanceOf(name) : restriction(property(name, kind === 'PROPERTY' ? 'forward' : 'inverse'));
}

export const indexOf = (kind: FacetKind, names: readonly string[]): Index =>
  names.map((name) => ({ name, key: extensionKey(facetOf(kind, name)) }));

/** Lemma 28: the count of each feature is the size of an intersection. Undefined if the endpoint must count. */
export async function countByIntersection(
  session: Session,
  items: Query,
  kind: FacetKind,
): Promise<Counted[] | undefined> {
  const { source } = session;
  const index = session.recall<Index>(indexKey(kind));
  if (!index?.every(({ key }) => source.cache.has(key))) {
    source.onColdIndex();
    return undefined;
  }
  const count = (place?: Known) => {
    const groups: Counted[] = [];
    for (const { name, key } of index) {
      const feature = session.recall<Extension>(key);
      if (!feature || (place?.blanks && feature.blanks)) return null;
      const value = place ? place.named.andCardinality(feature.named) : feature.named.size + (feature.blanks ?? 0);
      if (value > 0) groups.push({ term: iri(name), count: exactly(value) });
    }
    return groups;
  };
  return (items.kind === 'any' ? count() : (await readExtension(session, { items }, count)).cached) ?? undefined;
}
