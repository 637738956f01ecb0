import { GatewayError, hasCode } from '../errors.ts';
import { wordsOf } from '../lisql/literals.ts';
import { named, or, property, type Query, restriction } from '../lisql/tree.ts';
import { iri, isValidIri, LANGUAGE_TAG, literal, readableName, tagged } from '../rdf/terms.ts';
import { labelsOf } from '../remote/labels.ts';
import { digest, type Listed } from './paging.ts';
import type { Visit } from './visit.ts';

const MAX_WORDS = 20;
/** Long enough to page through what the look-up found. */
const SLOW_SEARCH_MS = 30_000;

/** Undefined if there is nothing to look for. */
export function searchText(search: string | null | undefined): string | undefined {
  if (wordsOf(search ?? '').length > MAX_WORDS)
    throw new GatewayError('LIMIT', `A search may have ${MAX_WORDS} words.`);
  return search?.trim() || undefined;
}

export function hasWords(text: string, search: string): boolean {
  return wordsOf(search).every((word) => text.toLowerCase().includes(word));
}

export async function isCalled(visit: Visit, name: string, search: string): Promise<boolean> {
  if (hasWords(readableName(name), search) || hasWords(name.replace(/^.*[/#](?=[^/#])/, ''), search)) return true;
  return (await labelsOf(visit.session, name, visit.languages())).some(([text]) => hasWords(text, search));
}

/** What has the text as its whole label or name. Any engine finds that by its indexes, however large the graph. */
export function calledExactly(visit: Visit, search: string): Query {
  const lower = search.toLowerCase();
  const capital = (text: string) => text.toUpperCase();
  const spellings = [
    ...new Set([search, lower, lower.replace(/^./u, capital), lower.replace(/(?<=^|\s)./gu, capital)]),
  ];
  const languages = [...new Set(visit.languages().flatMap((tag) => [tag, tag.replace(/-.*/, '')]))].filter((tag) =>
    LANGUAGE_TAG.test(tag),
  );
  const texts = or(
    ...spellings
      .flatMap((text) => [literal(text), ...languages.slice(0, 4).map((tag) => tagged(text, tag))])
      .map(named),
  );
  const { namespace } = visit.names.prefixes;
  const names = namespace ? spellings.map((text) => namespace + text.replaceAll(' ', '_')).filter(isValidIri) : [];
  const labels = visit.navigator.source.options.vocabulary.labels.map((label) => restriction(property(label), texts));
  return or(texts, ...names.map(iri).map(named), ...labels);
}

/** Searches through everything; if that takes too long, looks the text up as a whole name. */
export async function searchOrLookUp<T>(
  visit: Visit,
  key: string,
  search: string | undefined,
  list: (narrowing: { search?: string | undefined; lookUp?: Query }) => Promise<Listed<T>>,
): Promise<Listed<T>> {
  if (!search) return list({});
  const lookUp = async () => ({ ...(await list({ lookUp: calledExactly(visit, search) })), complete: false });
  const { slow } = visit.navigator.source;
  const mark = digest(`search ${search} ${key}`);
  if (slow.has(mark)) return lookUp();
  try {
    return await list({ search });
  } catch (error) {
    if (!hasCode(error, 'ENDPOINT_TIMEOUT')) throw error;
  }
  const found = await lookUp();
  slow.set(mark, { retryAt: 0, delay: 0 }, { ttl: SLOW_SEARCH_MS });
  return found;
}
