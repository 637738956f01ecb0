import { filterAsync, uniqueBy } from '../collections.ts';
import { GatewayError } from '../errors.ts';
import { along, type Chain } from '../lisql/chain.ts';
import { sameQuery } from '../lisql/key.ts';
import { closure, property, restriction, variable } from '../lisql/tree.ts';
import { positiveVariables, variablesOf } from '../lisql/variables.ts';
import { termOfKey } from '../rdf/terms.ts';
import { formsTaxonomy } from '../remote/descriptions.ts';
import { askFacets, facetCounts, facetHierarchy } from '../remote/facet-counts.ts';
import { facetOf } from '../remote/feature-index.ts';
import { hierarchyAround } from '../remote/hierarchies.ts';
import { knownItems } from '../remote/item-windows.ts';
import { ifInTime } from '../remote/sampling/deadlines.ts';
import type { Groups } from '../remote/sampling/tallies.ts';
import type { FacetKind } from '../sparql/tally-queries.ts';
import { byCount, Feature, type FeatureKind, featureAt, featuresAt, onlyRefining } from './feature.ts';
import { type Listed, type Page, type Paging, pageOf } from './paging.ts';
import type { Place } from './place.ts';
import { calledExactly, hasWords, isCalled, searchText } from './search.ts';

export interface FacetOptions extends Paging {
  readonly kinds: readonly FeatureKind[];
  readonly roots: boolean;
  readonly refining: boolean;
  readonly search?: string | null | undefined;
}

const nameOf = (feature: Feature) => feature.term?.value ?? '';

/** The ways to continue a chain, or with an empty one the place itself, by a class, a property or a variable. */
export function facetsPage(place: Place, chain: Chain, options: FacetOptions): Promise<Page<Feature>> {
  const { visit } = place;
  const { roots, refining } = options;
  const kinds = [...new Set(options.kinds)].sort();
  const search = searchText(options.search);
  return pageOf(
    visit,
    ['facets', place.id, visit.print(along(chain)), kinds, roots, refining, search],
    options,
    async () => {
      const lists = await Promise.all(kinds.map((kind) => facetsOfKind(place, chain, kind, roots, search)));
      let features = lists.flatMap(({ entries }) => entries);
      if (search)
        features = await filterAsync(features, (one) =>
          one.term ? isCalled(visit, nameOf(one), search) : hasWords(one.lisql(), search),
        );
      if (refining) features = await onlyRefining(features);
      return { entries: byCount(features), complete: lists.every(({ complete }) => complete) };
    },
  );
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
  const { entries, complete } = await namedFacets(place, chain, kind);
  const all =
    search && !complete ? uniqueBy([...(await beyondSample(place, chain, kind, search)), ...entries], nameOf) : entries;
  return { entries: roots ? await topmost(place, kind, all) : all, complete };
}

/** All the classes, properties or inverse properties at the end of a chain. */
export async function namedFacets(place: Place, chain: Chain, kind: FacetKind): Promise<Listed<Feature>> {
  return featuresOf(place, chain, kind, await facetCounts(place.visit.session, place.selection(chain), kind));
}

function featuresOf(place: Place, chain: Chain, kind: FacetKind, { groups, complete }: Groups): Listed<Feature> {
  const { trivialClasses } = place.visit.navigator;
  const entries = groups
    .filter(({ term }) => kind !== 'CLASS' || !trivialClasses.includes(term.value))
    .map(({ term, count }) => new Feature(place, along(chain, facetOf(kind, term.value)), count));
  return { entries, complete };
}

async function topmost(place: Place, kind: FacetKind, features: readonly Feature[]): Promise<Feature[]> {
  const names = features.map(nameOf);
  const top = (await facetHierarchy(place.visit.session, kind, names)).topOf(names);
  return features.filter((feature) => top.has(nameOf(feature)));
}

/** What a sample missed: by a search through everything if there is time, and in any case by its whole name. */
async function beyondSample(place: Place, chain: Chain, kind: FacetKind, search: string): Promise<Feature[]> {
  const { visit } = place;

  const lookUp = async () => {
    const terms = (await knownItems(visit.session, { items: calledExactly(visit, search) })).keys.map(termOfKey);
    const { namespace } = visit.names.prefixes;
    // A property need not be a node, so its likely name is tried as well.
    const names = [
      ...(namespace ? [namespace + search] : []),
      ...terms.filter(({ termType }) => termType === 'NamedNode').map(({ value }) => value),
    ];
    return featuresAt(
      place,
      [...new Set(names)].slice(0, 10).map((name) => along(chain, facetOf(kind, name))),
    );
  };
  const found = await ifInTime(lookUp());
  if (found?.length) return found;
  const groups = await ifInTime(askFacets(visit.session, { selection: place.selection(chain), by: kind, search }));
  return groups ? [...featuresOf(place, chain, kind, groups).entries] : [];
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
  const { session, names } = place.visit;
  const { type } = session.source.options.vocabulary;
  const whole = featureAt(place, along(chain));
  const ofKind = async (kind: 'PROPERTY' | 'INVERSE') => {
    const { entries, complete } = await namedFacets(place, chain, kind);
    const hierarchy = await hierarchyAround(session, 'properties', entries.map(nameOf), 'below');
    const taxonomies = await filterAsync(entries, (feature) => {
      const name = nameOf(feature);
      return (
        name === names.containment?.iri || (name !== type && formsTaxonomy(session, [...hierarchy.below(name)].sort()))
      );
    });
    const links = (roots ? await topmost(place, kind, taxonomies) : taxonomies).map((feature) =>
      restriction(closure(property(nameOf(feature), kind === 'PROPERTY' ? 'forward' : 'inverse'))),
    );
    return { links: links.filter((link) => !sameQuery(link, along(chain.slice(-1)))), complete };
  };
  const [reached, ...lists] = await Promise.all([whole, ofKind('PROPERTY'), ofKind('INVERSE')]);
  // Zero steps are allowed, so whatever has the chain has its closures.
  const entries = reached
    ? lists.flatMap(({ links }) => links).map((link) => new Feature(place, along(chain, link), reached.count))
    : [];
  return { entries, complete: lists.every(({ complete }) => complete) };
}
