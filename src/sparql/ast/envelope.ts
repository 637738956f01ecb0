import { literal } from '../../rdf/terms.ts';
import * as q from './syntax.ts';

export const PART = q.variable('part');

/**
 * One query that holds the rows of several, each after the first marked with its `?part` number, and then a closing row
 * whose number is that of the parts. An endpoint that cuts answers at a cap, even without saying so, loses the closing row.
 */
export function envelope(parts: readonly q.Select[]): q.Select {
  const mark = (i: number) => (i === 0 ? [] : [q.bind(literal(String(i)), PART)]);
  const branches = [...parts.map((part, i) => [q.subquery(part), ...mark(i)]), mark(parts.length)];
  return q.select([...q.columnsOf(...parts), PART], [q.union(branches)]);
}
