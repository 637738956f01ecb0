import type { Item } from '../../graph/answers.ts';
import { fold, RELEVANCE, relevanceTo } from '../../rdf/folding.ts';
import { type NamedTerm, readableName } from '../../rdf/terms.ts';
import { labelOrder, magnitudeOf, type OrderedValue, valueOrder } from '../../rdf/value-order.ts';
import type { Selection } from '../../sparql/compile/selection.ts';
import type { Session } from '../transport/session.ts';
import { labelOf, labelSourceFor } from './labels.ts';

// Engines differ in how they sort, and none knows the client's language, so terms are sorted here.
// `within` is always a selection at whose end all the terms stand: see `labelSourceFor`.

async function labelsOfEach(session: Session, items: readonly Item[], within?: Selection): Promise<string[]> {
  const source = await labelSourceFor(session, items, within);
  return Promise.all(items.map((item) => labelOf(session, item, session.languages, source)));
}

/** Items with equal labels keep their order. */
export async function inLabelOrder<T extends Item>(
  session: Session,
  items: readonly T[],
  within?: Selection,
): Promise<T[]> {
  const labels = await labelsOfEach(session, items, within);
  const compare = labelOrder(session.languages);
  const labelled = items.map((item, i) => ({ item, label: labels[i] ?? '' }));
  return labelled.sort((a, b) => compare(a.label, b.label)).map(({ item }) => item);
}

/** Each term with what the value order compares. */
export async function orderedValuesOf(
  session: Session,
  terms: readonly NamedTerm[],
  within?: Selection,
): Promise<OrderedValue[]> {
  const labels = await labelsOfEach(session, terms, within);
  return terms.map((term, i) => ({ term, label: labels[i] ?? '', ...magnitudeOf(term) }));
}

export async function inValueOrder(
  session: Session,
  terms: readonly NamedTerm[],
  { descending = false, within }: { descending?: boolean; within?: Selection | undefined } = {},
): Promise<NamedTerm[]> {
  if (terms.length <= 1) return [...terms];
  const values = await orderedValuesOf(session, terms, within);
  return values.sort(valueOrder(session.languages, descending).compareTerms).map(({ term }) => term);
}

/** The best `RELEVANCE` to the search of each item's labels, readable name or text. */
export async function relevanceOfEach(
  session: Session,
  items: readonly Item[],
  search: string,
  within?: Selection,
): Promise<number[]> {
  const source = await labelSourceFor(session, items, within);
  const relevanceOf = relevanceTo(search);
  const textsOf = async (item: Item): Promise<string[]> => {
    if (item.termType !== 'NamedNode') return [await labelOf(session, item, session.languages)];
    return [readableName(item.value), ...(await source(item.value)).map(([text]) => text)];
  };
  const texts = await Promise.all(items.map(textsOf));
  return texts.map((own) =>
    own.reduce<number>((best, text) => Math.min(best, relevanceOf(fold(text))), RELEVANCE.none),
  );
}
