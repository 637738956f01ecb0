import { rowCountQuery, triplesQuery } from '../sparql/lookup-queries.ts';
import { LARGE_GRAPH, type Scale, SMALL_GRAPH } from './source.ts';
import { numberIn } from './transport/answers.ts';
import type { Session } from './transport/session.ts';

/** Each count is tried only after a tenfold smaller one, so that a huge endpoint is never sent one that cannot end. */
const BOUNDS = [SMALL_GRAPH, LARGE_GRAPH / 10, LARGE_GRAPH + 1];

/** Counts the triples up to a bound. The result is a lower bound if it reaches that. */
export async function countTriples(session: Session, bound?: number): Promise<Scale> {
  const { rows, ms } = await session.ask({ query: rowCountQuery(triplesQuery(bound)), read: (row) => row });
  return { triples: numberIn(rows[0], 'count'), scanMs: ms };
}

/** The graph's size, with infinitely many triples for any above `LARGE_GRAPH`. */
export async function measure(session: Session): Promise<Scale> {
  for (const bound of BOUNDS) {
    const scale = await countTriples(session, bound);
    if (scale.triples < bound) return scale;
  }
  return { triples: Number.POSITIVE_INFINITY, scanMs: Number.POSITIVE_INFINITY };
}
