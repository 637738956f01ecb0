import { allNodesOf } from '../../lisql/measures.ts';
import { named, or, property, type Query, restriction } from '../../lisql/tree.ts';
import { iri } from '../../rdf/terms.ts';
import type { Context } from '../../sparql/compile/context.ts';
import { itemsQuery } from '../../sparql/queries/item-queries.ts';
import type { Session } from '../transport/session.ts';
import { stepRows } from './closures.ts';

/** More classes than this are left to a property path. */
const MAX_WALKED = 1000;

/** For an engine without closures, under a hierarchy that is not held: lists what lies below each class of the query. */
export async function walkSubclasses(session: Session, query: Query, context: Context): Promise<Context> {
  const lists = new Map<string, readonly string[] | undefined>();
  for (const node of allNodesOf(query)) {
    if (node.kind !== 'class') continue;
    lists.set(node.iri, await session.memo(`below ${node.iri}`, () => classesBelow(session, node.iri, context)));
  }
  return { ...context, subclasses: (name) => lists.get(name) };
}

/** The class and all below it; undefined if they are too many, or if one is a blank node, which no list can name. */
async function classesBelow(session: Session, top: string, context: Context): Promise<string[] | undefined> {
  const step = property(context.vocabulary.subClassOf);
  const statedOnly = { ...context, subproperties: (name: string) => [name] };
  const seen = new Set([top]);
  for (let level = [top]; level.length > 0; ) {
    const items = restriction(step, or(...level.map((name) => named(iri(name)))));
    const rows = await stepRows(session, itemsQuery({ items }, statedOnly, MAX_WALKED));
    if (!rows?.every(({ item }) => item?.termType === 'NamedNode')) return undefined;
    level = rows.flatMap(({ item }) => (item && !seen.has(item.value) ? [item.value] : [])).sort();
    for (const name of level) seen.add(name);
    if (seen.size > MAX_WALKED) return undefined;
  }
  return [...seen].sort();
}
