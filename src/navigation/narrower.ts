import type { Listed } from '../graph/answers.ts';
import { along, splitChain } from '../lisql/chain.ts';
import { hierarchyAbove, namedFacets } from './facets.ts';
import { byCount, type Feature, featuresAt } from './feature.ts';
import { countOfListed, type Page, type Paging, pageOf } from './paging.ts';
import { withRoom } from './room.ts';
import { ValueBox } from './values.ts';

/** The features directly below one (Definition 32 of Ferré, Hermann and Ducassé, 2011). */
export function narrowerPage(feature: Feature, paging: Paging): Promise<Page<Feature>> {
  return pageOf(feature.place.visit, paging, {
    identity: () => ['narrower', feature.address],
    window: async (offset, limit) => withRoom(await narrower(feature, offset + limit)),
    count: async () => countOfListed(withRoom(await narrower(feature, Infinity))),
  });
}

async function narrower({ place, query, kind, term, offeredAt }: Feature, size: number): Promise<Listed<Feature>> {
  const { graph, view } = place.visit;
  const { chain, end } = splitChain(query);
  if (term && (kind === 'CLASS' || kind === 'PROPERTY' || kind === 'INVERSE')) {
    const { entries, complete } = await namedFacets(place, kind === 'CLASS' ? chain : chain.slice(0, -1), kind);
    const hierarchy = await hierarchyAbove(
      place,
      kind,
      entries.map((one) => one.term?.value ?? ''),
    );
    const below = term.value === view.vocabulary.type ? new Set() : hierarchy.directlyBelow(term.value);
    return { entries: byCount(entries.filter((one) => below.has(one.term?.value))), complete };
  }
  const box = new ValueBox(place, chain, offeredAt);
  if (end.kind === 'term' && box.step) return box.below(box.step, end.term, size);
  const last = chain.at(-1);
  if (!last || last.qualifier) return { entries: [], complete: true };
  const hierarchy = await graph.hierarchy('properties', [last.property.iri], 'below');
  const candidates = [...hierarchy.directlyBelow(last.property.iri)].map((iri) =>
    along(chain.with(-1, { ...last, property: { ...last.property, iri } }), end),
  );
  return { entries: byCount(await featuresAt(place, candidates, offeredAt)), complete: true };
}
