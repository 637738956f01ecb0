import type { Names, Query } from '../lisql/tree.ts';
import type { Vocabulary } from '../rdf/vocabulary.ts';
import type { Graph } from './graph.ts';

/** One client's one GraphQL operation. */
export interface Operation {
  /** Aborted when the client leaves. */
  readonly signal?: AbortSignal | undefined;
  /** For labels: in lower case, most wanted first. */
  readonly languages: readonly string[];
}

export type IndexState = 'NONE' | 'LOADING' | 'READY';

/** How far the loading of the data has come, or why it failed. */
export interface Progress {
  readonly message: string;
  /** The share of the present step that is done, from 0 to 1, if that is known. */
  readonly done?: number;
}

export interface TracedRequest {
  readonly sparql: string;
  ms?: number;
  error?: string;
}

/** What an operation has asked of the endpoint so far, and how often it did not have to. */
export interface Trace {
  readonly requests: readonly TracedRequest[];
  readonly cacheHits: number;
}

/** One state of the data, as one operation sees it from start to end. */
export interface View {
  readonly graph: Graph;
  /** Files bring prefixes, and label properties may be inferred, so these four belong to the state. */
  readonly names: Names;
  readonly vocabulary: Vocabulary;
  readonly home: string;
  /** The class whose part of the graph is served, in canonical text. */
  readonly scope: string | undefined;
  readonly index: IndexState;
  /** Set for as long as a scope or the entailments of OWL are not there, and nothing can be answered. */
  readonly progress?: Progress;
  /** When the index was loaded. */
  readonly asOf: Date | undefined;
  trace(): Trace;
  /** Gives a delay if an answer so far was partial, and will be exact once a background job has ended. */
  retryAfterMs?(): number | undefined;
  /** A SELECT query, for people to read, that the endpoint answers with the members of the class. */
  sparqlOf(items: Query): Promise<string>;
}
