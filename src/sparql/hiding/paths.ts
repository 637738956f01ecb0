import type { PropertyPath } from 'sparqljs';
import type * as q from '../ast/syntax.ts';

export const isPath = (predicate: q.Predicate): predicate is PropertyPath => 'pathType' in predicate;

const stepsOf = ({ items }: PropertyPath) => items as q.Predicate[];

export function irisIn(predicate: q.Predicate): string[] {
  return isPath(predicate) ? stepsOf(predicate).flatMap(irisIn) : [predicate.value];
}

/** Whether it leads from a node to itself without a triple, as `p*` and `p?/q?` do. */
export function canStayPut(predicate: q.Predicate): boolean {
  if (!isPath(predicate)) return false;
  if (predicate.pathType === '*' || predicate.pathType === '?') return true;
  return predicate.pathType === '|' ? stepsOf(predicate).some(canStayPut) : stepsOf(predicate).every(canStayPut);
}

/** Whether, in every solution of the group, the variable is the subject or the object of a triple that was matched. */
export function matchesTriple(group: readonly q.Pattern[], variable: q.Variable): boolean {
  return group.some((pattern) => {
    switch (pattern.type) {
      case 'bgp':
        return pattern.triples.some(
          ({ subject, predicate, object }) =>
            !canStayPut(predicate) && (variable.equals(subject) || variable.equals(object)),
        );
      case 'group':
        return matchesTriple(pattern.patterns, variable);
      case 'union':
        return pattern.patterns.every((branch) => matchesTriple([branch], variable));
      case 'query': {
        const isProjected = pattern.variables.some((one) => 'termType' in one && one.value === variable.value);
        return isProjected && matchesTriple(pattern.where ?? [], variable);
      }
      default:
        return false;
    }
  });
}
