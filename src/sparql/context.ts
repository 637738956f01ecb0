import type { Dialect } from './dialect.ts';

export type TextIndex = 'none' | 'jena' | 'virtuoso';

/** The properties by which a graph states types, hierarchies and labels. */
export interface Vocabulary {
  readonly type: string;
  readonly subClassOf: string;
  readonly subPropertyOf: string;
  readonly labels: readonly string[];
  /** Links the entity that holds a property's label to that property. */
  readonly propertyEntity?: string | undefined;
}

/** All that the compiler knows beside the query. */
export interface Context {
  readonly dialect: Dialect;
  readonly vocabulary: Vocabulary;
  readonly textIndex: TextIndex;
  /** The class and all below it; undefined if the endpoint must follow the hierarchy itself. */
  subclasses(iri: string): readonly string[] | undefined;
  /** The property and all below it. */
  subproperties(iri: string): readonly string[];
  /** For tests: leaves out the optional rewrites. */
  readonly unoptimized?: boolean;
}
