import { ANY, type Query } from '../lisql/tree.ts';
import { iri } from '../rdf/terms.ts';
import { selectionKey } from '../sparql/selection.ts';
import type { FacetKind } from '../sparql/tally-queries.ts';
import { type Census, censusKey, censusOf, loadCensus, sizeOfCensus } from './census.ts';
import { exactly } from './counts.ts';
import type { Known } from './evaluation.ts';
import type { Extension } from './extension.ts';
import { type Index, indexKey } from './feature-index.ts';
import { readExtension } from './members.ts';
import { ifInTime } from './sampling/deadlines.ts';
import type { Counted } from './sampling/tallies.ts';
import type { Session } from './transport/session.ts';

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
  const count = (place?: Known, census?: Census) => {
    const groups: Counted[] = [];
    for (const { name, key } of index) {
      const feature = session.recall<Extension>(key);
      if (!feature) return null;
      const mayShareBlanks = place?.blanks && feature.blanks;
      if (mayShareBlanks && !census) return null;
      const blanks = mayShareBlanks && census ? sizeOfCensus(census, key) : 0;
      const value = place
        ? place.named.andCardinality(feature.named) + blanks
        : feature.named.size + (feature.blanks ?? 0);
      if (value > 0) groups.push({ term: iri(name), count: exactly(value) });
    }
    return groups;
  };
  if (items.kind === 'any') return count() ?? undefined;
  const { cached } = await readExtension(session, { items }, (place) =>
    count(place, place.blanks > 0 ? censusOf(session, items) : undefined),
  );
  if (cached !== null) return cached;
  const census = await fetchCensus(session, items);
  if (!census) return undefined;
  const recount = (place: Known) => (place.blanks === sizeOfCensus(census) ? count(place, census) : null);
  return (await readExtension(session, { items }, recount)).cached ?? undefined;
}

/** One request in place of three, which also serves the places that narrow this one. */
function fetchCensus(session: Session, items: Query): Promise<Census | undefined> {
  return session.memo(`census ${selectionKey({ items })}`, async () => {
    if (!session.source.cache.has(censusKey(ANY))) return void session.source.onColdIndex();
    return ifInTime(loadCensus(session, items));
  });
}
