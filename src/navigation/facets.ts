import { filterAsync, once, uniqueBy } from '../collections.ts';
import { GatewayError } from '../errors.ts';
import type { Listed } from '../graph/answers.ts';
import { along, type Chain } from '../lisql/chain.ts';
import { type FacetKind, facetOf } from '../lisql/facets.ts';
import { queryKey, sameQuery } from '../lisql/key.ts';
import { membersOfUnion } from '../lisql/property-union.ts';
import { closure, restriction, variable } from '../lisql/tree.ts';
import { positiveVariables, variablesOf } from '../lisql/variables.ts';
import type { Hierarchy } from '../ontology/hierarchy.ts';
import { literal } from '../rdf/terms.ts';
import { INSIDE_WORD } from '../words/penalties.ts';
import type { Optional } from './arguments.ts';
import { byCount, Feature, type FeatureKind, featureAt, featuresAt, onlyRefining } from './feature.ts';
import { anyNamePenalties, bestFirst } from './forgiving/names.ts';
import { spelledWordsOf } from './forgiving/texts.ts';
import { countOfListed, type Page, type Paging, pageOf } from './paging.ts';
import type { Place } from './place.ts';
import { withRoom } from './room.ts';
import { hasWords, isCalled, searchText } from './search.ts';
import type { Visit } from './visit.ts';

export interface FacetOptions extends Paging {
  readonly kinds: readonly FeatureKind[];
  readonly roots: boolean;
  readonly refining: boolean;
  readonly search?: Optional<string>;
  readonly forgiving: boolean;
}

const nameOf = (feature: Feature) => feature.term?.value ?? '';

/** The ways to continue a chain, or with an empty one the place itself, by a class, a property or a variable. */
export function facetsPage(place: Place, chain: Chain, options: FacetOptions): Promise<Page<Feature>> {
  const { visit } = place;
  const { roots, refining, forgiving } = options;
  const kinds = [...new Set(options.kinds)].sort();
  const search = searchText(options.search);
  const all = once(async () => {
    const sought = forgiving && search ? spelledWordsOf(search) : search;
    const lists = await Promise.all(kinds.map((kind) => facetsOfKind(place, chain, kind, roots, sought)));
    const features = lists.flatMap(({ entries }) => entries);
    const sorted = byCount(refining ? await onlyRefining(features) : features);
    const { entries, complete } = search
      ? await (forgiving ? forgiven : called)(visit, sorted, search)
      : { entries: sorted, complete: true };
    return { entries, complete: complete && lists.every((list) => list.complete) };
  });
  return pageOf(visit, options, {
    identity: () => [
      'facets',
      place.address,
      visit.print(along(chain)),
      kinds,
      roots,
      refining,
      search,
      ...(forgiving ? [visit.languages()] : []),
    ],
    window: async (offset, limit) => withRoom(await all(), offset + limit),
    count: async () => countOfListed(withRoom(await all())),
  });
}

async function called(visit: Visit, features: readonly Feature[], search: string): Promise<Listed<Feature>> {
  const isFound = (one: Feature) => (one.term ? isCalled(visit, nameOf(one), search) : hasWords(one.lisql(), search));
  return { entries: await filterAsync(features, isFound), complete: true };
}

/** Best first. The names of properties are often compounds, so "name" also finds "firstname". */
async function forgiven(visit: Visit, features: readonly Feature[], search: string): Promise<Listed<Feature>> {
  const terms = features.map((one) => one.term ?? literal(one.lisql()));
  const { penalties, complete } = await anyNamePenalties(visit, terms, search);
  const inside = new Set((await called(visit, features, search)).entries);
  const withInside = features.map((one, i) => penalties[i] ?? (inside.has(one) ? INSIDE_WORD : undefined));
  return { entries: bestFirst(features, withInside), complete };
}

async function facetsOfKind(
  place: Place,
  chain: Chain,
  kind: FeatureKind,
  roots: boolean,
  search?: string,
): Promise<Listed<Feature>> {
  if (kind === 'VARIABLE') return { entries: await variableFacets(place, chain), complete: true };
  if (kind === 'CLOSURE') return closureFacets(place, chain, roots);
  if (kind !== 'CLASS' && kind !== 'PROPERTY' && kind !== 'INVERSE') {
    throw new GatewayError(
      'BAD_ARGUMENT',
      `"facets" lists no features of the kind ${kind}; see "values", "ranges" and "feature".`,
    );
  }
  const { entries, complete } = await namedFacets(place, chain, kind, search);
  return { entries: roots ? await topmost(place, kind, entries) : entries, complete };
}

/** All the classes, properties or inverse properties at the end of a chain. */
export async function namedFacets(
  place: Place,
  chain: Chain,
  kind: FacetKind,
  sought?: string,
): Promise<Listed<Feature>> {
  const { groups, complete } = await place.visit.graph.facets(place.selection(chain), kind, sought);
  const { trivialClasses } = place.visit.navigator;
  const entries = groups
    .filter(({ term }) => kind !== 'CLASS' || !trivialClasses.includes(term.value))
    .map(({ term, count }) => new Feature(place, along(chain, facetOf(kind, term.value)), count));
  return { entries, complete };
}

async function topmost(place: Place, kind: FacetKind, features: readonly Feature[]): Promise<Feature[]> {
  const names = features.map(nameOf);
  const top = (await hierarchyAbove(place, kind, names)).topOf(names);
  return features.filter((feature) => top.has(nameOf(feature)));
}

export function hierarchyAbove({ visit }: Place, kind: FacetKind, names: readonly string[]): Promise<Hierarchy> {
  return visit.graph.hierarchy(kind === 'CLASS' ? 'classes' : 'properties', names, 'above');
}

function variableFacets(place: Place, chain: Chain): Promise<Feature[]> {
  const [seen, positive] = [variablesOf(place.context()), positiveVariables(place.context())];
  const candidates = [...variablesOf(place.focused.query)].filter((name) => !seen.has(name) || positive.includes(name));
  return featuresAt(
    place,
    candidates.map((name) => along(chain, variable(name))),
  );
}

async function closureFacets(place: Place, chain: Chain, roots: boolean): Promise<Listed<Feature>> {
  const { graph, names, view } = place.visit;
  const { type } = view.vocabulary;
  const whole = featureAt(place, along(chain));
  const { containment } = names;
  const isContainment = (name: string) => containment !== undefined && membersOfUnion(containment.iri).includes(name);
  // Where `in` follows several properties, it takes the place of the closure of each.
  const closureOf = (iri: string, direction: 'forward' | 'inverse') =>
    closure(isContainment(iri) && containment?.direction === direction ? containment : { iri, direction });
  const ofKind = async (kind: 'PROPERTY' | 'INVERSE') => {
    const { entries, complete } = await namedFacets(place, chain, kind);
    const taxonomies = await filterAsync(entries, (feature) => {
      const name = nameOf(feature);
      return isContainment(name) || (name !== type && graph.formsTaxonomy(name));
    });
    const links = (roots ? await topmost(place, kind, taxonomies) : taxonomies).map((feature) =>
      restriction(closureOf(nameOf(feature), kind === 'PROPERTY' ? 'forward' : 'inverse')),
    );
    return { links: uniqueBy(links, queryKey).filter((link) => !sameQuery(link, along(chain.slice(-1)))), complete };
  };
  const [reached, ...lists] = await Promise.all([whole, ofKind('PROPERTY'), ofKind('INVERSE')]);
  // Zero steps are allowed, so whatever has the chain has its closures.
  const entries = reached
    ? lists.flatMap(({ links }) => links).map((link) => new Feature(place, along(chain, link), reached.count))
    : [];
  return { entries, complete: lists.every(({ complete }) => complete) };
}
