import { type Selection, selectionKey } from '../../sparql/compile/selection.ts';
import { sampleQuery } from '../../sparql/queries/item-queries.ts';
import { firstSample } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { type Members, SAMPLE_ROWS } from '../items/members.ts';
import { itemKeysIn, sumIn } from '../transport/answers.ts';
import type { Asking, Session } from '../transport/session.ts';
import { grow, type Sampled } from './growth.ts';

const FEWEST_ROWS = 200;
/** The first sample is so small that an endpoint this slow still sends it within the timeout. */
const SLOWEST_MS_PER_ROW = 10;

/** The items among the first matches; whole if there are no more matches. */
export function sampleOf(session: Session, selection: Selection): Promise<Sampled<Members>> {
  const key = `sample ${selectionKey(selection)}`;
  const run = async (own: Session, bound: number, asking: Asking): Promise<Sampled<Members>> => {
    const query = sampleQuery(selection, await contextFor(own, selection), bound);
    const { rows, whole, ms } = await own.rows(query, { ...asking, family: 'sample' });
    const keys = itemKeysIn(rows);
    const isSaturated = !whole || sumIn(rows, 'rows') >= bound;
    return { value: { keys, blanks: rows.length - keys.length, whole: !isSaturated }, bound, isSaturated, ms };
  };
  const affordable = Math.round(session.source.options.timeoutMs / SLOWEST_MS_PER_ROW);
  const firstBound = Math.min(SAMPLE_ROWS, Math.max(FEWEST_ROWS, affordable));
  return session.memo(key, async () => {
    const first = await run(session, firstBound, firstSample(session));
    return grow(session, { key, first, run, highestBound: SAMPLE_ROWS });
  });
}
