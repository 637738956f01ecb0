export interface SearchClientOptions {
  /** The gateway's GraphQL URL, such as `/explore/graphql`. */
  readonly url: string | URL;
  /** What is searched, such as `a Book`. By default, everything. */
  readonly lisql?: string;
  /**
   * The attributes that widgets may name. A chain, such as `writer : ?`, has the values that it leads to. Any other
   * LISQL class, such as `a Novel`, has the values `true` and `false`.
   */
  readonly attributes?: Readonly<Record<string, string>>;
  /** Whether the search forgives typos and looks in all of an item's texts, as `about` does. By default it does. */
  readonly forgiving?: boolean;
  /** The attributes in which the search box looks too, by the words as they are spelled. */
  readonly searchable?: readonly string[];
  /** Sent with every request, such as Accept-Language or Authorization. */
  readonly headers?: Readonly<Record<string, string>>;
}

/** Entries must all hold. An entry that is a list holds if one of its filters does. */
export type Filters = string | readonly (string | readonly string[])[];

/** Those of Algolia's search parameters that have an effect. */
export interface SearchParams {
  readonly query?: string;
  readonly page?: number;
  readonly hitsPerPage?: number;
  readonly offset?: number;
  readonly length?: number;
  readonly facets?: string | readonly string[];
  readonly maxValuesPerFacet?: number;
  readonly facetFilters?: Filters;
  readonly numericFilters?: Filters;
  readonly attributesToRetrieve?: readonly string[];
  readonly restrictSearchableAttributes?: readonly string[];
  /** Each with the most words that its snippet may have, as in `description:20`. */
  readonly attributesToSnippet?: readonly string[];
  readonly snippetEllipsisText?: string;
  readonly highlightPreTag?: string;
  readonly highlightPostTag?: string;
  readonly facetName?: string;
  readonly facetQuery?: string;
  readonly maxFacetHits?: number;
}

export interface SearchRequest {
  /** Any name. One that ends like `/sort/year:desc,writer:asc` orders the hits. */
  readonly indexName: string;
  readonly params?: object;
}

export interface FacetStats {
  min: number;
  max: number;
  avg: number;
  sum: number;
}

export interface SearchResponse<Hit> {
  index: string;
  query: string;
  params: string;
  hits: (Hit & { objectID: string })[];
  nbHits: number;
  page: number;
  nbPages: number;
  hitsPerPage: number;
  facets: Record<string, Record<string, number>>;
  facets_stats: Record<string, FacetStats>;
  /** False if the count rests on a sample, or on a search that could not forgive. */
  exhaustiveNbHits: boolean;
  exhaustiveFacetsCount: boolean;
  processingTimeMS: number;
  /** The query behind the hits, with which the explorer or the API can go on. */
  lisql: string;
}

export interface FacetSearchResponse {
  facetHits: { value: string; highlighted: string; count: number }[];
  exhaustiveFacetsCount: boolean;
}

export interface SearchClient {
  search<Hit>(requests: readonly SearchRequest[]): Promise<{ results: SearchResponse<Hit>[] }>;
  /** Takes a list of requests, and gives a list of responses. */
  // biome-ignore lint/suspicious/noExplicitAny: InstantSearch's types want another signature than its code calls.
  searchForFacetValues(requests: any): Promise<any>;
  /** Forgets what the client has learnt of the attributes' values. */
  clearCache(): Promise<void>;
}
