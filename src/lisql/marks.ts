// The mark says which nodes of a class a statistic is over: the long tracks in `count(track : [length : > 300])`.
import { splitChain } from './chain.ts';
import { framesOf, join, nodeAt } from './focus.ts';
import { classAt } from './restate.ts';
import { ANY, and, childrenOf, type Marked, operandsIn, type Query, type Restriction } from './tree.ts';

/** A chain with the mark on its final `?`. Undefined for any other class. `?` alone is a chain of no steps. */
export function markedAtEnd(query: Query): Marked | undefined {
  const { chain, end } = splitChain(query);
  return end.kind === 'any' ? { query, path: chain.map((link) => childrenOf(link).length - 1) } : undefined;
}

/** Whether it is written without square brackets. */
export const isPlainChain = ({ query, path }: Marked): boolean => markedAtEnd(query)?.path.join() === path.join();

/** The class of the nodes that the mark stands for in the matches of the members of `start`. */
export const markedFrom = (start: Query, marked: Marked): Query =>
  classAt(join('and', operandsIn('and', start), marked, []));

/** One restriction on the way to the mark. */
export interface Leg {
  readonly link: Restriction;
  /** Whether the way goes on into the link's qualifier, and so to its reified statement, and not to its value. */
  readonly entersQualifier: boolean;
  /** All that is asked of the node at which the leg ends, apart from the legs after it. */
  readonly end: Query;
}

/** The way from the measured node to the mark. */
export interface Route {
  /** What is asked of the measured node itself. */
  readonly start: Query;
  readonly legs: readonly Leg[];
}

/**
 * With no variables, what stands beside the way to the mark is a separate condition on each node along it. So
 * `a Album and track : (writer : Ann and length : [> 0])` has the start `a Album`, a leg `track` that ends at
 * `writer : Ann`, and a leg `length` that ends at `> 0`.
 */
export function routeOf(marked: Marked): Route {
  const legs: Leg[] = [];
  let conditions = nodeAt(marked);
  for (const { parent, position } of framesOf(marked).toReversed()) {
    if (parent.kind === 'restriction') {
      legs.unshift({
        link: parent,
        entersQualifier: parent.qualifier !== undefined && position === 0,
        end: conditions,
      });
      conditions = ANY;
    } else {
      conditions = and(...childrenOf(parent).with(position, conditions));
    }
  }
  return { start: conditions, legs };
}
