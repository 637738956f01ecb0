import { hasCode } from '../errors.ts';
import { along } from '../lisql/chain.ts';
import { allNodesOf, queriesIn } from '../lisql/measures.ts';
import { membersOfUnion } from '../lisql/property-union.ts';
import { and, type Measure, type Query } from '../lisql/tree.ts';
import type { Hierarchy } from '../ontology/hierarchy.ts';
import type { Context } from '../sparql/compile/context.ts';
import { contextWith } from '../sparql/compile/hierarchy-context.ts';
import type { Selection } from '../sparql/compile/selection.ts';
import { walkClosures } from './engine-gaps/closures.ts';
import { walkSubclasses } from './engine-gaps/subclasses.ts';
import { noiseWordsIn } from './engine-gaps/text-index.ts';
import { hierarchiesOf, hierarchyAround } from './hierarchies.ts';
import type { Session } from './transport/session.ts';

/** Fetches what the compiler must know of the data to compile a selection, such as the subclasses of its classes. */
export async function contextFor(session: Session, { items, chain = [], end }: Selection): Promise<Context> {
  const { classes, properties } = await hierarchiesOf(session);
  const query = and(items, along(chain, end));
  const steps = allNodesOf(query).filter((node) => node.kind === 'restriction');
  const used = steps.flatMap(({ property }) => membersOfUnion(property.iri));
  const usedProperties = properties ?? (await hierarchyAround(session, 'properties', used, 'below'));
  const context = { ...contextOf(session, classes, usedProperties), noiseWords: await noiseWordsOf(session, query) };
  if (context.dialect.closures) return context;
  const withSubclasses = classes || session.isTerse ? context : await walkSubclasses(session, query, context);
  return walkClosures(session, steps, withSubclasses);
}

/** The same for a measure of the members of a class. */
export const contextForMeasure = (session: Session, items: Query, measure: Measure): Promise<Context> =>
  contextFor(session, { items: and(items, ...queriesIn(measure)) });

/** The same, but while the endpoint is down it uses the hierarchies that were last loaded, if they were complete. */
export async function contextEvenIfDown(session: Session, items: Query): Promise<Context> {
  try {
    return await contextFor(session, { items });
  } catch (error) {
    const { classes, properties } = session.source.lastHierarchies;
    if (!properties || !hasCode(error, 'ENDPOINT_ERROR', 'ENDPOINT_TIMEOUT', 'BUSY')) throw error;
    return contextOf(session, classes, properties);
  }
}

function contextOf({ source, isTerse }: Session, classes: Hierarchy | undefined, properties: Hierarchy): Context {
  const context = contextWith(source.options, classes, properties);
  if (!isTerse) return context;
  const isLeaf = (iri: string) => classes?.childrenOf(iri).length === 0;
  return { ...context, subclasses: (iri) => (isLeaf(iri) ? [iri] : undefined) };
}

function noiseWordsOf(session: Session, query: Query): Promise<ReadonlySet<string>> {
  const { dialect, textIndex } = session.source.options;
  const searches = allNodesOf(query).flatMap((node) => (node.kind === 'keyword' ? node.words : []));
  return noiseWordsIn(session, dialect.textIndex ? textIndex : undefined, searches);
}
