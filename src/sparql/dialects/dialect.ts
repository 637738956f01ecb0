// Only this folder names engines. A fault that is costly to avoid has a flag below. One that is cheap to avoid is avoided
// in every dialect, and described at that place as the fault of "some engines". These are the engines:
//
//   Virtuoso    the empty row for no match, LIMIT pushed into a count, TSV without datatypes, `\U` in JSON, limits on
//               sorting and on VALUES, and the faults named in compile/, planner.ts and atom-patterns.ts
//   Blazegraph  `?x p+ ?x`, a UNION alone in a branch, LIMIT around a subquery, MINUS after BIND or with a filter, INF
//   RDF4J       a table of one row, the order of MINUS and of closures, filters copied into MINUS, rows with an unbound
//               variable in a join, numbers respelled in TSV, DISTINCT over equal columns
//   Jena        stricter rules for IRIs, DISTINCT over equal columns, the text of a timeout after half an answer
//   Oxigraph    no row for a count of nothing

import type { NameSearch } from './name-search.ts';

/** What an engine can be trusted with. Each flag that is off selects a more roundabout query shape. */
export interface Dialect {
  /** EXISTS, however it is nested, and `sameTerm`. Without them, a query is made of joins, UNION and MINUS. */
  readonly exists: boolean;
  /** Property paths with `+`, `*` and `?` are right wherever they stand. */
  readonly closures: boolean;
  /** A number, duration, time or geometry matches that term only, and comes back as it was stored. */
  readonly termIdentity: boolean;
  /** `"x"` is the same term as `"x"^^xsd:string`. */
  readonly plainStrings: boolean;
  /** A date comes back with its time zone, so that it finds itself again. */
  readonly zonedDates: boolean;
  /** A number keeps its datatype. Otherwise the engine has two kinds of number, integers and doubles. */
  readonly numberTypes: boolean;
  /** A point comes back with all the digits that the engine holds, so that it finds itself again. */
  readonly exactPoints: boolean;
  /** `=` between terms of different kinds, such as a number and an IRI, is false, and no error. */
  readonly mixedEquality: boolean;
  /** Integers and decimals are numbers however many digits they have. */
  readonly longNumbers: boolean;
  /** A cast is computed only where the conditions before it hold. Virtuoso may compute it first, and fail the query. */
  readonly guardedCasts: boolean;
  /**
   * An equation in a filter stays a condition. Virtuoso takes `sameTerm` for a fact even where it is one alternative of
   * several. It also turns a lone `=` into a binding, and then trips over that in a UNION.
   */
  readonly equationFilters: boolean;
  /** The optimiser may see into a filter. Virtuoso's drops one that it proves false, and overflows on a long one. */
  readonly transparentFilters: boolean;
  /** `IN` can be negated. Virtuoso runs out of stack on that, or mistakes it for an equal `IN` that is not negated. */
  readonly negatedIn: boolean;
  /** A UNION can stand inside another. Virtuoso fails on that, or loses a filter when it merges the two. */
  readonly nestedUnions: boolean;
  /** VALUES keeps its meaning wherever it stands. On Virtuoso it does not, so there a list of terms is a filter. */
  readonly valueTables: boolean;
  /** A subquery is answered on its own. Virtuoso moves outer filters into one, and then fails or loses them. */
  readonly isolatedSubqueries: boolean;
  /** Joins and MINUS can take the place of EXISTS. Virtuoso gets those wrong more often than it does EXISTS. */
  readonly joinsForExists: boolean;
  /** A negated subquery is run once. Virtuoso runs it again for each row. */
  readonly negatedSubqueries: boolean;
  /** A UNION of different subqueries with GROUP BY is right. Virtuoso has given wrong counts over one. */
  readonly groupedUnions: boolean;
  /** `COUNT(DISTINCT)` is right over a UNION. Virtuoso's is too high, so it counts the rows of a `SELECT DISTINCT`. */
  readonly distinctCounts: boolean;
  /** Sorted subqueries can be the branches of a UNION, as they are in a batch. Virtuoso gets them one to a request. */
  readonly sortedBranches: boolean;
  /** The label of a blank node holds from one answer to the next. Only Virtuoso's do. */
  readonly stableBlankLabels: boolean;
  /** A regular expression reads characters, not bytes, whatever its form. */
  readonly regex: boolean;
  /** A regular expression that is `^` and plain text keeps case and accents, like any other. */
  readonly exactPrefixes: boolean;
  /** The text index that the settings name is there. */
  readonly textIndex: boolean;
  /** The ways to find a name by an index that the engine may have. None is used before a probe has proved it. */
  readonly nameSearches: readonly NameSearch[];
  /** The engine reads Blazegraph's query hints. */
  readonly queryHints: boolean;
  /** How many queries one request may hold. */
  readonly batchSize: number;
  /** What the engine gets wrong in every shape that the gateway knows. */
  readonly refused: readonly Construct[];
}

/** The parts of LISQL that can be refused, as messages name them. */
const CONSTRUCTS = {
  negation: '"not"',
  alternatives: '"or", "opt", "in" and searches',
  patterns: '"match", "keyword", "called" and searches',
} as const;

export type Construct = keyof typeof CONSTRUCTS;

export function refusalOf(constructs: readonly Construct[]): string {
  const names = constructs.map((construct) => CONSTRUCTS[construct]).join('; ');
  return `This endpoint answers wrongly in every dialect that the gateway has, so without the index these are refused: ${names}.`;
}

const standard: Dialect = {
  exists: true,
  closures: true,
  termIdentity: true,
  plainStrings: true,
  zonedDates: true,
  numberTypes: true,
  exactPoints: true,
  mixedEquality: true,
  longNumbers: true,
  guardedCasts: true,
  equationFilters: true,
  transparentFilters: true,
  negatedIn: true,
  nestedUnions: true,
  valueTables: true,
  isolatedSubqueries: true,
  joinsForExists: true,
  negatedSubqueries: true,
  groupedUnions: true,
  distinctCounts: true,
  sortedBranches: true,
  stableBlankLabels: false,
  regex: true,
  exactPrefixes: true,
  textIndex: true,
  nameSearches: [],
  queryHints: false,
  batchSize: 200,
  refused: [],
};

export const DIALECTS = {
  standard,
  joins: { ...standard, exists: false },
  virtuoso: {
    ...standard,
    closures: false,
    termIdentity: false,
    plainStrings: false,
    guardedCasts: false,
    equationFilters: false,
    transparentFilters: false,
    negatedIn: false,
    nestedUnions: false,
    valueTables: false,
    isolatedSubqueries: false,
    joinsForExists: false,
    negatedSubqueries: false,
    groupedUnions: false,
    distinctCounts: false,
    sortedBranches: false,
    stableBlankLabels: true,
    regex: false,
    batchSize: 10,
  },
} as const satisfies Record<string, Dialect>;

export type DialectName = keyof typeof DIALECTS;

/** The dialect for the embedded store, whose engine is known and so needs no probes. */
export function embeddedDialect(setting: DialectName | 'auto'): Dialect {
  return { ...DIALECTS[setting === 'auto' ? 'standard' : setting], longNumbers: false };
}
