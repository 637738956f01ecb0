import type { Focused } from './focus.ts';
import { ANY, and, childrenOf, nodesOf, operandsIn, or, type Query, variable, withChildren } from './tree.ts';
import { freshVariable, hasVariables } from './variables.ts';

/** A negation with variables is built last, once they are bound. */
export const waits = (query: Query): boolean => query.kind === 'not' && hasVariables(query);

/** Lower ranks are built first. */
export type Ranking = (conjunct: Query) => number;

export const inOrder: Ranking = (conjunct) => Number(waits(conjunct));

/** Alternatives and exclusions have the best chance of items while little else narrows them. */
export const branchesFirst: Ranking = (conjunct) =>
  waits(conjunct) ? 1 : -Number(nodesOf(conjunct).some(({ kind }) => kind === 'or' || kind === 'not'));

/** Sorts the conjuncts everywhere, keeping the focus on its node. */
export function arrange({ query, path }: Focused, rank: Ranking, isAlternative = false): Focused {
  const children = childrenOf(query).map((child, i) => ({
    ...arrange({ query: child, path: i === path[0] ? path.slice(1) : [] }, rank, query.kind === 'or'),
    holdsFocus: i === path[0],
  }));
  if (query.kind === 'and') {
    children.sort((a, b) => rank(a.query) - rank(b.query));
    const lead = isAlternative ? children.findIndex((child) => canLead(child.query)) : 0;
    if (lead > 0) children.unshift(...children.splice(lead, 1));
  }
  return {
    query: withChildren(
      query,
      children.map((child) => child.query),
    ),
    path: children.flatMap((child, i) => (child.holdsFocus ? [i, ...child.path] : [])),
  };
}

const canLead = (query: Query | undefined) => query !== undefined && query.kind !== 'or' && !waits(query);

/**
 * The normal form swallows a `?` that is added to a conjunction, and an `or` that is opened on a bare alternative.
 * Where an alternative has nothing else to start with, it gets a prop: an unused variable, deleted at the end.
 */
export function withProps(goal: Query): { query: Query; props: Query[] } {
  const props: Query[] = [];
  const prop = () => {
    const added = variable(freshVariable(and(goal, ...props)));
    props.push(added);
    return added;
  };
  const visit = (node: Query, followsConjunct: boolean): Query => {
    if (node.kind !== 'or') {
      return withChildren(
        node,
        childrenOf(node).map((child, i) => visit(child, node.kind === 'and' && i > 0)),
      );
    }
    const alternatives = node.operands.map((alternative, i) => {
      const [lead] = operandsIn('and', alternative);
      const needsProp = i === 0 && followsConjunct ? !canLead(lead) : lead?.kind === 'or';
      if (!needsProp) return visit(alternative, false);
      return lead ? visit(and(prop(), alternative), false) : or(prop(), ANY);
    });
    return or(...alternatives);
  };
  return { query: visit(goal, false), props };
}
