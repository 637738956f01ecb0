import { compareText, smallest } from '../../collections.ts';
import type { Count, Counted, Groups } from '../../graph/answers.ts';
import type { ValueOrder, ValueSelection } from '../../graph/questions.ts';
import { termKey } from '../../rdf/terms.ts';
import { selectionKey } from '../../sparql/compile/selection.ts';
import { valueCountQuery } from '../../sparql/queries/statistics-queries.ts';
import { COSTLY, ifInTime, maxMatches } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { inLabelOrder, inValueOrder } from '../terms/ordering.ts';
import { PORTABLE_ROWS, totalIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';
import { askTally, tallyOnce } from './tallies.ts';

/** Values are fetched in few sizes, so that the pages of one list share an answer. */
const SIZES = [90, 900, PORTABLE_ROWS];
const MAX_VALUES = 100_000;

const byKey = (a: Counted, b: Counted): number => compareText(termKey(a.term), termKey(b.term));
const byFallingCount = (a: Counted, b: Counted): number => b.count.value - a.count.value || byKey(a, b);

/** At least the first `limit` values. Any order but that of their counts needs them all. */
export async function valueList(
  session: Session,
  selection: ValueSelection,
  limit: number,
  order: ValueOrder,
): Promise<Groups> {
  const size = order === 'count' ? SIZES.find((one) => one >= limit) : undefined;
  if (size) return commonestValues(session, selection, size);
  const all = await allValueCounts(session, selection);
  if (order === 'count') return all;

  const countedOf = new Map(all.groups.toSorted(byKey).map((counted) => [counted.term, counted]));
  const terms = [...countedOf.keys()];
  const within = all.complete ? selection : undefined;
  const sorted =
    order === 'label' ? await inLabelOrder(session, terms, within) : await inValueOrder(session, terms, { within });
  return { groups: sorted.flatMap((term) => countedOf.get(term) ?? []), complete: all.complete };
}

function commonestValues(session: Session, selection: ValueSelection, top: number): Promise<Groups> {
  return tallyOnce(session, `values ${top} ${selectionKey(selection)}`, selection, async (listed) => {
    const { groups, complete } = await askTally(session, { selection: listed, by: 'VALUE', top });
    return { groups: smallest(groups, top, byFallingCount), complete };
  });
}

/** Every value of a chain, by falling count, unless there are too many. */
export async function allValueCounts(session: Session, selection: ValueSelection): Promise<Groups> {
  const first = await commonestValues(session, selection, PORTABLE_ROWS);
  if (first.groups.length < PORTABLE_ROWS) return first;
  // Some endpoints refuse to sort so many, which counts as a timeout.
  const all = await ifInTime(commonestValues(session, selection, MAX_VALUES));
  if (!all || all.groups.length < PORTABLE_ROWS) return { ...first, complete: false };
  return { groups: all.groups, complete: all.complete && all.groups.length < MAX_VALUES };
}

export async function numberOfValues(session: Session, selection: ValueSelection): Promise<Count> {
  const isBounded = maxMatches(session, selection) !== undefined;
  // An engine without term identity may count two spellings of a value, which a list merges.
  if (isBounded || !session.source.options.dialect.termIdentity) {
    const { groups, complete } = await commonestValues(session, selection, PORTABLE_ROWS);
    const exact = complete && groups.length < PORTABLE_ROWS;
    if (exact || isBounded) return { value: groups.length, exact };
  }
  const query = valueCountQuery(selection, await contextFor(session, selection));
  return { value: totalIn(await session.rows(query, { ...COSTLY, family: 'count' }), 'count'), exact: true };
}
