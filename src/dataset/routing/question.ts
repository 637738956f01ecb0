import type { Graph } from '../../graph/graph.ts';
import type { Selection } from '../../graph/questions.ts';

/** A question of `Graph` about a selection, in a form that can be put to the endpoint, to a part or to a sample. */
export interface Question<T, S extends Selection = Selection> {
  /** With the selection, it tells the question from all others. */
  readonly name: string;
  readonly selection: S;
  /** Asks the same about a selection that stands in for this one. */
  ask(graph: Graph, selection: S): Promise<T>;
  /** Makes an answer about some of the items into a partial answer about all of them. */
  partial(answer: T): T | Promise<T>;
}
