import type { Query } from '../lisql/tree.ts';
import { indent, toText } from '../sparql/ast/text.ts';
import { itemsQuery } from '../sparql/queries/item-queries.ts';
import { contextEvenIfDown } from './contexts.ts';
import type { Session } from './transport/session.ts';

/** The query for the members of a class, laid out for people. */
export async function sparqlOf(session: Session, items: Query): Promise<string> {
  // `Place.sparql` cannot be null, so a failing endpoint would take the whole place with it.
  const query = itemsQuery({ items }, { ...(await contextEvenIfDown(session, items)), forPeople: true });
  // This throws if the query is too long.
  session.textOf(query);
  return indent(toText(query, session.source.options.graphs));
}
