import type { Counted, Groups } from '../../graph/answers.ts';
import { isNamed, termKey } from '../../rdf/terms.ts';
import { type Selection, selectionKey } from '../../sparql/compile/selection.ts';
import { type Tally, tallyQuery } from '../../sparql/queries/tally-queries.ts';
import { EXACT_SHARE, exactOr, firstSample } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { countOf } from '../items/counts.ts';
import { listOf } from '../items/members.ts';
import { grow, type Sampled } from '../sampling/growth.ts';
import { sampleOf } from '../sampling/samples.ts';
import { type Answer, numberIn, sumIn } from '../transport/answers.ts';
import type { Asking, Session } from '../transport/session.ts';

const FIRST_BOUND = 8000;
/** Rows to allow for each sampled item. */
const ROWS_PER_ITEM = 16;

/** The items that a bounded tally looks at. */
interface Scope {
  readonly selection: Selection;
  /** Only the items among this many matches. */
  readonly sample?: number | undefined;
  readonly isAll: boolean;
}

/** Has the endpoint count items by group: exactly if it can in time, and else on a sample. */
export function askTally(session: Session, tally: Tally): Promise<Groups> {
  const { selection, by, inherited, search, regroup, top } = tally;
  const key = ['tally', by, inherited, top, search, regroup, selectionKey(selection)].join(' ');
  const sampled = async () => {
    const run = (own: Session, bound: number, asking: Asking) => boundedTally(own, tally, bound, asking);
    const first = await run(session, FIRST_BOUND, firstSample(session));
    return (await grow(session, { key, first, run })).value;
  };
  return session.source.isRoomy ? exactOr(session, key, (own) => exactTally(own, tally), sampled) : sampled();
}

/** A place's own three tallies run side by side. Those of its features can be many, and are batched if they can be. */
function familyOf({ source }: Session, { selection, by, top }: Tally): string | undefined {
  const canBeBatched = source.options.dialect.soundOptimizer || top === undefined;
  return selection.chain?.length && canBeBatched ? `tally ${by}` : undefined;
}

async function exactTally(session: Session, tally: Tally): Promise<Groups> {
  const query = tallyQuery(tally, await contextFor(session, tally.selection));
  return groupsOf(
    await session.rows(query, { family: familyOf(session, tally), share: EXACT_SHARE, isHeavy: true }),
    true,
  );
}

async function boundedTally(session: Session, tally: Tally, bound: number, asking: Asking): Promise<Sampled<Groups>> {
  const context = await contextFor(session, tally.selection);
  const { selection, sample, isAll } = await scopeOf(session, tally, Math.ceil(bound / ROWS_PER_ITEM));
  const query = tallyQuery({ ...tally, selection }, context, { rows: bound, sample });
  // On a roomy graph, a sample follows a batch that was too slow, so each query now goes alone.
  const family = session.source.isRoomy ? undefined : familyOf(session, tally);
  const answer = await session.rows(query, { ...asking, family });
  const sawAll = isAll && sumIn(answer.rows, 'rows') < bound;
  // A higher bound does not help against a row cap.
  return {
    value: groupsOf(answer, sawAll && answer.whole),
    bound,
    isSaturated: !sawAll && answer.whole,
    ms: answer.ms,
  };
}

/** All the items if they are few or the tally is narrow, and else about `size` of them. */
async function scopeOf(session: Session, { selection, search }: Tally, size: number): Promise<Scope> {
  if (search || selection.search || selection.end) return { selection, isAll: true };
  const { keys, blanks, whole } = (await sampleOf(session, { items: selection.items })).value;
  // The items that are at hand spare the endpoint finding them again.
  const areEnough = whole || size <= keys.length || size * ROWS_PER_ITEM <= FIRST_BOUND;
  const canBeListed = areEnough && blanks === 0 && !selection.chain?.length;
  const listed = canBeListed ? listOf(session, whole ? keys : keys.slice(0, size)) : undefined;
  if (listed) return { selection: { items: listed }, isAll: whole };
  const isAll = whole || (await countOf(session, { items: selection.items })).exact;
  return { selection, sample: isAll ? undefined : size, isAll };
}

function groupsOf({ rows, whole }: Answer, exact: boolean): Groups {
  const groups = new Map<string, Counted>();
  for (const row of rows) {
    const term = row.key ?? row.value;
    if (!isNamed(term)) continue;
    const value = numberIn(row, 'count');
    // An engine may keep two spellings of a term apart, and an item may have both.
    const twin = groups.get(termKey(term));
    const count = twin ? { value: Math.max(value, twin.count.value), exact: false } : { value, exact };
    if (value > 0) groups.set(termKey(term), { term, count });
  }
  return { groups: [...groups.values()], complete: whole && exact };
}
