import { foundIn, matchesField, type Operation, TERM, type Term } from './api.ts';
import type { Attributes } from './attributes.ts';
import { firstWordsOf, searchTextOf } from './filters.ts';
import { type Highlight, highlight, type Sought, snippet } from './highlight.ts';
import { isChain } from './lisql.ts';
import type { SearchParams } from './types.ts';
import { isNumber } from './values.ts';

const DEFAULT_HITS_PER_PAGE = 20;
const VALUES_PER_HIT = 20;
/** Enough texts to have each word of a search, in the label and in the description too. */
const MATCHES_PER_HIT = 6;
const DEFAULT_SNIPPET_WORDS = 10;
const SORT_KEY = /^(.+?)(?::(asc|desc))?$/;

/** An item, with the values of its attributes under the aliases `a0`, `a1` and so on. */
export type HitAnswer = Term & { readonly description?: string | null; readonly image?: string | null } & Readonly<
    Record<`a${number}`, Term[] | null>
  >;

export function windowOf(params: SearchParams): { offset: number; size: number } {
  const size = params.length ?? params.hitsPerPage ?? DEFAULT_HITS_PER_PAGE;
  return { size, offset: params.offset ?? (params.page ?? 0) * size };
}

const isRetrieved = (name: string, { attributesToRetrieve: wanted = ['*'] }: SearchParams) =>
  wanted.includes('*') ? !wanted.includes(`-${name}`) : wanted.includes(name);

const retrievedOf = (params: SearchParams, attributes: Attributes) =>
  attributes.names.filter((name) => isChain(attributes.lisqlOf(name)) && isRetrieved(name, params));

/** The field of a place that lists the hits. */
export function hitsField(
  indexName: string,
  params: SearchParams,
  attributes: Attributes,
  operation: Operation,
): string {
  const { offset, size } = windowOf(params);
  const columns = retrievedOf(params, attributes).map(
    (name, position) =>
      `a${position}: values(feature: ${operation.variable(attributes.chainOf(name))}, first: ${VALUES_PER_HIT}) ${TERM}`,
  );
  columns.push(...['description', 'image'].filter((name) => isRetrieved(name, params)));
  const search = firstWordsOf(searchTextOf(params));
  if (search && attributes.isForgiving(params)) columns.push(matchesField(operation.variable(search), MATCHES_PER_HIT));
  const paging = `offset: ${operation.variable(offset)}, first: ${operation.variable(size)}`;
  const order = orderOf(indexName, params, attributes, operation);
  return `items(${paging}, ${order}) { complete nodes { ... ${TERM} ${columns.join(' ')} } }`;
}

function orderOf(indexName: string, params: SearchParams, attributes: Attributes, operation: Operation): string {
  const [, written] = indexName.split('/sort/');
  if (!written) return `orderBy: ${searchTextOf(params) ? 'RELEVANCE' : 'LABEL'}`;
  const keys = written.split(',').map((key) => {
    const [, name = '', direction] = SORT_KEY.exec(key) ?? [];
    return { name, descending: direction === 'desc' };
  });
  const [first] = keys;
  if (keys.length === 1 && first?.name === 'label' && !attributes.has('label'))
    return `orderBy: ${first.descending ? 'VALUE_DESC' : 'VALUE'}`;
  const sortBy = keys.map(({ name, descending }) => ({ feature: attributes.chainOf(name), descending }));
  return `sortBy: ${operation.variable(sortBy, '[SortKey!]')}`;
}

/** The number of words in the attribute's snippet; undefined if it has none. */
function snippetSizeOf(name: string, { attributesToSnippet = [] }: SearchParams): number | undefined {
  const sizes = new Map(
    attributesToSnippet.map((entry) => {
      const [, attribute, size = DEFAULT_SNIPPET_WORDS] = /^(.*?)(?::(\d+))?$/s.exec(entry) ?? [];
      return [attribute, Number(size)];
    }),
  );
  return sizes.get(name) ?? sizes.get('*');
}

/** `position` tells blank nodes apart, which have no name. */
export function hitOf(item: HitAnswer, position: number, params: SearchParams, attributes: Attributes): object {
  const sought = { search: searchTextOf(params), found: foundIn(item.matches) };
  const fields: Record<string, unknown> = { value: item.value, ...(item.image && { image: item.image }) };
  const names: Record<string, (string | null)[]> = {};
  const highlights: Record<string, Highlight | Highlight[]> = {};
  const snippets: typeof highlights = {};
  const mark = (name: string, texts: string | string[], own: Sought) => {
    const each = (make: (text: string) => Highlight) => (typeof texts === 'string' ? make(texts) : texts.map(make));
    highlights[name] = each((text) => highlight(text, own, params));
    const size = snippetSizeOf(name, params);
    if (size !== undefined) snippets[name] = each((text) => snippet(text, size, own, params));
  };
  for (const [name, text] of Object.entries({ label: item.label, description: item.description })) {
    if (typeof text !== 'string') continue;
    fields[name] = text;
    mark(name, text, sought);
  }
  for (const [column, name] of retrievedOf(params, attributes).entries()) {
    const terms = item[`a${column}`] ?? [];
    fields[name] = terms.map((term) => (isNumber(term) ? Number(term.value) : term.label));
    names[name] = terms.map(({ lisql }) => lisql);
    const isSearched = attributes.searchedBy(params).names.includes(name);
    const labels = terms.map(({ label }) => label);
    mark(name, labels, isSearched || sought.found ? sought : { search: '' });
  }
  const objectID = item.lisql ?? `_:${position}`;
  return {
    ...fields,
    objectID,
    _names: names,
    _highlightResult: highlights,
    ...(params.attributesToSnippet && { _snippetResult: snippets }),
  };
}
