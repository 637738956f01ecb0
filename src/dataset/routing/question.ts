import type { Graph } from '../../graph/graph.ts';
import type { Selection } from '../../graph/questions.ts';
import type { Need } from '../parts/on-demand/covers.ts';

/** What a question is about. */
export interface Wanted<S extends Selection = Selection> {
  readonly selection: S;
  /** What it reads beyond the selection itself. */
  readonly needs?: readonly Need[];
}

/** A question of `Graph` about a selection, in a form that can be put to the endpoint, to a part or to a sample. */
export interface Question<T, S extends Selection = Selection> extends Wanted<S> {
  /** With the selection, it tells the question from all others. */
  readonly name: string;
  /** Only a page that shows the place asks this, so more questions on the place will follow. */
  readonly showsPlace?: boolean;
  /** It reads names, though its selection has no search. */
  readonly isSearch?: boolean;
  /** Asks the same about a selection that stands in for this one. */
  ask(graph: Graph, selection: S): Promise<T>;
  /** Makes an answer about some of the items into a partial answer about all of them. */
  partial(answer: T): T | Promise<T>;
}
