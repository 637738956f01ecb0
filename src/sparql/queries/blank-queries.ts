import * as q from '../ast/syntax.ts';
import type { Context } from '../compile/context.ts';
import { storedAs } from '../compile/selection.ts';
import { exactTerm } from '../dialects/exact-terms.ts';

export const NODE = q.variable('node');
export const PREDICATE = q.variable('predicate');
export const OBJECT = q.variable('object');

/**
 * The triples of the blank nodes that `roots` selects as `root`, and of those that they hold, up to `depth` steps from
 * them. A row has the columns of `roots`, and a triple as `?predicate` and `?object`. Its subject is `?node` or, where
 * that is unbound, the root. All this must come in one answer, as nothing could name a blank node in a second request.
 */
export function describingQuery(roots: q.Select, root: q.Variable, context: Context, depth: number): q.Select {
  const triplesAt = (steps: number): q.Pattern[] => {
    const patterns: q.Pattern[] = [];
    let subject = root;
    for (let step = 1; step <= steps; step++) {
      const held = step === steps ? NODE : q.variable(`held${step}`);
      patterns.push(q.triple(subject, q.variable(`link${step}`), held), q.filter(q.call('isblank', held)));
      subject = held;
    }
    return [...patterns, q.triple(subject, PREDICATE, storedAs(OBJECT))];
  };
  const levels = Array.from({ length: depth + 1 }, (_, steps) => triplesAt(steps));
  const columns = [
    ...(roots.variables as q.Variable[]),
    NODE,
    PREDICATE,
    q.as(exactTerm(storedAs(OBJECT), context.dialect), OBJECT),
  ];
  return q.select(columns, [q.subquery(roots), q.optional(depth === 0 ? triplesAt(0) : [q.union(levels)])], {
    distinct: depth > 0,
  });
}
