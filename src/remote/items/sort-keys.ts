import { uniqueBy } from '../../collections.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import type { Item, Listed } from '../../graph/answers.ts';
import type { ChainKey, SortKey } from '../../graph/questions.ts';
import { and, type Query } from '../../lisql/tree.ts';
import { termKey } from '../../rdf/terms.ts';
import { type OrderedValue, valueOrder } from '../../rdf/value-order.ts';
import type { Selection } from '../../sparql/compile/selection.ts';
import { leadingMeasuredQuery, measuresQuery } from '../../sparql/queries/measure-queries.ts';
import { heldValuesQuery, leadingItemsQuery } from '../../sparql/queries/statistics-queries.ts';
import { COSTLY } from '../bounds.ts';
import { contextFor, contextForMeasure } from '../contexts.ts';
import { type Summary, summaryOfPairs } from '../features/summary.ts';
import { orderedValuesOf } from '../terms/ordering.ts';
import { doubleIn, itemKeysIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';
import { factsOn } from './facts.ts';
import { classOfKeys, knownItems, type Members } from './members.ts';

/** If a list is too long to sort in full, this many of its items are sorted. */
const LEADING_ITEMS = 500;
/** They are listed in a query, which may have to be short. */
const TERSE_LEADING_ITEMS = 25;

/** Compares two items by their positions in the unsorted list. */
type Comparison = (a: number, b: number) => number;

/** The items in the order of the keys. If they are too many, those that the endpoint puts first, marked as partial. */
export async function bySortKeys(
  session: Session,
  selection: Selection,
  keys: readonly SortKey[],
): Promise<Listed<Item>> {
  const { search } = selection;
  // Beside a chain, a selection's search would be one for values.
  const items = search ? and(selection.items, { kind: 'called', words: search }) : selection.items;
  const members = await knownItems(session, selection);
  const all = members.complete ? await sort(session, { items, members, keys }) : undefined;
  if (all?.complete) return all;

  const leading = selection.isSample ? [] : await leadingKeys(session, items, keys[0] as SortKey);
  const size = session.isTerse ? TERSE_LEADING_ITEMS : LEADING_ITEMS;
  const chosen = [...new Set([...leading, ...members.keys])].slice(0, size);
  if (chosen.length === 0) return all ?? { entries: [], complete: false };
  const some = { items: classOfKeys(chosen), members: { keys: chosen, blanks: 0, complete: false }, keys };
  return { ...(await sort(session, some)), complete: false };
}

const contextForKey = (session: Session, items: Query, key: SortKey) =>
  'measure' in key ? contextForMeasure(session, items, key.measure) : contextFor(session, { items, chain: key.chain });

async function leadingKeys(session: Session, items: Query, key: SortKey): Promise<string[]> {
  const context = await contextForKey(session, items, key);
  const query =
    'measure' in key
      ? leadingMeasuredQuery(items, key, context, LEADING_ITEMS)
      : leadingItemsQuery({ items }, key, context, LEADING_ITEMS);
  return itemKeysIn((await session.rows(query, COSTLY)).rows);
}

interface Sorting {
  readonly items: Query;
  readonly members: Members;
  readonly keys: readonly SortKey[];
}

async function sort(session: Session, { items, members, keys }: Sorting): Promise<Listed<Item>> {
  const queryUnder = async (key: SortKey) => {
    const context = await contextForKey(session, items, key);
    return 'measure' in key
      ? measuresQuery({ items, measure: key.measure }, context)
      : heldValuesQuery({ items, chain: key.chain }, context, { perItem: true });
  };
  const queries = await Promise.all(keys.map(queryUnder));
  const { entries, complete } = await factsOn(session, { selection: { items }, members, queries });
  const comparisonUnder = (key: SortKey, keyNumber: number) => {
    const rows: (readonly Row[])[] = entries.map(({ rowsOf }) => rowsOf(keyNumber));
    if ('chain' in key) return comparisonBy(session, key, rows.map(summaryOfPairs), { items, chain: key.chain });
    const numbers = rows.map(([row]) => row && doubleIn(row, 'number'));
    return byNumbers(numbers, key.descending);
  };
  const comparisons = await Promise.all(keys.map(comparisonUnder));
  const compare: Comparison = (a, b) => comparisons.reduce((order, next) => order || next(a, b), 0);
  const positions = [...entries.keys()].sort(compare);
  return { entries: positions.flatMap((position) => entries[position]?.item ?? []), complete };
}

async function comparisonBy(
  session: Session,
  { by, descending }: ChainKey,
  summaries: readonly Summary[],
  within: Selection,
): Promise<Comparison> {
  if (by === 'MIN' || by === 'MAX') {
    const ends = await endsOf(session, summaries, by, within);
    return withMissingLast(ends, valueOrder(session.languages, descending).compareValues);
  }
  const figures = summaries.map(({ count, sum, mean }) => ({ COUNT: count || undefined, SUM: sum, MEAN: mean })[by]);
  return byNumbers(figures, descending);
}

const byNumbers = (numbers: readonly (number | undefined)[], descending: boolean): Comparison =>
  withMissingLast(numbers, (a, b) => (descending ? b - a : a - b));

async function endsOf(
  session: Session,
  summaries: readonly Summary[],
  end: 'MIN' | 'MAX',
  within: Selection,
): Promise<(OrderedValue | undefined)[]> {
  const terms = uniqueBy(
    summaries.flatMap(({ firstGroup }) => firstGroup),
    termKey,
  );
  const values = await orderedValuesOf(session, terms, within);
  const valueOfKey = new Map(values.map((value) => [termKey(value.term), value]));
  const { compareTerms } = valueOrder(session.languages, end === 'MAX');
  return summaries.map(
    ({ firstGroup }) => firstGroup.flatMap((term) => valueOfKey.get(termKey(term)) ?? []).sort(compareTerms)[0],
  );
}

function withMissingLast<T>(values: readonly (T | undefined)[], compare: (a: T, b: T) => number): Comparison {
  return (a, b) => {
    const first = values[a];
    const second = values[b];
    if (first === undefined || second === undefined) return Number(first === undefined) - Number(second === undefined);
    return compare(first, second);
  };
}
