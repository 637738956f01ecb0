import { COUNT, type Count, foundIn, matchesField, Operation, TERM, type ValueList } from './api.ts';
import { Attributes } from './attributes.ts';
import { type Facet, facetNamesOf, facetQuestion, readValues } from './facets.ts';
import { firstWordsOf, queryOf } from './filters.ts';
import { highlight } from './highlight.ts';
import { type HitAnswer, hitOf, hitsField, windowOf } from './hits.ts';
import type {
  FacetSearchResponse,
  SearchClient,
  SearchClientOptions,
  SearchParams,
  SearchRequest,
  SearchResponse,
} from './types.ts';

export type { SearchClient, SearchClientOptions };

const DEFAULT_FACET_HITS = 10;

/** A search client for Algolia's InstantSearch widgets, answered by a gateway. See docs/instantsearch.md. */
export function createSearchClient(options: SearchClientOptions): SearchClient {
  if (!options?.url) throw new Error('createSearchClient needs the "url" of a gateway, such as "/graphql".');
  const attributes = new Attributes(options);
  return {
    search: async <Hit>(requests: readonly SearchRequest[]) => ({
      results: await Promise.all(requests.map((request) => search<Hit>(request, attributes))),
    }),
    searchForFacetValues: (requests: readonly SearchRequest[]) =>
      Promise.all(requests.map((request) => searchFacet(request, attributes))),
    clearCache: async () => attributes.forget(),
  };
}

/** The facets are under the aliases `f0`, `f1` and so on. */
type PlaceAnswer = Readonly<Record<`f${number}`, unknown>> & {
  readonly lisql: string;
  readonly count: Count;
  readonly items?: { readonly nodes: readonly HitAnswer[]; readonly complete: boolean };
};

async function search<Hit>(request: SearchRequest, attributes: Attributes): Promise<SearchResponse<Hit>> {
  const start = performance.now();
  const params: SearchParams = request.params ?? {};
  const names = facetNamesOf(params, attributes);
  const [lisql, questions] = await Promise.all([
    queryOf(params, attributes),
    Promise.all(names.map((name) => facetQuestion(name, params, attributes))),
  ]);

  const operation = new Operation(attributes.options);
  const { offset, size } = windowOf(params);
  const fields = questions.map((question, i) => (question ? `f${i}: ${question.field(operation)}` : ''));
  if (size > 0) fields.push(hitsField(request.indexName, params, attributes, operation));
  const place = await operation.place<PlaceAnswer>(`lisql: ${operation.variable(lisql)}`, ['lisql', COUNT, ...fields]);

  const none: Facet = { counts: [], isExact: true };
  const facets = await Promise.all(
    names.map(async (name, i) => ({ name, ...((await questions[i]?.read(place[`f${i}`], place.count)) ?? none) })),
  );
  const hits = place.items?.nodes.map((item, i) => hitOf(item, offset + i, params, attributes)) ?? [];
  return {
    index: request.indexName,
    query: params.query ?? '',
    params: '',
    lisql: place.lisql,
    hits: hits as SearchResponse<Hit>['hits'],
    nbHits: place.count.value,
    page: params.page ?? 0,
    nbPages: size > 0 ? Math.ceil(place.count.value / size) : 0,
    hitsPerPage: size,
    facets: Object.fromEntries(facets.map(({ name, counts }) => [name, Object.fromEntries(counts)])),
    facets_stats: Object.fromEntries(facets.flatMap(({ name, stats }) => (stats ? [[name, stats]] : []))),
    exhaustiveNbHits: place.count.exact && place.items?.complete !== false,
    exhaustiveFacetsCount: facets.every(({ isExact }) => isExact),
    processingTimeMS: Math.round(performance.now() - start),
  };
}

async function searchFacet(request: SearchRequest, attributes: Attributes): Promise<FacetSearchResponse> {
  const params: SearchParams = request.params ?? {};
  const { facetName = '', facetQuery = '', maxFacetHits = DEFAULT_FACET_HITS } = params;
  const [lisql, values] = await Promise.all([queryOf(params, attributes), attributes.valuesOf(facetName)]);

  const operation = new Operation(attributes.options);
  const search = firstWordsOf(facetQuery);
  const isForgiving = attributes.options.forgiving !== false && search !== '';
  const words = operation.variable(search);
  const term = isForgiving ? `{ ... ${TERM} ${matchesField(words, 1)} }` : TERM;
  const list = `values(search: ${words}, forgiving: ${isForgiving}, first: ${operation.variable(maxFacetHits)}) { complete nodes { term ${term} ${COUNT} } }`;
  const { box } = await operation.place<{ box: { values: ValueList } }>(`lisql: ${operation.variable(lisql)}`, [
    `box(chain: ${operation.variable(attributes.chainOf(facetName))}) { ${list} }`,
  ]);
  const { counts, isExact } = await readValues(box.values, values);
  return {
    facetHits: counts.map(([value, count], i) => {
      const found = foundIn(box.values.nodes[i]?.term.matches);
      return { value, count, highlighted: highlight(value, { search, found }, params).value };
    }),
    exhaustiveFacetsCount: isExact,
  };
}
