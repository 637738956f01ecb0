import { groupBy } from '../../collections.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import type { Statistics } from '../../graph/answers.ts';
import type { ValueSelection } from '../../graph/questions.ts';
import { along } from '../../lisql/chain.ts';
import { queryKey } from '../../lisql/key.ts';
import { named, or } from '../../lisql/tree.ts';
import { type NamedTerm, termKey } from '../../rdf/terms.ts';
import { type Selection, selectionKey } from '../../sparql/compile/selection.ts';
import { heldValuesQuery } from '../../sparql/queries/statistics-queries.ts';
import { COSTLY } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { inValueOrder } from '../terms/ordering.ts';
import { keyIn, PORTABLE_ROWS } from '../transport/answers.ts';
import { BatchLoader } from '../transport/batch-loader.ts';
import { askAbout } from '../transport/batches.ts';
import type { Session } from '../transport/session.ts';
import { type Kind, kindsOf } from './kinds.ts';
import { type Summary, sumAndMean, summaryOf, summaryOfPairs } from './summary.ts';
import { allValueCounts } from './value-counts.ts';

/** Up to this many pairs are fetched and summed up here, which is right on every engine. More are left to the endpoint. */
const MAX_FETCHED_PAIRS = 2000;

/** A summary, and whether it is of all the pairs. */
type Findings = Summary & { readonly exact: boolean };

export function statisticsOf(session: Session, selection: ValueSelection): Promise<Statistics> {
  return session.memo(`statistics ${selectionKey(selection)}`, async () => {
    const { firstGroup, endsAmongTexts, ...figures } = await findingsOn(session, selection);
    if (endsAmongTexts) return { ...figures, ...endsAmongTexts };
    const sorted = await inValueOrder(session, firstGroup, { within: figures.exact ? selection : undefined });
    return { ...figures, min: sorted[0], max: sorted.at(-1) };
  });
}

async function findingsOn(session: Session, selection: ValueSelection & Selection): Promise<Findings> {
  const { items } = selection;
  // A literal may come back in another spelling, under which it would not be found in a batch.
  const isIri = items.kind === 'term' && items.term.termType === 'NamedNode';
  const ofTerm = isIri ? await pairsOfTerm(session, items.term, selection) : undefined;
  if (ofTerm) return { ...summaryOfPairs(ofTerm), exact: true };

  const context = await contextFor(session, selection);
  const query = heldValuesQuery(selection, context, { streaming: selection.isSample, limit: MAX_FETCHED_PAIRS });
  const { rows, complete: exact } = await session.allRows(query, { ...COSTLY, family: 'held values' });
  return exact || selection.isSample ? { ...summaryOfPairs(rows), exact } : summedUpByEndpoint(session, selection);
}

async function summedUpByEndpoint(session: Session, selection: ValueSelection): Promise<Findings> {
  const kinds = await kindsOf(session, selection);
  const numbers = kinds.filter(({ isNumber }) => isNumber);
  const total = (some: readonly Kind[], figure: 'count' | 'sum') => some.reduce((sum, kind) => sum + kind[figure], 0);
  const figures = { count: total(kinds, 'count'), ...sumAndMean(total(numbers, 'sum'), total(numbers, 'count')) };

  const first = numbers.length > 0 ? numbers : kinds.filter(({ isTime }) => isTime);
  const ends = first.flatMap((kind) => kind.ends);
  if (first.length > 0 && first.every(({ isSortable }) => isSortable))
    return { ...figures, firstGroup: ends, exact: true };
  const { groups, complete } = await allValueCounts(session, selection);
  const { firstGroup, endsAmongTexts } = summaryOf([...ends, ...groups.map(({ term }) => term)]);
  return { ...figures, firstGroup, endsAmongTexts, exact: complete };
}

/** All the terms that are asked about at one moment share a query. Undefined for a term with too many pairs. */
function pairsOfTerm(session: Session, term: NamedTerm, { chain, end }: ValueSelection): Promise<Row[] | undefined> {
  const loadAll = async (terms: readonly NamedTerm[]) => {
    const { rows, cut } = await askAbout(terms, async (some) => {
      const selection = { items: or(...some.map(named)), chain, end };
      const context = await contextFor(session, selection);
      const query = heldValuesQuery(selection, context, { perItem: true, limit: PORTABLE_ROWS });
      return session.allRows(query, { family: 'held values' });
    });
    const byTerm = groupBy(rows, ({ item }) => keyIn(item));
    return terms.map((one) => (cut.includes(one) ? undefined : (byTerm.get(termKey(one)) ?? [])));
  };
  const newLoader = () => new BatchLoader(loadAll, { cacheKeyFn: termKey });
  return session.memo(`held values ${queryKey(along(chain, end))}`, newLoader).load(term);
}
