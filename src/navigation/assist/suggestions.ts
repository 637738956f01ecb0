import { filterAsync, uniqueBy } from '../../collections.ts';
import type { FacetKind } from '../../lisql/facets.ts';
import { and, named, operandsIn } from '../../lisql/tree.ts';
import { type NamedTerm, termKey } from '../../rdf/terms.ts';
import { ITEM } from '../../words/penalties.ts';
import { checkSize } from '../arguments.ts';
import { Feature } from '../feature.ts';
import type { Place } from '../place.ts';
import { withRoom } from '../room.ts';
import { searchText } from '../search.ts';
import { conjunctionsAt } from './conjunctions.ts';
import { byRank, MATCH_COST, type Match, ONE, SEARCH_COST, Search } from './matches.ts';
import { varied } from './variety.ts';

const FACET_KINDS: readonly FacetKind[] = ['CLASS', 'PROPERTY', 'INVERSE'];
/** Many values turn out to be the labels of items, so this many times more are asked for. */
const VALUE_SURPLUS = 5;
/** A short list is the start of one of this length, so that the best suggestion does not depend on how many are wanted. */
const MIN_POOL = 10;
/** Each takes a request where there is no index. */
const MAX_SAMPLED_PROPERTIES = 8;
const MAX_PROMOTED = 3;

/** The classes, properties, items and values that answer the text at a place, and their conjunctions; best first. */
export async function suggestionsAt(place: Place, text: string, first: number): Promise<readonly Feature[]> {
  const { visit } = place;
  checkSize(visit, 'first', first);
  const words = searchText(text);
  if (words === undefined || first === 0) return [];
  visit.spend(SEARCH_COST + first * MATCH_COST);
  const search = new Search(visit, words);
  const pool = Math.max(first, MIN_POOL);
  const [facets, items, found] = await Promise.all([
    Promise.all(FACET_KINDS.map((kind) => search.facets(place.items(), kind))),
    search.items(place.items(), pool),
    search.values(place.items(), pool * VALUE_SURPLUS),
  ]);
  const values = found.filter((value) => isWorthOffering(place, value));
  // A label leads to one item only, which is the better suggestion.
  const labels = new Set(found.filter((value) => isLabel(place, value)).map(({ term }) => termKey(term)));
  const things = items.filter(({ term }) => !labels.has(termKey(term)));
  const [asides, promoted] = await Promise.all([asidesAmong(place, values), itemsAmong(place, values, items, pool)]);
  // The sort is stable, so ties keep the order of this list.
  const singles = [...facets.flat(), ...things, ...promoted, ...values].sort(byRank);
  const ranked = varied([...singles, ...(await conjunctionsAt(place, words, singles))].sort(byRank), new Set(asides));
  // A long text that mentions the words is a last resort.
  const names = ranked.filter(({ penalty, isBare }) => !isBare || penalty < ITEM.prose);
  const features = (names.length > 0 ? names : ranked).map(({ feature, count }) => new Feature(place, feature, count));
  return withRoom({ entries: features, complete: true }, first).entries;
}

/** The property by which the items have the value itself, if they do. */
const forwardPropertyOf = ({ feature }: Match) =>
  feature.kind === 'restriction' && feature.property.direction === 'forward' && feature.operand.kind === 'term'
    ? feature.property.iri
    : undefined;

const isLabel = ({ visit }: Place, value: Match) =>
  visit.view.vocabulary.labels.includes(forwardPropertyOf(value) ?? '');

function isWorthOffering(place: Place, value: Match): boolean {
  const { visit } = place;
  // `a c` says more than `rdf:type : c`.
  if (forwardPropertyOf(value) === visit.view.vocabulary.type) return false;
  return !isLabel(place, value) || (value.count.value > 1 && isIn(visit.languages(), value.term));
}

/** The best values that are items too, though a full list of `items` had no room for them: a painter behind many paintings. */
async function itemsAmong(
  place: Place,
  values: readonly Match[],
  items: readonly Match[],
  pool: number,
): Promise<Match[]> {
  if (items.length < pool) return [];
  const listed = new Set(items.map(({ term }) => termKey(term)));
  const best = uniqueBy(
    values.filter(({ term, count }) => term.termType === 'NamedNode' && count.value > 1),
    ({ term }) => term.value,
  );
  const missing = best.slice(0, MAX_PROMOTED).filter(({ term }) => !listed.has(termKey(term)));
  const found = await filterAsync(missing, ({ term }) => place.visit.graph.hasItems(and(named(term), place.items())));
  return found.map((value) => ({ ...value, feature: named(value.term), count: ONE }));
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
