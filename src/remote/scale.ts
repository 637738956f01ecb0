import { rowCountQuery, triplesQuery } from '../sparql/queries/lookup-queries.ts';
import type { Scale } from './source.ts';
import { numberIn } from './transport/answers.ts';
import { wholeRow } from './transport/exchange.ts';
import type { Session } from './transport/session.ts';

/** Counts the triples up to a bound. The result is a lower bound if it reaches that. */
export async function countTriples(session: Session, bound?: number): Promise<Scale> {
  const { rows, ms } = await session.ask({ query: rowCountQuery(triplesQuery(bound)), read: wholeRow });
  return { triples: numberIn(rows[0], 'count'), scanMs: ms };
}
