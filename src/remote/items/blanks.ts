import { digest } from '../../digest.ts';
import type { BlankItem } from '../../graph/answers.ts';
import { type Selection, selectionKey } from '../../sparql/selection.ts';
import { describeBlanks } from '../terms/descriptions.ts';
import type { Session } from '../transport/session.ts';

/** Blank items are described this many to a query, unless all of them are needed. */
const DESCRIBED_AT_ONCE = 25;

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
