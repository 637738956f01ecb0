import { hasCode } from '../errors.ts';
import type { Query } from '../lisql/tree.ts';
import { indent, toText } from '../sparql/ast/text.ts';
import type { Context } from '../sparql/compile/context.ts';
import { itemsQuery } from '../sparql/queries/item-queries.ts';
import { contextFor, lastContext } from './contexts.ts';
import type { Session } from './transport/session.ts';

/** The query for the members of a class, laid out for people. */
export async function sparqlOf(session: Session, items: Query): Promise<string> {
  const query = itemsQuery({ items }, { ...(await contextEvenIfDown(session, items)), forPeople: true });
  session.textOf(query);
  return indent(toText(query, session.source.options.graphs));
}

/** `Place.sparql` cannot be null, so a failing endpoint must not take the whole place with it. */
async function contextEvenIfDown(session: Session, items: Query): Promise<Context> {
  try {
    return await contextFor(session, { items });
  } catch (error) {
    const last = hasCode(error, 'ENDPOINT_ERROR', 'ENDPOINT_TIMEOUT', 'BUSY') && lastContext(session);
    if (last) return last;
    throw error;
  }
}
