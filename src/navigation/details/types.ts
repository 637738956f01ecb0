import type { Item } from '../../graph/answers.ts';
import { property, restriction } from '../../lisql/tree.ts';
import { iri, type NamedNode, type Term } from '../../rdf/terms.ts';
import { ENTRY_COST } from '../paging.ts';
import type { Visit } from '../visit.ts';

/** The most specific of an item's classes, in the order of their IRIs. */
export async function typesOf(visit: Visit, item: Item): Promise<NamedNode[]> {
  const stated = (await statedTypes(visit, item))
    .filter(({ termType, value }) => termType === 'NamedNode' && !visit.navigator.trivialClasses.includes(value))
    .map(({ value }) => value)
    .sort();
  visit.spend((1 + stated.length) * ENTRY_COST);
  if (stated.length < 2) return stated.map(iri);
  // The rows of a page mostly have the same classes.
  return visit.memo(`types ${stated.join(' ')}`, async () => {
    const hierarchy = await visit.graph.hierarchy('classes', stated, 'above');
    return [...hierarchy.bottomOf(stated)].map(iri);
  });
}

async function statedTypes({ graph, view, navigator }: Visit, item: Item): Promise<readonly (Term | Item)[]> {
  const { type } = view.vocabulary;
  if (item.termType === 'Literal') return [];
  if (item.termType === 'NamedNode') {
    return graph.valuesOf(item, [restriction(property(type))], navigator.limits.pageSize);
  }
  return (await item.statements()).filter((statement) => statement.property === type).map(({ term }) => term);
}
