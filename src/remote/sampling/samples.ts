import { isNamed, termKey } from '../../rdf/terms.ts';
import { sampleQuery } from '../../sparql/item-queries.ts';
import { type Selection, selectionKey } from '../../sparql/selection.ts';
import { contextFor } from '../contexts.ts';
import { SAMPLE_ROWS } from '../items/members.ts';
import { numberIn } from '../transport/exchange.ts';
import type { Asking, Members, Session } from '../transport/session.ts';
import { firstSample, grow, type Sampled } from './deadlines.ts';

const FEWEST_ROWS = 200;

/** The items among the first matches; whole if there are no more matches. */
export function sampleOf(session: Session, selection: Selection): Promise<Sampled<Members>> {
  const key = `sample ${selectionKey(selection)}`;
  const run = async (own: Session, bound: number, asking: Asking): Promise<Sampled<Members>> => {
    const query = sampleQuery(selection, await contextFor(own, selection), bound);
    const { rows, whole, ms } = await own.rows(query, { ...asking, family: 'sample' });
    const keys = rows.flatMap(({ item }) => (isNamed(item) ? [termKey(item)] : []));
    const isSaturated = rows.reduce((sum, row) => sum + numberIn(row, 'rows'), 0) >= bound;
    return {
      value: { keys, blanks: rows.length - keys.length, whole: whole && !isSaturated },
      bound,
      isSaturated: isSaturated || !whole,
      ms,
    };
  };
  const bound = Math.min(SAMPLE_ROWS, Math.max(FEWEST_ROWS, Math.round(session.source.options.timeoutMs / 10)));
  return session.memo(key, async () =>
    grow(session, key, await run(session, bound, firstSample(session)), run, SAMPLE_ROWS),
  );
}
