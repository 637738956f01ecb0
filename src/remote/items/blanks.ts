import { groupBy } from '../../collections.ts';
import { digest } from '../../digest.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import type { BlankItem, Statement } from '../../graph/answers.ts';
import type { Window } from '../../graph/questions.ts';
import { endOf, type Selection, selectionKey } from '../../sparql/compile/selection.ts';
import { blanksQuery } from '../../sparql/queries/item-queries.ts';
import { contextFor } from '../contexts.ts';
import { keyIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';

/** Blank items are described this many to a query, unless all of them are needed. */
const DESCRIBED_AT_ONCE = 25;

export interface DescribedBlank {
  /** The key of the item from which the chain led to it. */
  readonly owner: string;
  readonly statements: readonly Statement[];
}

/** Of the rows of a `blanksQuery`. */
export const statementsIn = (rows: readonly Row[]): Statement[] =>
  rows.flatMap(({ key, other }) => (key && other ? [{ property: key.value, term: other }] : []));

/** Blank nodes are found and described in one answer, as nothing could name them in a second request. */
export async function describeBlanks(
  session: Session,
  selection: Selection,
  window: Window,
): Promise<DescribedBlank[]> {
  const { rows } = await session.terseIfNeeded(async () =>
    session.rows(blanksQuery(selection, await contextFor(session, selection), window), { family: 'blanks' }),
  );
  const groups = groupBy(rows, (row) => `${keyIn(row[endOf(selection).value])} ${keyIn(row.item)}`);
  return [...groups.values()].map((own) => ({ owner: keyIn(own[0]?.item), statements: statementsIn(own) }));
}

/** The blank items of a selection from one position up to another. Each is described only if it is asked about. */
export function blankItems(
  session: Session,
  selection: Selection,
  { from, to, atOnce = DESCRIBED_AT_ONCE }: { from: number; to: number; atOnce?: number },
): BlankItem[] {
  if (to <= from) return [];
  const list = digest(selectionKey(selection));
  return Array.from({ length: to - from }, (_, i) => {
    const position = from + i;
    const offset = position - (position % atOnce);
    const described = () =>
      session.memo(`blanks ${list} ${offset} ${atOnce}`, () =>
        describeBlanks(session, selection, { offset, limit: atOnce }),
      );
    return {
      termType: 'BlankNode',
      value: `${list}-${position}`,
      statements: async () => (await described())[position - offset]?.statements ?? [],
    };
  });
}
