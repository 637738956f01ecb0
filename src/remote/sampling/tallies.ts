import type { Counted, Groups } from '../../graph/answers.ts';
import { isNamed, termKey } from '../../rdf/terms.ts';
import { type Selection, selectionKey } from '../../sparql/selection.ts';
import { type Tally, tallyQuery } from '../../sparql/tally-queries.ts';
import { contextFor } from '../contexts.ts';
import { countOf } from '../items/counts.ts';
import { listOf } from '../items/members.ts';
import { type Answer, numberIn } from '../transport/exchange.ts';
import type { Asking, Session } from '../transport/session.ts';
import { EXACT_SHARE, exactOr, firstSample, grow, type Sampled } from './deadlines.ts';
import { sampleOf } from './samples.ts';

const FIRST_BOUND = 8000;
/** Rows to allow for each sampled item. */
const ROWS_PER_ITEM = 16;

/** Has the endpoint count items by group: exactly if it can in time, and else on a sample. */
export async function askTally(session: Session, tally: Tally): Promise<Groups> {
  const { selection, by, search, regroup, top } = tally;
  const key = ['tally', by, top, search, regroup, selectionKey(selection)].join(' ');
  const context = await contextFor(session, selection);
  // A place's own three tallies run side by side. Those of its features can be many, and are batched if they can be.
  const isBatched = selection.chain?.length && (context.dialect.soundOptimizer || top === undefined);
  const family = isBatched ? `tally ${by}` : undefined;
  const exact = async (own: Session) =>
    groupsOf(await own.rows(tallyQuery(tally, context), { family, share: EXACT_SHARE }), true);
  const run = async (own: Session, bound: number, asking: Asking): Promise<Sampled<Groups>> => {
    const { selection: part, sample, isAll } = await partOf(session, tally, Math.ceil(bound / ROWS_PER_ITEM));
    const query = tallyQuery({ ...tally, selection: part }, context, { rows: bound, sample });
    const answer = await own.rows(query, { ...asking, family: own.source.isRoomy ? undefined : family });
    const isSaturated = !isAll || answer.rows.reduce((sum, row) => sum + numberIn(row, 'rows'), 0) >= bound;
    return {
      value: groupsOf(answer, !isSaturated && answer.whole),
      bound,
      isSaturated: isSaturated && answer.whole,
      ms: answer.ms,
    };
  };
  const bounded = async () =>
    (await grow(session, key, await run(session, FIRST_BOUND, firstSample(session)), run)).value;
  return session.source.isRoomy ? exactOr(session, key, exact, bounded) : bounded();
}

/** Which items a bounded tally looks at: all if they are few or the tally is narrow, and else about `size` of them. */
async function partOf(
  session: Session,
  { selection, search }: Tally,
  size: number,
): Promise<{ selection: Selection; sample?: number; isAll: boolean }> {
  if (search || selection.search || selection.end) return { selection, isAll: true };
  const { keys, blanks, whole } = (await sampleOf(session, { items: selection.items })).value;
  // The items that are at hand spare the endpoint finding them again.
  const isAtHand = !selection.chain?.length && (whole || size <= keys.length || size * ROWS_PER_ITEM <= FIRST_BOUND);
  const listed = isAtHand && blanks === 0 && listOf(session, whole ? keys : keys.slice(0, size));
  if (listed) return { selection: { items: listed }, isAll: whole };
  const isAll = whole || (await countOf(session, { items: selection.items })).exact;
  return { selection, sample: isAll ? undefined : size, isAll };
}

function groupsOf({ rows, whole }: Answer, exact: boolean): Groups {
  const groups = new Map<string, Counted>();
  for (const row of rows) {
    const term = row.key ?? row.value;
    const value = isNamed(term) ? numberIn(row, 'count') : 0;
    if (!isNamed(term) || value === 0) continue;
    // An engine may keep two spellings of a term apart, and an item may have both.
    const twin = groups.get(termKey(term));
    groups.set(termKey(term), {
      term,
      count: { value: Math.max(value, twin?.count.value ?? 0), exact: exact && !twin },
    });
  }
  return { groups: [...groups.values()], complete: whole && exact };
}
