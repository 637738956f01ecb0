/** What an engine can be trusted with. Each flag that is off selects a more roundabout query shape. */
export interface Dialect {
  /** Property paths with `+`, `*` and `?` are right wherever they stand. */
  readonly closures: boolean;
  /** A literal matches that term only, comes back as it was stored, and `"x"` is the same term as `"x"^^xsd:string`. */
  readonly termIdentity: boolean;
  /** Filters, tables of values and aggregates keep their meaning, however they are nested. */
  readonly soundOptimizer: boolean;
  /** A regular expression reads characters, not bytes, whatever its form. */
  readonly regex: boolean;
  /** How many queries one request may hold. */
  readonly batchSize: number;
}

export const DIALECTS = {
  standard: { closures: true, termIdentity: true, soundOptimizer: true, regex: true, batchSize: 200 },
  virtuoso: { closures: false, termIdentity: false, soundOptimizer: false, regex: false, batchSize: 10 },
} as const satisfies Record<string, Dialect>;

export type DialectName = keyof typeof DIALECTS;
