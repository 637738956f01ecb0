import { uniqueBy } from '../collections.ts';
import { type NamedTerm, termKey } from '../rdf/terms.ts';
import { magnitudeOf, VALUE_GROUP, valueOrder } from '../rdf/value-order.ts';
import type { Visit } from './visit.ts';

/** Sorts a few entries that are already at hand, as the graph sorts its lists. */
export async function inOrder<T extends { readonly term: NamedTerm }>(
  visit: Visit,
  entries: readonly T[],
  order: 'label' | 'value',
): Promise<readonly T[]> {
  if (entries.length < 2) return entries;
  const languages = visit.languages();
  const values = entries.map(async (entry) => ({
    entry,
    term: entry.term,
    label: await visit.graph.label(entry.term, languages),
    ...(order === 'value' ? magnitudeOf(entry.term) : { group: VALUE_GROUP.text, amount: 0 }),
  }));
  return (await Promise.all(values)).sort(valueOrder(languages).compareTerms).map(({ entry }) => entry);
}

/** Distinct, and in value order. */
export async function sortedTerms(visit: Visit, terms: readonly NamedTerm[]): Promise<NamedTerm[]> {
  const entries = uniqueBy(terms, termKey).map((term) => ({ term }));
  return (await inOrder(visit, entries, 'value')).map(({ term }) => term);
}
