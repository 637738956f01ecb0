// Walks over the groups of patterns in a query, for the passes that adjust each of them.
import type { Expression, Pattern, Variable } from './syntax.ts';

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

/** The variables of an expression without EXISTS, each as often as it occurs. */
export function variablesRead(expression: Expression): Variable[] {
  if (Array.isArray(expression)) return expression.flatMap(variablesRead);
  if ('termType' in expression) return expression.termType === 'Variable' ? [expression] : [];
  return 'args' in expression ? (expression.args as Expression[]).flatMap(variablesRead) : [];
}
