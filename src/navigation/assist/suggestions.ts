import type { FoundValue } from '../../graph/answers.ts';
import type { FacetKind } from '../../lisql/facets.ts';
import { named, property, restriction } from '../../lisql/tree.ts';
import { checkSize } from '../arguments.ts';
import { Feature } from '../feature.ts';
import type { Place } from '../place.ts';
import { withRoom } from '../room.ts';
import { searchText } from '../search.ts';
import { byRelevance, MATCH_COST, type Match, SEARCH_COST, Search } from './matches.ts';

const FACET_KINDS: readonly FacetKind[] = ['CLASS', 'PROPERTY', 'INVERSE'];
/** How many values are asked for, as multiples of the number wanted. Many turn out to be the labels of items. */
const VALUE_SURPLUSES = [5, 50];

/** The classes, properties, items and values that answer the text at a place, most relevant first. */
export async function suggestionsAt(place: Place, text: string, first: number): Promise<readonly Feature[]> {
  const { visit } = place;
  checkSize(visit, 'first', first);
  const words = searchText(text);
  if (words === undefined || first === 0) return [];
  visit.spend(SEARCH_COST + first * MATCH_COST);
  const search = new Search(visit, words);
  // The sort is stable, so ties keep the order of this list.
  const lists = await Promise.all([
    ...FACET_KINDS.map((kind) => search.facets(place.items(), kind)),
    search.items(place.items(), first),
    matchingValues(place, search, words, first),
  ]);
  const features = lists
    .flat()
    .sort(byRelevance)
    .map(({ feature, count }) => new Feature(place, feature, count));
  return withRoom({ entries: features, complete: true }, first).entries;
}

async function matchingValues(place: Place, search: Search, words: string, first: number): Promise<Match[]> {
  const { graph, view } = place.visit;
  // `a c` says more than `rdf:type : c`, and an item is a better way to itself than its label is.
  const isNeedless = ({ property: name, direction, count }: FoundValue) =>
    direction === 'forward' &&
    (name === view.vocabulary.type || (view.vocabulary.labels.includes(name) && count.value === 1));
  let values: FoundValue[] = [];
  for (const surplus of VALUE_SURPLUSES) {
    const limit = first * surplus;
    const { entries } = await graph.valuesCalled(place.items(), words, limit);
    values = entries.slice(0, limit).filter((value) => !isNeedless(value));
    if (values.length >= first || entries.length < limit) break;
  }
  return Promise.all(
    values.map(async ({ property: name, direction, term, count, relevance }) => ({
      feature: restriction(property(name, direction), named(term)),
      term,
      count,
      relevance: await search.adjusted(term, relevance),
    })),
  );
}
