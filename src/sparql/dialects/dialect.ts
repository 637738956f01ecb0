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
  /** Filters, tables of values and aggregates keep their meaning, however they are nested. */
  readonly soundOptimizer: boolean;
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
  soundOptimizer: true,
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
    soundOptimizer: false,
    regex: false,
    batchSize: 10,
  },
} as const satisfies Record<string, Dialect>;

export type DialectName = keyof typeof DIALECTS;

/** The dialect for the embedded store, whose engine is known and so needs no probes. */
export function embeddedDialect(setting: DialectName | 'auto'): Dialect {
  return { ...DIALECTS[setting === 'auto' ? 'standard' : setting], longNumbers: false };
}
