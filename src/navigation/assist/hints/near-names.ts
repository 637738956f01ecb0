import { compareText, uniqueBy } from '../../../collections.ts';
import type { FacetKind } from '../../../lisql/facets.ts';
import { ANY, type Query } from '../../../lisql/tree.ts';
import { withoutIdleVariables } from '../../../lisql/variables.ts';
import { type NamedTerm, readableName, termKey } from '../../../rdf/terms.ts';
import type { Visit } from '../../visit.ts';
import { MAX_NAME_LENGTH, typosBetween } from './spelling.ts';

/** A term whose name or label is like a written one. */
export interface NearName {
  readonly term: NamedTerm;
  readonly typos: number;
}

/** Of the nodes that each search finds, this many are compared with the written name. */
const COMPARED_NODES = 100;
const MIN_FRAGMENT_LENGTH = 2;

/** The classes or properties that are called nearly so: the closest first, and then those that the context has. */
export async function nearFacets(visit: Visit, written: string, context: Query, kind: FacetKind): Promise<NearName[]> {
  const lists = await Promise.all(
    [withoutIdleVariables(context), ANY].map((items) => visit.graph.facets({ items }, kind, written)),
  );
  const terms = lists.flatMap(({ groups }) =>
    groups
      .toSorted((a, b) => b.count.value - a.count.value || compareText(a.term.value, b.term.value))
      .map(({ term }) => term),
  );
  return nearest(visit, written, terms);
}

/** The members of the context that are called nearly so. */
export async function nearNodes(visit: Visit, written: string, context: Query): Promise<NearName[]> {
  const items = withoutIdleVariables(context);
  const found = async (search: string | undefined) => {
    const order = search ? ({ by: 'relevance', text: search } as const) : ({ by: 'default' } as const);
    const { entries } = await visit.graph.items({ items, search }, order, { offset: 0, limit: COMPARED_NODES });
    return entries.slice(0, COMPARED_NODES).filter((item) => item.termType !== 'BlankNode');
  };
  // `TheBeatles` is to find "The Beatles".
  const words = written.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ').trim();
  if (words === '' || words.length > MAX_NAME_LENGTH) return [];
  const exact = await nearest(visit, written, await found(words));
  if (exact[0]?.typos === 0) return exact;
  // A search needs the right letters. One typo leaves one of the two ends as it should be.
  const letters = [...words];
  const length = Math.max(MIN_FRAGMENT_LENGTH, Math.floor((letters.length - 1) / 2));
  const ends = [letters.slice(0, length), letters.slice(-length)].map((end) => end.join('').trim());
  const others = await Promise.all([...ends, undefined].map(found));
  return nearest(visit, written, [...exact.map(({ term }) => term), ...others.flat()]);
}

async function nearest(visit: Visit, written: string, terms: readonly NamedTerm[]): Promise<NearName[]> {
  const compared = await Promise.all(
    uniqueBy(terms, termKey).map(async (term) => ({ term, typos: typosBetween(written, await namesOf(visit, term)) })),
  );
  return compared.filter(({ typos }) => Number.isFinite(typos)).sort((a, b) => a.typos - b.typos);
}

async function namesOf({ graph }: Visit, term: NamedTerm): Promise<string[]> {
  if (term.termType === 'Literal') return [term.value];
  return [readableName(term.value), ...(await graph.labels(term.value)).map(([text]) => text)];
}
