import type { Property, Query, Restriction } from '../../lisql/tree.ts';
import type { Vocabulary } from '../../rdf/vocabulary.ts';
import type { Dialect } from '../dialects/dialect.ts';
import type { TextIndex } from '../dialects/text-index.ts';

export type { TextIndex };

export interface Walked {
  /** A number of steps along the property by which every node has reached all that it can. */
  depthOf(property: Property): number | undefined;
  /** A class with the same members and no `trans` at its top. */
  equivalentOf(closure: Restriction): Query | undefined;
}

/** All that the compiler knows beside the query. */
export interface Context {
  readonly dialect: Dialect;
  readonly vocabulary: Vocabulary;
  readonly textIndex: TextIndex;
  /** Words that the text index refuses. */
  readonly noiseWords?: ReadonlySet<string>;
  /** The class and all below it; undefined if the endpoint must follow the hierarchy itself. */
  subclasses(iri: string): readonly string[] | undefined;
  /** The property and all below it. */
  subproperties(iri: string): readonly string[];
  /** For an engine without closures: what was found out by walking those of the query. */
  readonly walked?: Walked | undefined;
  /** The query is only shown, so it selects terms as they are stored, and nothing in it is refused. */
  readonly forPeople?: boolean;
  /** For tests: leaves out the optional rewrites. */
  readonly unoptimized?: boolean;
}
