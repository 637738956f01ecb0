import { childrenOf, nodesOf, type Query } from './tree.ts';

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
