import type { Item } from '../graph/answers.ts';
import type { NamedTerm } from '../rdf/terms.ts';
import { openChain } from './feature.ts';
import { checkSize } from './paging.ts';
import type { Visit } from './visit.ts';

/** The values of one term along a chain. */
export async function valuesOfTerm(visit: Visit, term: NamedTerm, feature: string, first: number): Promise<Item[]> {
  checkSize(visit, 'first', first);
  const values = await visit.graph.valuesOf(term, openChain(visit.parse(feature), 'values'), first);
  visit.spend(values.length);
  return values;
}
