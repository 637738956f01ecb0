import { isNamed, type NamedTerm, termKey } from '../rdf/terms.ts';
import { type Tally, tallyQuery } from '../sparql/tally-queries.ts';
import { contextFor } from './contexts.ts';
import { type Count, countOf } from './counts.ts';
import { EXACT_SHARE, exactOr, grow } from './deadlines.ts';
import { type Answer, numberIn } from './exchange.ts';
import { selectionKey } from './members.ts';
import type { Session } from './session.ts';

export interface Counted {
  readonly term: NamedTerm;
  readonly count: Count;
}

export interface Groups {
  readonly groups: readonly Counted[];
  /** False when groups may be missing, other than those below a `top`. */
  readonly complete: boolean;
}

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
  const bounded = async () => {
    const seesAll =
      Boolean(search || selection.search || selection.end) ||
      (await countOf(session, { items: selection.items })).exact;
    return grow(session, key, FIRST_BOUND, async (own, rows, share) => {
      const sample = seesAll ? undefined : Math.ceil(rows / ROWS_PER_ITEM);
      const answer = await own.rows(tallyQuery(tally, context, { rows, sample }), {
        share,
        family: own.source.isRoomy ? undefined : family,
      });
      const isSaturated = !seesAll || answer.rows.reduce((sum, row) => sum + numberIn(row, 'rows'), 0) >= rows;
      return {
        value: groupsOf(answer, !isSaturated && answer.whole),
        isSaturated: isSaturated && answer.whole,
        ms: answer.ms,
      };
    });
  };
  return session.source.isRoomy ? exactOr(session, key, exact, bounded) : bounded();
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
