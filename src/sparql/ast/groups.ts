// Walks over the groups of patterns in a query, for the passes that adjust each of them.
import type { Term } from '@rdfjs/types';
import type { ValuesPattern } from 'sparqljs';
import type { Expression, Pattern } from './syntax.ts';

/** Applies `change` to the patterns of a group and of every group inside it, the innermost first. */
export function mapGroups(patterns: readonly Pattern[], change: (group: Pattern[]) => Pattern[]): Pattern[] {
  const inside = (pattern: Pattern): Pattern => {
    switch (pattern.type) {
      case 'query':
        return { ...pattern, where: mapGroups(pattern.where ?? [], change) };
      case 'union':
        return { ...pattern, patterns: pattern.patterns.map(inside) };
      case 'group':
      case 'minus':
      case 'optional':
        return { ...pattern, patterns: mapGroups(pattern.patterns, change) };
      default:
        return pattern;
    }
  };
  return change(patterns.map(inside));
}

/** Whether the pattern is of one of the types, or holds one in a group or a UNION. Subqueries are not looked into. */
export function holds(pattern: Pattern, types: readonly Pattern['type'][]): boolean {
  if (types.includes(pattern.type)) return true;
  const isNested = pattern.type === 'union' || pattern.type === 'group';
  return isNested && pattern.patterns.some((inner) => holds(inner, types));
}

/** Whether an expression anywhere in the tree calls this built-in function, such as `regex`. */
export function calls(tree: unknown, name: string): boolean {
  if (typeof tree !== 'object' || tree === null || 'termType' in tree) return false;
  return ('operator' in tree && tree.operator === name) || Object.values(tree).some((part) => calls(part, name));
}

/** The names of all the variables in some patterns or expressions. */
export function variableNamesIn(trees: readonly (Pattern | Expression)[]): Set<string> {
  const names = new Set<string>();
  const visit = (tree: unknown): void => {
    if (typeof tree !== 'object' || tree === null) return;
    const term = tree as Partial<Term>;
    if (term.termType === 'Variable') names.add(term.value as string);
    else if ('type' in tree && tree.type === 'values')
      for (const name of columnsOf(tree as ValuesPattern)) names.add(name);
    else if (term.termType === undefined) Object.values(tree).forEach(visit);
  };
  visit(trees);
  return names;
}

/** A row's keys are its variables, each with its question mark. */
const columnsOf = ({ values: [row = {}] }: ValuesPattern): string[] => Object.keys(row).map((key) => key.slice(1));
