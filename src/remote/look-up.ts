import { digest } from '../digest.ts';
import { hasCode } from '../errors.ts';
import type { Counted } from '../graph/answers.ts';
import type { Selection } from '../graph/questions.ts';
import { along } from '../lisql/chain.ts';
import { type FacetKind, facetOf } from '../lisql/facets.ts';
import { and, named, or, property, type Query, restriction } from '../lisql/tree.ts';
import { iri, isValidIri, LANGUAGE_TAG, literal, tagged, termOfKey } from '../rdf/terms.ts';
import { selectionKey } from '../sparql/selection.ts';
import { askFacets } from './features/facet-counts.ts';
import { countOf } from './items/counts.ts';
import { hasItems } from './items/safety.ts';
import { knownItems } from './items/windows.ts';
import { ifInTime } from './sampling/deadlines.ts';
import type { Session } from './transport/session.ts';

/** Long enough to page through what the look-up found. */
const SLOW_SEARCH_MS = 30_000;
/** Of the things that have the sought name, this many are tried as a class or a property. */
const MAX_TRIED_NAMES = 10;

/** What has the text as its whole label or name. Any engine finds that by its indexes, however large the graph. */
function calledExactly(session: Session, search: string): Query {
  const lower = search.toLowerCase();
  const capital = (text: string) => text.toUpperCase();
  const spellings = [
    ...new Set([search, lower, lower.replace(/^./u, capital), lower.replace(/(?<=^|\s)./gu, capital)]),
  ];
  const languages = [...new Set(session.languages.flatMap((tag) => [tag, tag.replace(/-.*/, '')]))].filter((tag) =>
    LANGUAGE_TAG.test(tag),
  );
  const texts = or(
    ...spellings
      .flatMap((text) => [literal(text), ...languages.slice(0, 4).map((tag) => tagged(text, tag))])
      .map(named),
  );
  const { namespace, vocabulary } = session.source.options;
  const names = namespace ? spellings.map((text) => namespace + text.replaceAll(' ', '_')).filter(isValidIri) : [];
  const labels = vocabulary.labels.map((label) => restriction(property(label), texts));
  return or(texts, ...names.map(iri).map(named), ...labels);
}

/** Searches through everything; if that takes too long, looks the text up as a whole name. */
export async function searchOrLookUp<T>(
  session: Session,
  selection: Selection,
  ways: { search(): Promise<T>; lookUp(called: Query): Promise<T> },
): Promise<T> {
  const { search } = selection;
  if (!search) return ways.search();
  const lookUp = () => ways.lookUp(calledExactly(session, search));
  const { slow } = session.source;
  const mark = digest(`search ${selectionKey(selection)}`);
  if (slow.has(mark)) return lookUp();
  try {
    return await ways.search();
  } catch (error) {
    if (!hasCode(error, 'ENDPOINT_TIMEOUT')) throw error;
  }
  const found = await lookUp();
  slow.set(mark, { retryAt: 0, delay: 0 }, { ttl: SLOW_SEARCH_MS });
  return found;
}

/** The classes or properties that a sample missed: by their whole name, or else by a search if there is time. */
export async function facetsCalled(
  session: Session,
  selection: Selection,
  kind: FacetKind,
  search: string,
): Promise<readonly Counted[]> {
  const found = await ifInTime(facetsCalledExactly(session, selection, kind, search));
  if (found?.length) return found;
  return (await ifInTime(askFacets(session, { selection, by: kind, search })))?.groups ?? [];
}

async function facetsCalledExactly(
  session: Session,
  { items, chain = [] }: Selection,
  kind: FacetKind,
  search: string,
): Promise<Counted[]> {
  const { keys } = await knownItems(session, { items: calledExactly(session, search) });
  const called = keys.map(termOfKey).filter(({ termType }) => termType === 'NamedNode');
  const { namespace } = session.source.options;
  // A property need not be a node, so its likely name is tried as well.
  const names = new Set([...(namespace ? [namespace + search] : []), ...called.map(({ value }) => value)]);
  const counted = async (name: string): Promise<Counted[]> => {
    const having = and(items, along(chain, facetOf(kind, name)));
    const count = await countOf(session, { items: having });
    if (count.value > 0) return [{ term: iri(name), count }];
    const isMissed = !count.exact && (await hasItems(session, having));
    return isMissed ? [{ term: iri(name), count: { value: 1, exact: false } }] : [];
  };
  return (await Promise.all([...names].slice(0, MAX_TRIED_NAMES).map(counted))).flat();
}
