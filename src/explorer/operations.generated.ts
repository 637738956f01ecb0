// Written by "npm run generate".
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
};

export type FeatureKind =
  /** `a c` */
  | 'CLASS'
  /** `opt trans P ?`, listed for a P that stacks its values in levels */
  | 'CLOSURE'
  /** `p of ?` */
  | 'INVERSE'
  | 'OTHER'
  /** `p : ?` */
  | 'PROPERTY'
  /** `P 1600 .. 1649`, `P >= 5`, `P during 1971`, `where count(P ?) 1 .. 5` */
  | 'RANGE'
  /** `P r` */
  | 'VALUE'
  /** `?X` */
  | 'VARIABLE';

export type IndexState =
  /** The same, until the index is whole. Questions get BUSY instead while `progress` is set. */
  | 'LOADING'
  /** Every place is compiled to SPARQL. */
  | 'NONE'
  /** Every answer comes from memory, and is exact. */
  | 'READY';

export type ItemOrder =
  | 'LABEL'
  /** To `search`, or else to the query's `called` and `keyword` words: the whole label, its start, the starts of its words, the rest; then the most linked. For `about`: where its words are found, fewer typos, the whole label, words close together, the most linked. Deprecated items rank lower. */
  | 'RELEVANCE'
  /** Numbers, times and durations, each by value; then other literals and resources, by label. */
  | 'VALUE'
  /** The same groups, each turned round. */
  | 'VALUE_DESC';

export type Quantifier =
  /** Every member has such a value. */
  | 'EXISTENTIAL'
  /** A member has only such values, if any. */
  | 'UNIVERSAL';

export type SortKey = {
  /** For a chain. By default MIN, and MAX when descending. */
  by?: InputMaybe<Statistic>;
  descending?: Scalars['Boolean']['input'];
  /** A chain such as `birth : year : ?`, or a measure such as `count(child : ?)`. */
  feature: Scalars['String']['input'];
};

export type Statistic =
  | 'COUNT'
  | 'MAX'
  | 'MEAN'
  | 'MIN'
  | 'SUM';

export type TermKind =
  | 'BLANK'
  | 'IRI'
  | 'LITERAL';

export type TransformationInput = {
  /** Needed by AND, CROSS, TICK, UNTICK and EXAMPLES; `?` by default for OR, MINUS and PIVOT. */
  feature?: InputMaybe<Scalars['String']['input']>;
  /** For FOCUS only. */
  focus?: InputMaybe<Scalars['Int']['input']>;
  kind: TransformationKind;
};

export type TransformationKind =
  | 'AND'
  | 'CROSS'
  | 'DELETE'
  | 'DELETE_NOT'
  | 'EXAMPLES'
  | 'FOCUS'
  | 'MINUS'
  | 'NAME'
  | 'NOT'
  | 'OR'
  | 'PIVOT'
  | 'REVERSE'
  | 'TICK'
  | 'UNTICK';

export type ValueOrder =
  /** Most frequent first. */
  | 'COUNT'
  | 'LABEL'
  /** As for items. */
  | 'VALUE';

export type AmountFragment = { value: number, exact: boolean };

export type NamedFragment = { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string };

export type FiguresFragment = { count: number, sum?: number | null, mean?: number | null, exact: boolean, min?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, max?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null };

export type SampleQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  items: Scalars['Int']['input'];
  orderBy?: InputMaybe<ItemOrder>;
}>;


export type SampleQuery = { place: { count?: { value: number, exact: boolean } | null, items?: { nodes: Array<{ value: string, label: string, image?: string | null, description?: string | null, properties?: Array<{ property: { value: string, lisql?: string | null, label: string }, values: Array<{ kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string }>, count: { value: number, exact: boolean } }> | null }> } | null } };

export type SpreadsQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  properties: Scalars['Int']['input'];
  values: Scalars['Int']['input'];
}>;


export type SpreadsQuery = { place: { facets?: { nodes: Array<{ lisql: string, label: string, term?: { value: string } | null, count: { value: number, exact: boolean }, values?: { totalCount?: { value: number, exact: boolean } | null, nodes: Array<{ term?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, count: { value: number, exact: boolean } }> } | null }> } | null } };

export type InnerSpreadsQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  chain: Scalars['String']['input'];
  properties: Scalars['Int']['input'];
  values: Scalars['Int']['input'];
}>;


export type InnerSpreadsQuery = { place: { box?: { facets?: { nodes: Array<{ lisql: string, label: string, term?: { value: string } | null, count: { value: number, exact: boolean }, values?: { totalCount?: { value: number, exact: boolean } | null, nodes: Array<{ term?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, count: { value: number, exact: boolean } }> } | null }> } | null } | null } };

export type SpreadFragment = { lisql: string, label: string, term?: { value: string } | null, count: { value: number, exact: boolean }, values?: { totalCount?: { value: number, exact: boolean } | null, nodes: Array<{ term?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, count: { value: number, exact: boolean } }> } | null };

export type CompletionsQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  at: Scalars['Int']['input'];
}>;


export type CompletionsQuery = { completions?: Array<{ text: string, start: number, end: number, label: string, count?: { value: number, exact: boolean } | null }> | null };

export type CompiledQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
}>;


export type CompiledQuery = { place: { sparql: string } };

export type FiltersQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  first: Scalars['Int']['input'];
  looksBack: Scalars['Boolean']['input'];
}>;


export type FiltersQuery = { place: { variables?: { complete: boolean, nodes: Array<{ lisql: string, kind: FeatureKind, label: string, via: Array<string>, shared?: boolean | null, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } }>, pageInfo: { hasNextPage: boolean } } | null, classes?: { complete: boolean, nodes: Array<{ lisql: string, kind: FeatureKind, label: string, via: Array<string>, shared?: boolean | null, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } }>, pageInfo: { hasNextPage: boolean } } | null, allClasses?: { complete: boolean, nodes: Array<{ lisql: string, kind: FeatureKind, label: string, via: Array<string>, shared?: boolean | null, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } }>, pageInfo: { hasNextPage: boolean } } | null, items?: { nodes: Array<{ types?: Array<{ value: string }> | null }> } | null, properties?: { complete: boolean, nodes: Array<{ lisql: string, kind: FeatureKind, label: string, via: Array<string>, shared?: boolean | null, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } }>, pageInfo: { hasNextPage: boolean } } | null, inverses?: { complete: boolean, nodes: Array<{ lisql: string, kind: FeatureKind, label: string, via: Array<string>, shared?: boolean | null, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } }>, pageInfo: { hasNextPage: boolean } } | null } };

export type HierarchiesQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
}>;


export type HierarchiesQuery = { place: { facets?: { complete: boolean, nodes: Array<{ lisql: string, kind: FeatureKind, label: string, via: Array<string>, shared?: boolean | null, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } }>, pageInfo: { hasNextPage: boolean } } | null } };

export type ContinuationsQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  chain: Scalars['String']['input'];
  kinds: Array<FeatureKind> | FeatureKind;
  first: Scalars['Int']['input'];
  search?: InputMaybe<Scalars['String']['input']>;
}>;


export type ContinuationsQuery = { place: { box?: { facets?: { complete: boolean, nodes: Array<{ lisql: string, kind: FeatureKind, label: string, via: Array<string>, shared?: boolean | null, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } }>, pageInfo: { hasNextPage: boolean } } | null } | null } };

export type FirstStepsQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  kinds: Array<FeatureKind> | FeatureKind;
  first: Scalars['Int']['input'];
  search?: InputMaybe<Scalars['String']['input']>;
}>;


export type FirstStepsQuery = { place: { facets?: { complete: boolean, nodes: Array<{ lisql: string, kind: FeatureKind, label: string, via: Array<string>, shared?: boolean | null, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } }>, pageInfo: { hasNextPage: boolean } } | null } };

export type BoxHeadQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  chain: Scalars['String']['input'];
}>;


export type BoxHeadQuery = { place: { box?: { lisql: string, kind: FeatureKind, label: string, via: Array<string>, shared?: boolean | null, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } } | null } };

export type BoxValuesQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  chain: Scalars['String']['input'];
  isTree: Scalars['Boolean']['input'];
  search?: InputMaybe<Scalars['String']['input']>;
  first: Scalars['Int']['input'];
}>;


export type BoxValuesQuery = { place: { box?: { values?: { complete: boolean, totalCount?: { value: number, exact: boolean } | null, nodes: Array<{ lisql: string, label: string, ticked: boolean, shared?: boolean | null, term?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, count: { value: number, exact: boolean }, narrower?: { pageInfo: { hasNextPage: boolean } } | null }>, pageInfo: { hasNextPage: boolean } } | null } | null } };

export type ValuesBelowQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  value: Scalars['String']['input'];
  isTree?: Scalars['Boolean']['input'];
  first: Scalars['Int']['input'];
}>;


export type ValuesBelowQuery = { place: { feature?: { narrower?: { complete: boolean, nodes: Array<{ lisql: string, label: string, ticked: boolean, shared?: boolean | null, term?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, count: { value: number, exact: boolean }, narrower?: { pageInfo: { hasNextPage: boolean } } | null }>, pageInfo: { hasNextPage: boolean } } | null } | null } };

export type BoxRangesQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  chain: Scalars['String']['input'];
  buckets: Scalars['Int']['input'];
}>;


export type BoxRangesQuery = { place: { box?: { ranges?: Array<{ lisql: string, label: string, ticked: boolean, bounds?: { from?: string | null, to?: string | null, includesTo: boolean } | null, count: { value: number, exact: boolean } }> | null } | null } };

export type FacetFragment = { lisql: string, kind: FeatureKind, label: string, via: Array<string>, shared?: boolean | null, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } };

export type FacetListFragment = { complete: boolean, nodes: Array<{ lisql: string, kind: FeatureKind, label: string, via: Array<string>, shared?: boolean | null, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } }>, pageInfo: { hasNextPage: boolean } };

export type ValueListFragment = { complete: boolean, nodes: Array<{ lisql: string, label: string, ticked: boolean, shared?: boolean | null, term?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, count: { value: number, exact: boolean }, narrower?: { pageInfo: { hasNextPage: boolean } } | null }>, pageInfo: { hasNextPage: boolean } };

export type RangeFragment = { lisql: string, label: string, ticked: boolean, bounds?: { from?: string | null, to?: string | null, includesTo: boolean } | null, count: { value: number, exact: boolean } };

export type SharedValuesQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  chain: Scalars['String']['input'];
  isTree: Scalars['Boolean']['input'];
  search?: InputMaybe<Scalars['String']['input']>;
  first: Scalars['Int']['input'];
}>;


export type SharedValuesQuery = { place: { box?: { values?: { nodes: Array<{ lisql: string, shared?: boolean | null }> } | null } | null } };

export type MeasureRangesQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  measure: Scalars['String']['input'];
  buckets: Scalars['Int']['input'];
}>;


export type MeasureRangesQuery = { place: { ranges?: Array<{ lisql: string, label: string, ticked: boolean, bounds?: { from?: string | null, to?: string | null, includesTo: boolean } | null, count: { value: number, exact: boolean } }> | null } };

export type AnyWithQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  feature: Scalars['String']['input'];
}>;


export type AnyWithQuery = { place: { feature?: { lisql: string } | null } };

export type ItemPageQueryVariables = Exact<{
  name: Scalars['String']['input'];
  properties: Scalars['Int']['input'];
  values: Scalars['Int']['input'];
}>;


export type ItemPageQuery = { term?: { description?: string | null, image?: string | null, deprecated?: boolean | null, kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string, types?: Array<{ kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string }> | null, location?: { latitude: number, longitude: number } | null, outgoing?: Array<{ property: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string }, count: { value: number, exact: boolean }, values: Array<{ kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string }> }> | null, incoming?: Array<{ property: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string }, count: { value: number, exact: boolean }, values: Array<{ kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string }> }> | null } | null };

export type StatementsFragment = { property: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string }, count: { value: number, exact: boolean }, values: Array<{ kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string }> };

export type PropertyNamesQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  first: Scalars['Int']['input'];
}>;


export type PropertyNamesQuery = { place: { facets?: { nodes: Array<{ lisql: string, kind: FeatureKind, label: string, via: Array<string>, shared?: boolean | null, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } }> } | null } };

export type InsidesQueryVariables = Exact<{
  name: Scalars['String']['input'];
  chain: Scalars['String']['input'];
  values: Scalars['Int']['input'];
}>;


export type InsidesQuery = { term?: { values?: Array<{ kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string, properties?: Array<{ values: Array<{ kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string, properties?: Array<{ values: Array<{ kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string }>, property: { value: string, label: string }, count: { value: number, exact: boolean } }> | null }>, property: { value: string, label: string }, count: { value: number, exact: boolean } }> | null }> | null } | null };

export type RowFragment = { property: { value: string, label: string }, count: { value: number, exact: boolean } };

export type LocatedQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  offset: Scalars['Int']['input'];
  first: Scalars['Int']['input'];
  orderBy?: InputMaybe<ItemOrder>;
}>;


export type LocatedQuery = { place: { items?: { complete: boolean, nodes: Array<{ lisql?: string | null, label: string, location?: { latitude: number, longitude: number } | null }>, pageInfo: { hasNextPage: boolean } } | null } };

export type LocationSignsQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  items: Scalars['Int']['input'];
}>;


export type LocationSignsQuery = { place: { items?: { nodes: Array<{ location?: { latitude: number } | null }> } | null, facets?: { nodes: Array<{ term?: { value: string } | null }> } | null } };

export type ContentsQueryVariables = Exact<{
  first: Scalars['Int']['input'];
  typeChain: Scalars['String']['input'];
}>;


export type ContentsQuery = { place: { count?: { value: number, exact: boolean } | null, classes?: { complete: boolean, nodes: Array<{ lisql: string, label: string, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } }>, pageInfo: { hasNextPage: boolean } } | null, properties?: { complete: boolean, nodes: Array<{ lisql: string, label: string, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } }>, pageInfo: { hasNextPage: boolean } } | null, typed?: { count: { value: number, exact: boolean }, values?: { nodes: Array<{ term?: { value: string } | null }> } | null } | null } };

export type EntriesFragment = { complete: boolean, nodes: Array<{ lisql: string, label: string, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } }>, pageInfo: { hasNextPage: boolean } };

export type KindsByPropertyQueryVariables = Exact<{
  chain: Scalars['String']['input'];
  first: Scalars['Int']['input'];
}>;


export type KindsByPropertyQuery = { place: { feature?: { values?: { complete: boolean, nodes: Array<{ lisql: string, label: string, term?: { value: string, lisql?: string | null } | null, count: { value: number, exact: boolean } }>, pageInfo: { hasNextPage: boolean } } | null } | null } };

export type ProminenceQueryVariables = Exact<{
  typeChain: Scalars['String']['input'];
  kinds: Scalars['Int']['input'];
  items: Scalars['Int']['input'];
}>;


export type ProminenceQuery = { place: { facets?: { nodes: Array<{ lisql: string, items?: { nodes: Array<{ image?: string | null, kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string }> } | null }> } | null, items?: { nodes: Array<{ types?: Array<{ value: string }> | null }> } | null } };

export type ExamplesQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  first: Scalars['Int']['input'];
  orderBy?: InputMaybe<ItemOrder>;
}>;


export type ExamplesQuery = { place: { items?: { nodes: Array<{ image?: string | null, kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string }> } | null } };

export type SuggestionsQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  text: Scalars['String']['input'];
  about: Scalars['String']['input'];
  called: Scalars['String']['input'];
  first: Scalars['Int']['input'];
  peeks: Scalars['Boolean']['input'];
}>;


export type SuggestionsQuery = { place: { suggestions?: Array<{ lisql: string, kind: FeatureKind, label: string, via: Array<string>, ticked: boolean, items?: { nodes: Array<{ kind: TermKind }> } | null, count: { value: number, exact: boolean }, term?: { image?: string | null, deprecated?: boolean | null, kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string, types?: Array<{ label: string }> | null } | null }> | null, about?: { count: { value: number, exact: boolean } } | null, called?: { count: { value: number, exact: boolean } } | null } };

export type SentenceQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
}>;


export type SentenceQuery = { place: { lisql: string, focus: number, foci: Array<{ index: number, parent?: number | null, lisql: string }>, tokens: Array<{ text: string, focus: number }>, sentence?: Array<{ text: string, focus: number, term?: { kind: TermKind } | null }> | null } };

export type MovesQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
}>;


export type MovesQuery = { place: { links?: Array<{ kind: TransformationKind, focus?: number | null, target: { lisql: string, focus: number } }> | null } };

export type WordsQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
}>;


export type WordsQuery = { place: { sentence?: Array<{ text: string }> | null } };

export type RemediesQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
}>;


export type RemediesQuery = { place: { hints?: Array<{ message: string, target?: { lisql: string, focus: number, sentence?: Array<{ text: string }> | null, count?: { value: number, exact: boolean } | null } | null }> | null, repairs?: Array<{ target: { lisql: string, focus: number, sentence?: Array<{ text: string }> | null, count?: { value: number, exact: boolean } | null } }> | null } };

export type RemedyFragment = { lisql: string, focus: number, sentence?: Array<{ text: string }> | null, count?: { value: number, exact: boolean } | null };

export type DatasetQueryVariables = Exact<{ [key: string]: never; }>;


export type DatasetQuery = { dataset: { title: string, home: string, index: IndexState, progress?: { message: string, done?: number | null } | null } };

export type StructureQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
}>;


export type StructureQuery = { place: { lisql: string, focus: number, foci: Array<{ index: number, parent?: number | null, lisql: string }>, tokens: Array<{ text: string, focus: number }> } };

export type TotalQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
}>;


export type TotalQuery = { place: { count?: { value: number, exact: boolean } | null } };

export type TransformMutationVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  steps: Array<TransformationInput> | TransformationInput;
  allowEmpty: Scalars['Boolean']['input'];
}>;


export type TransformMutation = { transform: { lisql: string, focus: number } };

export type SummaryHeadQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  group: Scalars['String']['input'];
  measure: Scalars['String']['input'];
  hasMeasure: Scalars['Boolean']['input'];
}>;


export type SummaryHeadQuery = { place: { count?: { value: number, exact: boolean } | null, group?: { via: Array<string>, count: { value: number, exact: boolean }, values?: { nodes: Array<{ term?: { datatype?: string | null, label: string } | null }>, totalCount?: { value: number, exact: boolean } | null } | null } | null, measure?: { via: Array<string> } | null, statistics?: { count: number, sum?: number | null, mean?: number | null, exact: boolean, min?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, max?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null } | null } };

export type ValueGroupsQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  group: Scalars['String']['input'];
  measure: Scalars['String']['input'];
  hasMeasure: Scalars['Boolean']['input'];
  offset: Scalars['Int']['input'];
  first: Scalars['Int']['input'];
}>;


export type ValueGroupsQuery = { place: { box?: { values?: { complete: boolean, nodes: Array<{ lisql: string, label: string, term?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, bounds?: { from?: string | null, to?: string | null, includesTo: boolean } | null, count: { value: number, exact: boolean }, statistics?: { count: number, sum?: number | null, mean?: number | null, exact: boolean, min?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, max?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null } | null }>, pageInfo: { hasNextPage: boolean } } | null } | null } };

export type RangeGroupsQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  group: Scalars['String']['input'];
  measure: Scalars['String']['input'];
  hasMeasure: Scalars['Boolean']['input'];
  buckets: Scalars['Int']['input'];
}>;


export type RangeGroupsQuery = { place: { box?: { ranges?: Array<{ lisql: string, label: string, term?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, bounds?: { from?: string | null, to?: string | null, includesTo: boolean } | null, count: { value: number, exact: boolean }, statistics?: { count: number, sum?: number | null, mean?: number | null, exact: boolean, min?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, max?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null } | null }> | null } | null } };

export type GroupFragment = { lisql: string, label: string, term?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, bounds?: { from?: string | null, to?: string | null, includesTo: boolean } | null, count: { value: number, exact: boolean }, statistics?: { count: number, sum?: number | null, mean?: number | null, exact: boolean, min?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, max?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null } | null };

export type WayBackQueryVariables = Exact<{
  chain: Scalars['String']['input'];
}>;


export type WayBackQuery = { place: { lisql: string } };

export type RestatedQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
}>;


export type RestatedQuery = { place: { lisql: string } };

export type ColumnFiguresQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  focus: Scalars['Int']['input'];
  chain: Scalars['String']['input'];
}>;


export type ColumnFiguresQuery = { place: { statistics?: { count: number, sum?: number | null, mean?: number | null, exact: boolean, min?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null, max?: { kind: TermKind, value: string, datatype?: string | null, language?: string | null, lisql?: string | null, label: string } | null } | null } };

export type RowsWithQueryVariables = Exact<{
  lisql: Scalars['String']['input'];
  feature: Scalars['String']['input'];
  first: Scalars['Int']['input'];
}>;


export type RowsWithQuery = { place: { feature?: { items?: { nodes: Array<{ lisql?: string | null }> } | null } | null } };

export class TypedDocumentString<TResult, TVariables>
  extends String
  implements DocumentTypeDecoration<TResult, TVariables>
{
  __apiType?: NonNullable<DocumentTypeDecoration<TResult, TVariables>['__apiType']>;
  private value: string;
  public __meta__?: Record<string, any> | undefined;

  constructor(value: string, __meta__?: Record<string, any> | undefined) {
    super(value);
    this.value = value;
    this.__meta__ = __meta__;
  }

  override toString(): string & DocumentTypeDecoration<TResult, TVariables> {
    return this.value;
  }
}
export const AmountFragmentDoc = new TypedDocumentString(`
    fragment Amount on Count {
  value
  exact
}
    `, {"fragmentName":"Amount"}) as unknown as TypedDocumentString<AmountFragment, unknown>;
export const NamedFragmentDoc = new TypedDocumentString(`
    fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}
    `, {"fragmentName":"Named"}) as unknown as TypedDocumentString<NamedFragment, unknown>;
export const SpreadFragmentDoc = new TypedDocumentString(`
    fragment Spread on Feature {
  lisql
  label
  term {
    value
  }
  count {
    ...Amount
  }
  values(first: $values) {
    totalCount {
      ...Amount
    }
    nodes {
      term {
        ...Named
      }
      count {
        ...Amount
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}`, {"fragmentName":"Spread"}) as unknown as TypedDocumentString<SpreadFragment, unknown>;
export const FacetFragmentDoc = new TypedDocumentString(`
    fragment Facet on Feature {
  lisql
  kind
  label
  via
  shared
  term {
    value
    lisql
  }
  count {
    ...Amount
  }
}
    fragment Amount on Count {
  value
  exact
}`, {"fragmentName":"Facet"}) as unknown as TypedDocumentString<FacetFragment, unknown>;
export const FacetListFragmentDoc = new TypedDocumentString(`
    fragment FacetList on FeatureConnection {
  nodes {
    ...Facet
  }
  pageInfo {
    hasNextPage
  }
  complete
}
    fragment Amount on Count {
  value
  exact
}
fragment Facet on Feature {
  lisql
  kind
  label
  via
  shared
  term {
    value
    lisql
  }
  count {
    ...Amount
  }
}`, {"fragmentName":"FacetList"}) as unknown as TypedDocumentString<FacetListFragment, unknown>;
export const ValueListFragmentDoc = new TypedDocumentString(`
    fragment ValueList on FeatureConnection {
  nodes {
    lisql
    label
    ticked
    shared
    term {
      ...Named
    }
    count {
      ...Amount
    }
    narrower(first: 0) @include(if: $isTree) {
      pageInfo {
        hasNextPage
      }
    }
  }
  pageInfo {
    hasNextPage
  }
  complete
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}`, {"fragmentName":"ValueList"}) as unknown as TypedDocumentString<ValueListFragment, unknown>;
export const RangeFragmentDoc = new TypedDocumentString(`
    fragment Range on Feature {
  lisql
  label
  ticked
  bounds {
    from
    to
    includesTo
  }
  count {
    ...Amount
  }
}
    fragment Amount on Count {
  value
  exact
}`, {"fragmentName":"Range"}) as unknown as TypedDocumentString<RangeFragment, unknown>;
export const StatementsFragmentDoc = new TypedDocumentString(`
    fragment Statements on PropertyValues {
  property {
    ...Named
  }
  count {
    ...Amount
  }
  values(first: $values) {
    ...Named
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}`, {"fragmentName":"Statements"}) as unknown as TypedDocumentString<StatementsFragment, unknown>;
export const RowFragmentDoc = new TypedDocumentString(`
    fragment Row on PropertyValues {
  property {
    value
    label
  }
  count {
    ...Amount
  }
}
    fragment Amount on Count {
  value
  exact
}`, {"fragmentName":"Row"}) as unknown as TypedDocumentString<RowFragment, unknown>;
export const EntriesFragmentDoc = new TypedDocumentString(`
    fragment Entries on FeatureConnection {
  nodes {
    lisql
    label
    term {
      value
      lisql
    }
    count {
      ...Amount
    }
  }
  pageInfo {
    hasNextPage
  }
  complete
}
    fragment Amount on Count {
  value
  exact
}`, {"fragmentName":"Entries"}) as unknown as TypedDocumentString<EntriesFragment, unknown>;
export const RemedyFragmentDoc = new TypedDocumentString(`
    fragment Remedy on Place {
  lisql
  focus
  sentence {
    text
  }
  count {
    ...Amount
  }
}
    fragment Amount on Count {
  value
  exact
}`, {"fragmentName":"Remedy"}) as unknown as TypedDocumentString<RemedyFragment, unknown>;
export const FiguresFragmentDoc = new TypedDocumentString(`
    fragment Figures on Statistics {
  count
  sum
  mean
  exact
  min {
    ...Named
  }
  max {
    ...Named
  }
}
    fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}`, {"fragmentName":"Figures"}) as unknown as TypedDocumentString<FiguresFragment, unknown>;
export const GroupFragmentDoc = new TypedDocumentString(`
    fragment Group on Feature {
  lisql
  label
  term {
    ...Named
  }
  bounds {
    from
    to
    includesTo
  }
  count {
    ...Amount
  }
  statistics(of: $measure) @include(if: $hasMeasure) {
    ...Figures
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}
fragment Figures on Statistics {
  count
  sum
  mean
  exact
  min {
    ...Named
  }
  max {
    ...Named
  }
}`, {"fragmentName":"Group"}) as unknown as TypedDocumentString<GroupFragment, unknown>;
export const SampleDocument = new TypedDocumentString(`
    query Sample($lisql: String!, $focus: Int!, $items: Int!, $orderBy: ItemOrder) {
  place(lisql: $lisql, focus: $focus) {
    count {
      ...Amount
    }
    items(first: $items, orderBy: $orderBy) {
      nodes {
        value
        label
        image
        description
        properties {
          property {
            value
            lisql
            label
          }
          values(first: 1) {
            ...Named
          }
          count {
            ...Amount
          }
        }
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}`) as unknown as TypedDocumentString<SampleQuery, SampleQueryVariables>;
export const SpreadsDocument = new TypedDocumentString(`
    query Spreads($lisql: String!, $focus: Int!, $properties: Int!, $values: Int!) {
  place(lisql: $lisql, focus: $focus) {
    facets(kinds: [PROPERTY], first: $properties) {
      nodes {
        ...Spread
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}
fragment Spread on Feature {
  lisql
  label
  term {
    value
  }
  count {
    ...Amount
  }
  values(first: $values) {
    totalCount {
      ...Amount
    }
    nodes {
      term {
        ...Named
      }
      count {
        ...Amount
      }
    }
  }
}`) as unknown as TypedDocumentString<SpreadsQuery, SpreadsQueryVariables>;
export const InnerSpreadsDocument = new TypedDocumentString(`
    query InnerSpreads($lisql: String!, $focus: Int!, $chain: String!, $properties: Int!, $values: Int!) {
  place(lisql: $lisql, focus: $focus) {
    box(chain: $chain) {
      facets(kinds: [PROPERTY], first: $properties) {
        nodes {
          ...Spread
        }
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}
fragment Spread on Feature {
  lisql
  label
  term {
    value
  }
  count {
    ...Amount
  }
  values(first: $values) {
    totalCount {
      ...Amount
    }
    nodes {
      term {
        ...Named
      }
      count {
        ...Amount
      }
    }
  }
}`) as unknown as TypedDocumentString<InnerSpreadsQuery, InnerSpreadsQueryVariables>;
export const CompletionsDocument = new TypedDocumentString(`
    query Completions($lisql: String!, $at: Int!) {
  completions(lisql: $lisql, at: $at, first: 20) {
    text
    start
    end
    label
    count {
      ...Amount
    }
  }
}
    fragment Amount on Count {
  value
  exact
}`) as unknown as TypedDocumentString<CompletionsQuery, CompletionsQueryVariables>;
export const CompiledDocument = new TypedDocumentString(`
    query Compiled($lisql: String!, $focus: Int!) {
  place(lisql: $lisql, focus: $focus) {
    sparql
  }
}
    `) as unknown as TypedDocumentString<CompiledQuery, CompiledQueryVariables>;
export const FiltersDocument = new TypedDocumentString(`
    query Filters($lisql: String!, $focus: Int!, $first: Int!, $looksBack: Boolean!) {
  place(lisql: $lisql, focus: $focus) {
    variables: facets(kinds: [VARIABLE]) {
      ...FacetList
    }
    classes: facets(kinds: [CLASS], refining: true, first: $first) {
      ...FacetList
    }
    allClasses: facets(kinds: [CLASS], first: $first) {
      ...FacetList
    }
    items(first: 1) {
      nodes {
        types {
          value
        }
      }
    }
    properties: facets(kinds: [PROPERTY], first: $first) {
      ...FacetList
    }
    inverses: facets(kinds: [INVERSE], first: $first) @include(if: $looksBack) {
      ...FacetList
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Facet on Feature {
  lisql
  kind
  label
  via
  shared
  term {
    value
    lisql
  }
  count {
    ...Amount
  }
}
fragment FacetList on FeatureConnection {
  nodes {
    ...Facet
  }
  pageInfo {
    hasNextPage
  }
  complete
}`) as unknown as TypedDocumentString<FiltersQuery, FiltersQueryVariables>;
export const HierarchiesDocument = new TypedDocumentString(`
    query Hierarchies($lisql: String!, $focus: Int!) {
  place(lisql: $lisql, focus: $focus) {
    facets(kinds: [CLOSURE], roots: true) {
      ...FacetList
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Facet on Feature {
  lisql
  kind
  label
  via
  shared
  term {
    value
    lisql
  }
  count {
    ...Amount
  }
}
fragment FacetList on FeatureConnection {
  nodes {
    ...Facet
  }
  pageInfo {
    hasNextPage
  }
  complete
}`) as unknown as TypedDocumentString<HierarchiesQuery, HierarchiesQueryVariables>;
export const ContinuationsDocument = new TypedDocumentString(`
    query Continuations($lisql: String!, $focus: Int!, $chain: String!, $kinds: [FeatureKind!]!, $first: Int!, $search: String) {
  place(lisql: $lisql, focus: $focus) {
    box(chain: $chain) {
      facets(kinds: $kinds, first: $first, search: $search, forgiving: true) {
        ...FacetList
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Facet on Feature {
  lisql
  kind
  label
  via
  shared
  term {
    value
    lisql
  }
  count {
    ...Amount
  }
}
fragment FacetList on FeatureConnection {
  nodes {
    ...Facet
  }
  pageInfo {
    hasNextPage
  }
  complete
}`) as unknown as TypedDocumentString<ContinuationsQuery, ContinuationsQueryVariables>;
export const FirstStepsDocument = new TypedDocumentString(`
    query FirstSteps($lisql: String!, $focus: Int!, $kinds: [FeatureKind!]!, $first: Int!, $search: String) {
  place(lisql: $lisql, focus: $focus) {
    facets(kinds: $kinds, first: $first, search: $search, forgiving: true) {
      ...FacetList
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Facet on Feature {
  lisql
  kind
  label
  via
  shared
  term {
    value
    lisql
  }
  count {
    ...Amount
  }
}
fragment FacetList on FeatureConnection {
  nodes {
    ...Facet
  }
  pageInfo {
    hasNextPage
  }
  complete
}`) as unknown as TypedDocumentString<FirstStepsQuery, FirstStepsQueryVariables>;
export const BoxHeadDocument = new TypedDocumentString(`
    query BoxHead($lisql: String!, $focus: Int!, $chain: String!) {
  place(lisql: $lisql, focus: $focus) {
    box(chain: $chain) {
      ...Facet
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Facet on Feature {
  lisql
  kind
  label
  via
  shared
  term {
    value
    lisql
  }
  count {
    ...Amount
  }
}`) as unknown as TypedDocumentString<BoxHeadQuery, BoxHeadQueryVariables>;
export const BoxValuesDocument = new TypedDocumentString(`
    query BoxValues($lisql: String!, $focus: Int!, $chain: String!, $isTree: Boolean!, $search: String, $first: Int!) {
  place(lisql: $lisql, focus: $focus) {
    box(chain: $chain) {
      values(
        multiSelect: true
        roots: $isTree
        search: $search
        forgiving: true
        first: $first
      ) {
        ...ValueList
        totalCount {
          ...Amount
        }
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}
fragment ValueList on FeatureConnection {
  nodes {
    lisql
    label
    ticked
    shared
    term {
      ...Named
    }
    count {
      ...Amount
    }
    narrower(first: 0) @include(if: $isTree) {
      pageInfo {
        hasNextPage
      }
    }
  }
  pageInfo {
    hasNextPage
  }
  complete
}`) as unknown as TypedDocumentString<BoxValuesQuery, BoxValuesQueryVariables>;
export const ValuesBelowDocument = new TypedDocumentString(`
    query ValuesBelow($lisql: String!, $focus: Int!, $value: String!, $isTree: Boolean! = true, $first: Int!) {
  place(lisql: $lisql, focus: $focus) {
    feature(lisql: $value) {
      narrower(first: $first) {
        ...ValueList
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}
fragment ValueList on FeatureConnection {
  nodes {
    lisql
    label
    ticked
    shared
    term {
      ...Named
    }
    count {
      ...Amount
    }
    narrower(first: 0) @include(if: $isTree) {
      pageInfo {
        hasNextPage
      }
    }
  }
  pageInfo {
    hasNextPage
  }
  complete
}`) as unknown as TypedDocumentString<ValuesBelowQuery, ValuesBelowQueryVariables>;
export const BoxRangesDocument = new TypedDocumentString(`
    query BoxRanges($lisql: String!, $focus: Int!, $chain: String!, $buckets: Int!) {
  place(lisql: $lisql, focus: $focus) {
    box(chain: $chain) {
      ranges(multiSelect: true, buckets: $buckets) {
        ...Range
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Range on Feature {
  lisql
  label
  ticked
  bounds {
    from
    to
    includesTo
  }
  count {
    ...Amount
  }
}`) as unknown as TypedDocumentString<BoxRangesQuery, BoxRangesQueryVariables>;
export const SharedValuesDocument = new TypedDocumentString(`
    query SharedValues($lisql: String!, $focus: Int!, $chain: String!, $isTree: Boolean!, $search: String, $first: Int!) {
  place(lisql: $lisql, focus: $focus) {
    box(chain: $chain) {
      values(roots: $isTree, search: $search, forgiving: true, first: $first) {
        nodes {
          lisql
          shared
        }
      }
    }
  }
}
    `) as unknown as TypedDocumentString<SharedValuesQuery, SharedValuesQueryVariables>;
export const MeasureRangesDocument = new TypedDocumentString(`
    query MeasureRanges($lisql: String!, $focus: Int!, $measure: String!, $buckets: Int!) {
  place(lisql: $lisql, focus: $focus) {
    ranges(of: $measure, multiSelect: true, buckets: $buckets) {
      ...Range
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Range on Feature {
  lisql
  label
  ticked
  bounds {
    from
    to
    includesTo
  }
  count {
    ...Amount
  }
}`) as unknown as TypedDocumentString<MeasureRangesQuery, MeasureRangesQueryVariables>;
export const AnyWithDocument = new TypedDocumentString(`
    query AnyWith($lisql: String!, $focus: Int!, $feature: String!) {
  place(lisql: $lisql, focus: $focus) {
    feature(lisql: $feature) {
      lisql
    }
  }
}
    `) as unknown as TypedDocumentString<AnyWithQuery, AnyWithQueryVariables>;
export const ItemPageDocument = new TypedDocumentString(`
    query ItemPage($name: String!, $properties: Int!, $values: Int!) {
  term(lisql: $name) {
    ...Named
    description
    image
    deprecated
    types {
      ...Named
    }
    location {
      latitude
      longitude
    }
    outgoing: properties(first: $properties) {
      ...Statements
    }
    incoming: properties(first: $properties, inverse: true) {
      ...Statements
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}
fragment Statements on PropertyValues {
  property {
    ...Named
  }
  count {
    ...Amount
  }
  values(first: $values) {
    ...Named
  }
}`) as unknown as TypedDocumentString<ItemPageQuery, ItemPageQueryVariables>;
export const PropertyNamesDocument = new TypedDocumentString(`
    query PropertyNames($lisql: String!, $first: Int!) {
  place(lisql: $lisql) {
    facets(kinds: [PROPERTY, INVERSE], first: $first) {
      nodes {
        ...Facet
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Facet on Feature {
  lisql
  kind
  label
  via
  shared
  term {
    value
    lisql
  }
  count {
    ...Amount
  }
}`) as unknown as TypedDocumentString<PropertyNamesQuery, PropertyNamesQueryVariables>;
export const InsidesDocument = new TypedDocumentString(`
    query Insides($name: String!, $chain: String!, $values: Int!) {
  term(lisql: $name) {
    values(feature: $chain, first: $values) {
      ...Named
      properties(first: 14) {
        ...Row
        values(first: 5) {
          ...Named
          properties(first: 8) {
            ...Row
            values(first: 3) {
              ...Named
            }
          }
        }
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}
fragment Row on PropertyValues {
  property {
    value
    label
  }
  count {
    ...Amount
  }
}`) as unknown as TypedDocumentString<InsidesQuery, InsidesQueryVariables>;
export const LocatedDocument = new TypedDocumentString(`
    query Located($lisql: String!, $focus: Int!, $offset: Int!, $first: Int!, $orderBy: ItemOrder) {
  place(lisql: $lisql, focus: $focus) {
    items(offset: $offset, first: $first, orderBy: $orderBy) {
      nodes {
        lisql
        label
        location {
          latitude
          longitude
        }
      }
      pageInfo {
        hasNextPage
      }
      complete
    }
  }
}
    `) as unknown as TypedDocumentString<LocatedQuery, LocatedQueryVariables>;
export const LocationSignsDocument = new TypedDocumentString(`
    query LocationSigns($lisql: String!, $focus: Int!, $items: Int!) {
  place(lisql: $lisql, focus: $focus) {
    items(first: $items) {
      nodes {
        location {
          latitude
        }
      }
    }
    facets(kinds: [PROPERTY]) {
      nodes {
        term {
          value
        }
      }
    }
  }
}
    `) as unknown as TypedDocumentString<LocationSignsQuery, LocationSignsQueryVariables>;
export const ContentsDocument = new TypedDocumentString(`
    query Contents($first: Int!, $typeChain: String!) {
  place {
    count {
      ...Amount
    }
    classes: facets(kinds: [CLASS], first: $first) {
      ...Entries
    }
    properties: facets(kinds: [PROPERTY], first: $first) {
      ...Entries
    }
    typed: feature(lisql: $typeChain) {
      count {
        ...Amount
      }
      values(first: $first) {
        nodes {
          term {
            value
          }
        }
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Entries on FeatureConnection {
  nodes {
    lisql
    label
    term {
      value
      lisql
    }
    count {
      ...Amount
    }
  }
  pageInfo {
    hasNextPage
  }
  complete
}`) as unknown as TypedDocumentString<ContentsQuery, ContentsQueryVariables>;
export const KindsByPropertyDocument = new TypedDocumentString(`
    query KindsByProperty($chain: String!, $first: Int!) {
  place {
    feature(lisql: $chain) {
      values(first: $first) {
        ...Entries
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Entries on FeatureConnection {
  nodes {
    lisql
    label
    term {
      value
      lisql
    }
    count {
      ...Amount
    }
  }
  pageInfo {
    hasNextPage
  }
  complete
}`) as unknown as TypedDocumentString<KindsByPropertyQuery, KindsByPropertyQueryVariables>;
export const ProminenceDocument = new TypedDocumentString(`
    query Prominence($typeChain: String!, $kinds: Int!, $items: Int!) {
  place(lisql: $typeChain) {
    facets(kinds: [CLASS], first: $kinds) {
      nodes {
        lisql
        items(first: 3) {
          nodes {
            ...Named
            image
          }
        }
      }
    }
    items(first: $items, orderBy: RELEVANCE) {
      nodes {
        types {
          value
        }
      }
    }
  }
}
    fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}`) as unknown as TypedDocumentString<ProminenceQuery, ProminenceQueryVariables>;
export const ExamplesDocument = new TypedDocumentString(`
    query Examples($lisql: String!, $first: Int!, $orderBy: ItemOrder) {
  place(lisql: $lisql) {
    items(first: $first, orderBy: $orderBy) {
      nodes {
        ...Named
        image
      }
    }
  }
}
    fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}`) as unknown as TypedDocumentString<ExamplesQuery, ExamplesQueryVariables>;
export const SuggestionsDocument = new TypedDocumentString(`
    query Suggestions($lisql: String!, $focus: Int!, $text: String!, $about: String!, $called: String!, $first: Int!, $peeks: Boolean!) {
  place(lisql: $lisql, focus: $focus) {
    suggestions(text: $text, first: $first) {
      lisql
      kind
      label
      via
      ticked
      items(first: 1) @include(if: $peeks) {
        nodes {
          kind
        }
      }
      count {
        ...Amount
      }
      term {
        ...Named
        image
        deprecated
        types {
          label
        }
      }
    }
    about: feature(lisql: $about) {
      count {
        ...Amount
      }
    }
    called: feature(lisql: $called) {
      count {
        ...Amount
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}`) as unknown as TypedDocumentString<SuggestionsQuery, SuggestionsQueryVariables>;
export const SentenceDocument = new TypedDocumentString(`
    query Sentence($lisql: String!, $focus: Int!) {
  place(lisql: $lisql, focus: $focus) {
    lisql
    focus
    foci {
      index
      parent
      lisql
    }
    tokens {
      text
      focus
    }
    sentence {
      text
      focus
      term {
        kind
      }
    }
  }
}
    `) as unknown as TypedDocumentString<SentenceQuery, SentenceQueryVariables>;
export const MovesDocument = new TypedDocumentString(`
    query Moves($lisql: String!, $focus: Int!) {
  place(lisql: $lisql, focus: $focus) {
    links {
      kind
      focus
      target {
        lisql
        focus
      }
    }
  }
}
    `) as unknown as TypedDocumentString<MovesQuery, MovesQueryVariables>;
export const WordsDocument = new TypedDocumentString(`
    query Words($lisql: String!) {
  place(lisql: $lisql) {
    sentence {
      text
    }
  }
}
    `) as unknown as TypedDocumentString<WordsQuery, WordsQueryVariables>;
export const RemediesDocument = new TypedDocumentString(`
    query Remedies($lisql: String!, $focus: Int!) {
  place(lisql: $lisql, focus: $focus) {
    hints {
      message
      target {
        ...Remedy
      }
    }
    repairs {
      target {
        ...Remedy
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Remedy on Place {
  lisql
  focus
  sentence {
    text
  }
  count {
    ...Amount
  }
}`) as unknown as TypedDocumentString<RemediesQuery, RemediesQueryVariables>;
export const DatasetDocument = new TypedDocumentString(`
    query Dataset {
  dataset {
    title
    home
    index
    progress {
      message
      done
    }
  }
}
    `) as unknown as TypedDocumentString<DatasetQuery, DatasetQueryVariables>;
export const StructureDocument = new TypedDocumentString(`
    query Structure($lisql: String!, $focus: Int!) {
  place(lisql: $lisql, focus: $focus) {
    lisql
    focus
    foci {
      index
      parent
      lisql
    }
    tokens {
      text
      focus
    }
  }
}
    `) as unknown as TypedDocumentString<StructureQuery, StructureQueryVariables>;
export const TotalDocument = new TypedDocumentString(`
    query Total($lisql: String!, $focus: Int!) {
  place(lisql: $lisql, focus: $focus) {
    count {
      ...Amount
    }
  }
}
    fragment Amount on Count {
  value
  exact
}`) as unknown as TypedDocumentString<TotalQuery, TotalQueryVariables>;
export const TransformDocument = new TypedDocumentString(`
    mutation Transform($lisql: String!, $focus: Int!, $steps: [TransformationInput!]!, $allowEmpty: Boolean!) {
  transform(lisql: $lisql, focus: $focus, steps: $steps, allowEmpty: $allowEmpty) {
    lisql
    focus
  }
}
    `) as unknown as TypedDocumentString<TransformMutation, TransformMutationVariables>;
export const SummaryHeadDocument = new TypedDocumentString(`
    query SummaryHead($lisql: String!, $focus: Int!, $group: String!, $measure: String!, $hasMeasure: Boolean!) {
  place(lisql: $lisql, focus: $focus) {
    count {
      ...Amount
    }
    group: box(chain: $group) {
      via
      count {
        ...Amount
      }
      values(first: 1) {
        nodes {
          term {
            datatype
            label
          }
        }
        totalCount {
          ...Amount
        }
      }
    }
    measure: box(chain: $measure) @include(if: $hasMeasure) {
      via
    }
    statistics(of: $measure) @include(if: $hasMeasure) {
      ...Figures
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}
fragment Figures on Statistics {
  count
  sum
  mean
  exact
  min {
    ...Named
  }
  max {
    ...Named
  }
}`) as unknown as TypedDocumentString<SummaryHeadQuery, SummaryHeadQueryVariables>;
export const ValueGroupsDocument = new TypedDocumentString(`
    query ValueGroups($lisql: String!, $focus: Int!, $group: String!, $measure: String!, $hasMeasure: Boolean!, $offset: Int!, $first: Int!) {
  place(lisql: $lisql, focus: $focus) {
    box(chain: $group) {
      values(offset: $offset, first: $first) {
        nodes {
          ...Group
        }
        pageInfo {
          hasNextPage
        }
        complete
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}
fragment Figures on Statistics {
  count
  sum
  mean
  exact
  min {
    ...Named
  }
  max {
    ...Named
  }
}
fragment Group on Feature {
  lisql
  label
  term {
    ...Named
  }
  bounds {
    from
    to
    includesTo
  }
  count {
    ...Amount
  }
  statistics(of: $measure) @include(if: $hasMeasure) {
    ...Figures
  }
}`) as unknown as TypedDocumentString<ValueGroupsQuery, ValueGroupsQueryVariables>;
export const RangeGroupsDocument = new TypedDocumentString(`
    query RangeGroups($lisql: String!, $focus: Int!, $group: String!, $measure: String!, $hasMeasure: Boolean!, $buckets: Int!) {
  place(lisql: $lisql, focus: $focus) {
    box(chain: $group) {
      ranges(buckets: $buckets) {
        ...Group
      }
    }
  }
}
    fragment Amount on Count {
  value
  exact
}
fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}
fragment Figures on Statistics {
  count
  sum
  mean
  exact
  min {
    ...Named
  }
  max {
    ...Named
  }
}
fragment Group on Feature {
  lisql
  label
  term {
    ...Named
  }
  bounds {
    from
    to
    includesTo
  }
  count {
    ...Amount
  }
  statistics(of: $measure) @include(if: $hasMeasure) {
    ...Figures
  }
}`) as unknown as TypedDocumentString<RangeGroupsQuery, RangeGroupsQueryVariables>;
export const WayBackDocument = new TypedDocumentString(`
    query WayBack($chain: String!) {
  place(steps: [{kind: CROSS, feature: $chain}, {kind: REVERSE}]) {
    lisql
  }
}
    `) as unknown as TypedDocumentString<WayBackQuery, WayBackQueryVariables>;
export const RestatedDocument = new TypedDocumentString(`
    query Restated($lisql: String!, $focus: Int!) {
  place(lisql: $lisql, focus: $focus, steps: [{kind: REVERSE}]) {
    lisql
  }
}
    `) as unknown as TypedDocumentString<RestatedQuery, RestatedQueryVariables>;
export const ColumnFiguresDocument = new TypedDocumentString(`
    query ColumnFigures($lisql: String!, $focus: Int!, $chain: String!) {
  place(lisql: $lisql, focus: $focus) {
    statistics(of: $chain) {
      ...Figures
    }
  }
}
    fragment Named on Term {
  kind
  value
  datatype
  language
  lisql
  label
}
fragment Figures on Statistics {
  count
  sum
  mean
  exact
  min {
    ...Named
  }
  max {
    ...Named
  }
}`) as unknown as TypedDocumentString<ColumnFiguresQuery, ColumnFiguresQueryVariables>;
export const RowsWithDocument = new TypedDocumentString(`
    query RowsWith($lisql: String!, $feature: String!, $first: Int!) {
  place(lisql: $lisql) {
    feature(lisql: $feature) {
      items(first: $first) {
        nodes {
          lisql
        }
      }
    }
  }
}
    `) as unknown as TypedDocumentString<RowsWithQuery, RowsWithQueryVariables>;
