import { filterAsync, uniqueBy } from '../../collections.ts';
import type { FoundValue } from '../../graph/answers.ts';
import type { FacetKind } from '../../lisql/facets.ts';
import { and, named, operandsIn, property, restriction } from '../../lisql/tree.ts';
import { type NamedTerm, termKey } from '../../rdf/terms.ts';
import { checkSize } from '../arguments.ts';
import { Feature } from '../feature.ts';
import type { Place } from '../place.ts';
import { withRoom } from '../room.ts';
import { searchText } from '../search.ts';
import { byRelevance, itemMatch, MATCH_COST, type Match, SEARCH_COST, Search } from './matches.ts';
import { varied } from './variety.ts';

const FACET_KINDS: readonly FacetKind[] = ['CLASS', 'PROPERTY', 'INVERSE'];
/** Many values turn out to be the labels of items, so this many times more are asked for, and once more if need be. */
const VALUE_SURPLUS = 5;
/** A short list is the start of one of this length, so that the best suggestion does not depend on how many are wanted. */
const MIN_POOL = 10;
/** Each takes a request where there is no index. */
const MAX_SAMPLED_PROPERTIES = 8;

interface Values {
  readonly matches: readonly Match[];
  /** Those of the matches that lead only to literals, blank nodes or classes, from a place that is not of a known kind. */
  readonly asides: ReadonlySet<Match>;
  /** Items that rank higher without their article, and so may be missing from the first items. */
  readonly promoted: readonly Match[];
  /** The keys of the texts that were found as labels of items. */
  readonly labels: ReadonlySet<string>;
  /** Where the list was cut, if it was. No value that was left out is better. */
  readonly last: FoundValue | undefined;
}

/** The classes, properties, items and values that answer the text at a place, most relevant first. */
export async function suggestionsAt(place: Place, text: string, first: number): Promise<readonly Feature[]> {
  const { visit } = place;
  checkSize(visit, 'first', first);
  const words = searchText(text);
  if (words === undefined || first === 0) return [];
  visit.spend(SEARCH_COST + first * MATCH_COST);
  const search = new Search(visit, words);
  const pool = Math.max(first, MIN_POOL);
  const [facets, items, firstValues] = await Promise.all([
    Promise.all(FACET_KINDS.map((kind) => search.facets(place.items(), kind))),
    search.items(place.items(), pool),
    valuesCalled(place, search, words, pool * VALUE_SURPLUS),
  ]);
  const rankedWith = (values: Values) => {
    // A label leads to one item only, which is the better suggestion.
    const others = uniqueBy([...items, ...values.promoted], ({ term }) => termKey(term)).filter(
      ({ term }) => !values.labels.has(termKey(term)),
    );
    // The sort is stable, so ties keep the order of this list.
    return varied([...facets.flat(), ...others, ...values.matches].sort(byRelevance), values.asides);
  };
  let ranked = rankedWith(firstValues);
  const weakest = ranked[pool - 1];
  const { last } = firstValues;
  if (last && (!weakest || byRelevance(last, weakest) < 0)) {
    ranked = rankedWith(await valuesCalled(place, search, words, pool * VALUE_SURPLUS ** 2));
  }
  const features = ranked.map(({ feature, count }) => new Feature(place, feature, count));
  return withRoom({ entries: features, complete: true }, first).entries;
}

async function valuesCalled(place: Place, search: Search, words: string, limit: number): Promise<Values> {
  const { visit, items } = place;
  const { type, labels } = visit.view.vocabulary;
  const found = (await visit.graph.valuesCalled(items(), words, limit)).entries.slice(0, limit);
  const isLabel = ({ property: name, direction }: FoundValue) => direction === 'forward' && labels.includes(name);
  const isWorthOffering = (value: FoundValue) => {
    // `a c` says more than `rdf:type : c`.
    if (value.direction === 'forward' && value.property === type) return false;
    return !isLabel(value) || (value.count.value > 1 && isIn(visit.languages(), value.term));
  };
  const offered = found.filter(isWorthOffering);
  const matches = await Promise.all(
    offered.map(async ({ property: name, direction, term, count, relevance }) => ({
      feature: restriction(property(name, direction), named(term)),
      term,
      count,
      relevance: await search.adjusted(term, relevance),
    })),
  );
  const risen = matches.filter(({ relevance }, i) => relevance < (offered[i]?.relevance ?? relevance));
  const [asides, promoted] = await Promise.all([
    asidesAmong(place, matches),
    filterAsync(
      uniqueBy(risen, ({ term }) => termKey(term)),
      ({ term }) => visit.graph.hasItems(and(named(term), items())),
    ),
  ]);
  return {
    matches,
    asides: new Set(asides),
    promoted: promoted.map((match) => itemMatch(match.term, match.relevance)),
    labels: new Set(found.filter(isLabel).map(({ term }) => termKey(term))),
    last: found[limit - 1],
  };
}

/** Where the items may be anything, "latitude of Paris" is a feature too, but hardly what a search for Paris is after. */
async function asidesAmong({ visit, items }: Place, matches: readonly Match[]): Promise<Match[]> {
  if (operandsIn('and', items()).some(({ kind }) => kind === 'class' || kind === 'restriction')) return [];
  const inverseOf = ({ feature }: Match) =>
    feature.kind === 'restriction' && feature.property.direction === 'inverse' ? feature.property.iri : undefined;
  // One value speaks for all those of its property.
  const samples = uniqueBy(matches.filter(inverseOf), inverseOf).slice(0, MAX_SAMPLED_PROPERTIES);
  const unnamed = await filterAsync(samples, async ({ feature }) => {
    // In the default order, IRIs come first.
    const { entries } = await visit.graph.items({ items: feature }, { by: 'default' }, { offset: 0, limit: 1 });
    return entries[0]?.termType !== 'NamedNode';
  });
  const properties = new Set([visit.view.vocabulary.type, ...unnamed.map(inverseOf)]);
  return matches.filter((match) => properties.has(inverseOf(match)));
}

function isIn(languages: readonly string[], term: NamedTerm): boolean {
  const primary = (tag: string) => tag.toLowerCase().replace(/-.*/, '');
  return term.termType === 'Literal' && (!term.language || languages.map(primary).includes(primary(term.language)));
}
