import { along, splitChain } from '../lisql/chain.ts';
import { facetHierarchy } from '../remote/facet-counts.ts';
import { hierarchyAround } from '../remote/hierarchies.ts';
import { namedFacets } from './facets.ts';
import { byCount, type Feature, featuresAt } from './feature.ts';
import { type Listed, type Page, type Paging, pageOf } from './paging.ts';
import { ValueBox } from './values.ts';

/** The features directly below one (Definition 32). */
export function narrowerPage(feature: Feature, paging: Paging): Promise<Page<Feature>> {
  const { place } = feature;
  return pageOf(place.visit, ['narrower', place.id, feature.lisql()], paging, (offset, limit) =>
    narrower(feature, offset + limit),
  );
}

async function narrower({ place, query, kind, term, offeredAt }: Feature, size: number): Promise<Listed<Feature>> {
  const { session } = place.visit;
  const { chain, end } = splitChain(query);
  if (term && (kind === 'CLASS' || kind === 'PROPERTY' || kind === 'INVERSE')) {
    const { entries, complete } = await namedFacets(place, kind === 'CLASS' ? chain : chain.slice(0, -1), kind);
    const hierarchy = await facetHierarchy(
      session,
      kind,
      entries.map((one) => one.term?.value ?? ''),
    );
    const below =
      term.value === session.source.options.vocabulary.type ? new Set() : hierarchy.directlyBelow(term.value);
    return { entries: byCount(entries.filter((one) => below.has(one.term?.value))), complete };
  }
  const box = new ValueBox(place, chain, offeredAt);
  if (end.kind === 'term' && box.step) return box.below(box.step, end.term, size);
  const last = chain.at(-1);
  if (!last || last.qualifier) return { entries: [], complete: true };
  const hierarchy = await hierarchyAround(session, 'properties', [last.property.iri], 'below');
  const candidates = [...hierarchy.directlyBelow(last.property.iri)].map((iri) =>
    along(chain.with(-1, { ...last, property: { ...last.property, iri } }), end),
  );
  return { entries: byCount(await featuresAt(place, candidates, offeredAt)), complete: true };
}
