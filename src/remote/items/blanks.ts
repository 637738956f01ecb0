import { uniqueBy } from '../../collections.ts';
import { digest } from '../../digest.ts';
import type { BlankItem, Statement } from '../../graph/answers.ts';
import type { Window } from '../../graph/questions.ts';
import type { Term } from '../../rdf/terms.ts';
import { endOf, type Selection, selectionKey } from '../../sparql/compile/selection.ts';
import { blanksQuery } from '../../sparql/queries/item-queries.ts';
import { contextFor } from '../contexts.ts';
import { askDescribing, BlankTriples, blankItem } from '../terms/blank-triples.ts';
import { keyIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';

/** Blank items are described this many to a query, unless all of them are needed. */
const DESCRIBED_AT_ONCE = 25;

export interface DescribedBlank {
  /** The key of the item from which the chain led to it. */
  readonly owner: string;
  readonly statements: readonly Statement[];
}

/** Blank nodes are found and described in one answer, as nothing could name them in a second request. */
export async function describeBlanks(
  session: Session,
  selection: Selection,
  window: Window,
): Promise<DescribedBlank[]> {
  const answer = await askDescribing((depth) =>
    session.terseIfNeeded(async () =>
      session.rows(blanksQuery(selection, await contextFor(session, selection), window, depth), { family: 'blanks' }),
    ),
  );
  const end = endOf(selection).value;
  const triples = new BlankTriples(answer, end, digest(`${selectionKey(selection)} ${window.offset}`));
  return uniqueBy(answer.rows, (row) => `${keyIn(row[end])} ${keyIn(row.item)}`).map((row) => ({
    owner: keyIn(row.item),
    statements: triples.statementsOf(row[end] as Term),
  }));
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
    return blankItem(`${list}-${position}`, async () => (await described())[position - offset]?.statements ?? []);
  });
}
