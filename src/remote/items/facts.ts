import { compareText, groupBy } from '../../collections.ts';
import { digest } from '../../digest.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import type { Item, Listed, Statement } from '../../graph/answers.ts';
import { anyTermOfKey, isNamed, termKey, termOfKey } from '../../rdf/terms.ts';
import type { Select } from '../../sparql/ast/syntax.ts';
import { type Selection, selectionKey } from '../../sparql/compile/selection.ts';
import { blanksQuery, sideBySide } from '../../sparql/queries/item-queries.ts';
import { COSTLY } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { askDescribing, BlankTriples, blankItem } from '../terms/blank-triples.ts';
import { keyIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';
import type { Members } from './members.ts';

const MAX_ROWS = 300_000;

/** An item with what each of some queries says of it. */
interface ItemFacts {
  readonly item: Item;
  rowsOf(queryNumber: number): readonly Row[];
}

interface FactRequest {
  readonly selection: Selection;
  readonly members: Members;
  /** Their rows each have an `?item` of the selection. */
  readonly queries: readonly Select[];
}

/**
 * The items in their default order, each with what the list is to be sorted by. It all comes in one answer, with the
 * descriptions of the blank items, because a blank node's label links rows only within one answer.
 */
export async function factsOn(
  session: Session,
  { selection, members, queries }: FactRequest,
): Promise<Listed<ItemFacts>> {
  const everyBlank = { offset: 0, limit: MAX_ROWS };
  const answer = await askDescribing(async (depth) => {
    const descriptions =
      members.blanks > 0 ? [blanksQuery(selection, await contextFor(session, selection), everyBlank, depth)] : [];
    return session.allRows(sideBySide([...queries, ...descriptions], MAX_ROWS), COSTLY);
  });
  const { rows, complete } = answer;

  const byItem = groupBy(rows, ({ item }) => keyIn(item));
  const rowsAbout = (key: string) => (queryNumber: number) =>
    (byItem.get(key) ?? []).filter(({ branch }) => branch?.value === String(queryNumber));
  const namedItems = members.keys.toSorted().map((key) => ({ item: termOfKey(key), rowsOf: rowsAbout(key) }));

  const list = digest(`facts ${selectionKey(selection)}`);
  const triples = new BlankTriples(answer, 'item', list);
  const blankKeys = [...byItem].filter(([, [row]]) => row?.item && !isNamed(row.item)).map(([key]) => key);
  const blankItems = blankKeys
    .map((key) => {
      const statements = triples.statementsOf(anyTermOfKey(key));
      return { key, statements, signature: signatureOf(statements) };
    })
    .sort((a, b) => compareText(a.signature, b.signature))
    .map(({ key, statements }, i) => ({
      item: blankItem(`${list}-${i}`, async () => statements),
      rowsOf: rowsAbout(key),
    }));
  return { entries: [...namedItems, ...blankItems], complete };
}

/** Orders blank items by what they say, so that two answers give two pages of one list the same order. */
function signatureOf(statements: readonly Statement[]): string {
  const lines = statements.map(({ property, term }) => `${property} ${isNamed(term) ? termKey(term) : ''}`);
  return lines.sort().join('\n');
}
