/** What an engine can be trusted with. Each flag that is off selects a more roundabout query shape. */
export interface Dialect {
  /** Property paths with `+`, `*` and `?` are right wherever they stand. */
  readonly closures: boolean;
  /** A constant in a pattern matches that term only, and `"x"` is the same term as `"x"^^xsd:string`. */
  readonly termIdentity: boolean;
  /** How many queries one request may hold. */
  readonly batchSize: number;
}

export const DIALECTS = {
  standard: { closures: true, termIdentity: true, batchSize: 200 },
  virtuoso: { closures: false, termIdentity: false, batchSize: 10 },
} as const satisfies Record<string, Dialect>;

export type DialectName = keyof typeof DIALECTS;
