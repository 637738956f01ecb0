import type { ValueSelection } from '../../graph/questions.ts';
import type { Property } from '../../lisql/tree.ts';
import { Hierarchy } from '../../ontology/hierarchy.ts';
import { isNamed, termKey } from '../../rdf/terms.ts';
import { isWritableIri } from '../../sparql/ast/writable.ts';
import { taxonomyQuery } from '../../sparql/queries/lookup-queries.ts';
import { valueParentsQuery } from '../../sparql/queries/tally-queries.ts';
import { COSTLY } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { hierarchyAround } from '../hierarchies.ts';
import type { Session } from '../transport/session.ts';

const MAX_TAXONOMY_EDGES = 200_000;
/** How many of a property's triples are looked at, on a small graph and on any other. */
const TRIED_TRIPLES = { small: 5000, large: 300 };

/** Whether the property, with those below it, stacks its values in levels. */
export async function formsTaxonomy(session: Session, property: string): Promise<boolean> {
  const hierarchy = await hierarchyAround(session, 'properties', [property], 'below');
  const iris = [...hierarchy.below(property)].sort();
  if (!iris.every(isWritableIri)) return false;
  const query = taxonomyQuery(iris, session.source.isSmall ? TRIED_TRIPLES.small : TRIED_TRIPLES.large);
  const { rows } = await session.rows(query, { family: 'taxonomy' });
  return rows.length > 0;
}

/** How the chain's last property, a closure, orders its values, by their keys. Undefined if that is too much to fetch. */
export async function valueTaxonomy(
  session: Session,
  selection: ValueSelection,
  step: Property,
): Promise<Hierarchy | undefined> {
  const query = valueParentsQuery(selection, step, await contextFor(session, selection), MAX_TAXONOMY_EDGES);
  const { rows, complete } = await session.allRows(query, { ...COSTLY, family: 'parents' });
  const edges = rows.flatMap(({ value, other }) =>
    isNamed(value) && isNamed(other) ? [[termKey(value), termKey(other)] as const] : [],
  );
  return complete ? new Hierarchy(edges) : undefined;
}
