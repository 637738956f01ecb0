import type { FoundValue } from '../../graph/answers.ts';
import { splitChain } from '../../lisql/chain.ts';
import type { FacetKind } from '../../lisql/facets.ts';
import { named, property, restriction } from '../../lisql/tree.ts';
import { type NamedTerm, termKey } from '../../rdf/terms.ts';
import { checkSize } from '../arguments.ts';
import { Feature } from '../feature.ts';
import type { Place } from '../place.ts';
import { withRoom } from '../room.ts';
import { searchText } from '../search.ts';
import { byRelevance, MATCH_COST, type Match, SEARCH_COST, Search } from './matches.ts';

const FACET_KINDS: readonly FacetKind[] = ['CLASS', 'PROPERTY', 'INVERSE'];
/** Many values turn out to be the labels of items, so this many times more are asked for, and once more if need be. */
const VALUE_SURPLUS = 5;
const MAX_VALUES_OF_ONE_TERM = 2;

interface Values {
  readonly matches: readonly Match[];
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
  const [facets, items, firstValues] = await Promise.all([
    Promise.all(FACET_KINDS.map((kind) => search.facets(place.items(), kind))),
    search.items(place.items(), first),
    valuesCalled(place, search, words, first * VALUE_SURPLUS),
  ]);
  const rankedWith = (values: Values) => {
    // A label leads to one item only, which is the better suggestion.
    const others = items.filter(({ term }) => !values.labels.has(termKey(term)));
    // The sort is stable, so ties keep the order of this list.
    return varied([...facets.flat(), ...others, ...values.matches].sort(byRelevance));
  };
  let ranked = rankedWith(firstValues);
  const weakest = ranked[first - 1];
  const { last } = firstValues;
  if (last && (!weakest || byRelevance(last, weakest) < 0)) {
    ranked = rankedWith(await valuesCalled(place, search, words, first * VALUE_SURPLUS ** 2));
  }
  const features = ranked.map(({ feature, count }) => new Feature(place, feature, count));
  return withRoom({ entries: features, complete: true }, first).entries;
}

async function valuesCalled({ visit, items }: Place, search: Search, words: string, limit: number): Promise<Values> {
  const { type, labels } = visit.view.vocabulary;
  const found = (await visit.graph.valuesCalled(items(), words, limit)).entries.slice(0, limit);
  const isLabel = ({ property: name, direction }: FoundValue) => direction === 'forward' && labels.includes(name);
  const isWorthOffering = (value: FoundValue) => {
    // `a c` says more than `rdf:type : c`.
    if (value.direction === 'forward' && value.property === type) return false;
    return !isLabel(value) || (value.count.value > 1 && isIn(visit.languages(), value.term));
  };
  const matches = await Promise.all(
    found.filter(isWorthOffering).map(async ({ property: name, direction, term, count, relevance }) => ({
      feature: restriction(property(name, direction), named(term)),
      term,
      count,
      relevance: await search.adjusted(term, relevance),
    })),
  );
  return { matches, labels: new Set(found.filter(isLabel).map(({ term }) => termKey(term))), last: found[limit - 1] };
}

function isIn(languages: readonly string[], term: NamedTerm): boolean {
  const primary = (tag: string) => tag.toLowerCase().replace(/-.*/, '');
  return term.termType === 'Literal' && (!term.language || languages.map(primary).includes(primary(term.language)));
}

/** Puts an item before the values that name it, and lets no one term fill the list. */
function varied(matches: readonly Match[]): Match[] {
  const isFacet = ({ feature }: Match) => splitChain(feature).end.kind !== 'term';
  const items = new Map(
    matches.filter(({ feature }) => feature.kind === 'term').map((item) => [termKey(item.term), item]),
  );
  const turns = new Map<string, number>();
  const shown = new Set<Match>();
  for (const match of matches) {
    if (isFacet(match)) {
      shown.add(match);
      continue;
    }
    const key = termKey(match.term);
    const item = items.get(key);
    if (item) shown.add(item);
    if (match === item) continue;
    const taken = turns.get(key) ?? 0;
    // "date of Abbey Road" and its like, with one item each, only spell out the item.
    const isDetail = match.count.value === 1 && (item !== undefined || taken > 0);
    if (isDetail || taken >= MAX_VALUES_OF_ONE_TERM) continue;
    shown.add(match);
    turns.set(key, taken + 1);
  }
  return [...shown, ...matches.filter((match) => !shown.has(match))];
}
