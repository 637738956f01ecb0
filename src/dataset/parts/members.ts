import type { Row } from '../../endpoint/endpoint.ts';
import { hasCode } from '../../errors.ts';
import type { Query } from '../../lisql/tree.ts';
import type { Term } from '../../rdf/terms.ts';
import type { Select } from '../../sparql/ast/syntax.ts';
import type { Context } from '../../sparql/compile/context.ts';
import { iriOfBlank } from '../../sparql/dialects/blank-names.ts';
import { itemsQuery } from '../../sparql/queries/item-queries.ts';
import { ANY_BLANK, blankItemsQuery } from '../../sparql/queries/part-queries.ts';
import { Lister, MAX_ROWS } from './lister.ts';
import type { PartSource } from './source.ts';

/** The members that a class has in the whole graph. */
export interface PartItems {
  /** Those that a query can ask about. */
  readonly items: readonly Term[];
  /** Set if there are others, which are blank: the query that finds those again. */
  readonly blankItems?: Select | undefined;
}

interface MemberOptions {
  readonly limit: number;
  /** After a timeout, ask for the list in ever smaller pages. Otherwise the timeout is thrown. */
  readonly pagesAfterTimeout?: boolean;
}

/** Lists up to `limit` members of a class, in pages if the endpoint has a row cap, and says whether those are all. */
export async function listMembers(
  source: PartSource,
  items: Query,
  context: Context,
  { limit, pagesAfterTimeout }: MemberOptions,
): Promise<PartItems & { readonly isComplete: boolean }> {
  const { dialect } = source;
  const lister = new Lister(source);
  const query = itemsQuery({ items }, context);
  let rows: Row[] | undefined;
  try {
    const answer = await lister.answer(query, Math.min(limit + 1, MAX_ROWS));
    if (answer.isComplete || answer.rows.length > limit) rows = answer.rows;
  } catch (error) {
    if (!(pagesAfterTimeout && hasCode(error, 'ENDPOINT_TIMEOUT'))) throw error;
  }
  rows ??= await lister.pages(query, limit + 1);
  const members = rows.slice(0, limit).flatMap(({ item }) => item ?? []);
  const canBeNamed = (term: Term) =>
    term.termType === 'BlankNode' ? iriOfBlank(term, dialect) !== undefined : !term.equals(ANY_BLANK);
  return {
    items: members.filter(canBeNamed),
    blankItems: members.every(canBeNamed) ? undefined : blankItemsQuery(query),
    isComplete: rows.length <= limit,
  };
}
