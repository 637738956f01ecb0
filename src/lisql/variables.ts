import { groupBy } from '../collections.ts';
import { ANY, childrenOf, nodesOf, type Query, withChildren } from './tree.ts';

/** In order of appearance. */
export function variablesOf(query: Query): Set<string> {
  return new Set(nodesOf(query).flatMap((node) => (node.kind === 'variable' ? [node.name] : [])));
}

export const hasVariables = (query: Query): boolean =>
  query.kind === 'variable' || childrenOf(query).some(hasVariables);

/** Those that occur outside every `not`. */
export function positiveVariables(query: Query): string[] {
  if (query.kind === 'variable') return [query.name];
  return query.kind === 'not' ? [] : childrenOf(query).flatMap(positiveVariables);
}

export function hasNegatedVariable(query: Query): boolean {
  return query.kind === 'not' ? hasVariables(query) : childrenOf(query).some(hasNegatedVariable);
}

/** The same class with `?` for each variable that occurs once, and so refers to nothing. */
export function withoutIdleVariables(query: Query): Query {
  if (!hasVariables(query)) return query;
  const uses = groupBy(nodesOf(query), (node) => node.kind === 'variable' && node.name);
  const visit = (node: Query): Query =>
    node.kind === 'variable' && uses.get(node.name)?.length === 1
      ? ANY
      : withChildren(node, childrenOf(node).map(visit));
  return visit(query);
}

const LETTERS = 'XYZABCDEFGHIJKLMNOPQRSTUVW';

/** The first unused of X, Y, Z, A, …, W, X2, Y2, … */
export function freshVariable(query: Query): string {
  const used = variablesOf(query);
  for (let i = 0; ; i++) {
    const round = Math.floor(i / LETTERS.length);
    const name = LETTERS.charAt(i % LETTERS.length) + (round > 0 ? round + 1 : '');
    if (!used.has(name)) return name;
  }
}
