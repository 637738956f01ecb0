import { isRange } from '../../lisql/ranges.ts';
import { childrenOf, type Query } from '../../lisql/tree.ts';
import { hasVariables, positiveVariables } from '../../lisql/variables.ts';

/** A node of a query, with what its wording needs to know of the rest. */
export interface Part {
  readonly query: Query;
  readonly focus: number;
  /** In the order in which they are said. */
  readonly children: readonly Part[];
  /** Whether it is a variable that the reader meets here: "some X", and not "X". */
  readonly introduces: boolean;
}

interface Scope {
  /** The variables that have been said. */
  readonly mentioned: readonly string[];
  /** Those that are bound outside the node, also by what is said later. */
  readonly bound: readonly string[];
}

export function partsOf(query: Query): Part {
  let nextFocus = 0;
  const numbered = (node: Query): Part => ({
    query: node,
    focus: nextFocus++,
    children: inSpokenOrder(node, childrenOf(node).map(numbered)),
    introduces: false,
  });
  return withIntroductions(numbered(query), { mentioned: [], bound: [] });
}

/** A class gives a phrase its noun and a variable its name, so they come first. */
function inSpokenOrder(parent: Query, children: Part[]): Part[] {
  if (parent.kind !== 'and') return children;
  const leading = (['class', 'variable'] as const).flatMap(
    (kind) => children.find(({ query }) => query.kind === kind) ?? [],
  );
  return [...leading, ...children.filter((child) => !leading.includes(child))];
}

function withIntroductions(part: Part, scope: Scope): Part {
  const { query, children } = part;
  if (query.kind === 'variable') return { ...part, introduces: !scope.mentioned.includes(query.name) };
  const variables = children.map((child) => positiveVariables(child.query));
  const scopeOf = (position: number): Scope => {
    if (query.kind === 'or') return scope;
    if (query.kind === 'not') return { mentioned: scope.bound, bound: scope.bound };
    return {
      mentioned: [...new Set([...scope.mentioned, ...variables.slice(0, position).flat()])],
      bound: [...new Set([...scope.bound, ...variables.toSpliced(position, 1).flat()])],
    };
  };
  const visit = (child: Part, i: number) => (hasVariables(child.query) ? withIntroductions(child, scopeOf(i)) : child);
  return { ...part, children: children.map(visit) };
}

/** What a restriction or a negation applies to. */
export function operandOf({ children }: Part): Part {
  const operand = children.at(-1);
  if (!operand) throw new RangeError('This part of a query has no operand.');
  return operand;
}

/** The conjuncts of a part, or itself. */
export const conjunctsOf = (part: Part): readonly Part[] => (part.query.kind === 'and' ? part.children : [part]);

/** The alternatives of a part, or itself. */
export const alternativesOf = (part: Part): readonly Part[] => (part.query.kind === 'or' ? part.children : [part]);

/** A term, or a variable that the reader knows. */
export const isName = ({ query, introduces }: Part): boolean =>
  query.kind === 'term' || (query.kind === 'variable' && !introduces);

export const areNames = (part: Part): boolean => alternativesOf(part).every(isName);

/** Whether it can be said in a few words after "is", with no clause of its own. */
export function isBrief(part: Part): boolean {
  if (part.query.kind === 'or') return part.children.every(isBrief);
  return isRange(part.query) || ['any', 'term', 'variable', 'class'].includes(part.query.kind);
}
