import { type Operation, TERM, type Term } from './api.ts';
import type { Attributes } from './attributes.ts';
import { searchTextOf } from './filters.ts';
import { type Highlight, highlight } from './highlight.ts';
import { isChain } from './lisql.ts';
import type { SearchParams } from './types.ts';
import { isNumber } from './values.ts';

const DEFAULT_HITS_PER_PAGE = 20;
const VALUES_PER_HIT = 20;
const SORT_KEY = /^(.+?)(?::(asc|desc))?$/;

/** An item, with the values of its attributes under the aliases `a0`, `a1` and so on. */
export type HitAnswer = Term & { readonly description?: string | null } & Readonly<Record<`a${number}`, Term[] | null>>;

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
  if (isRetrieved('description', params)) columns.push('description');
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

/** `position` tells blank nodes apart, which have no name. */
export function hitOf(item: HitAnswer, position: number, params: SearchParams, attributes: Attributes): object {
  const search = searchTextOf(params);
  const fields: Record<string, unknown> = { value: item.value };
  const highlights: Record<string, Highlight | Highlight[]> = {};
  for (const [name, text] of Object.entries({ label: item.label, description: item.description })) {
    if (typeof text !== 'string') continue;
    fields[name] = text;
    highlights[name] = highlight(text, search, params);
  }
  for (const [column, name] of retrievedOf(params, attributes).entries()) {
    const terms = item[`a${column}`] ?? [];
    const searched = attributes.searchedBy(params).names.includes(name) ? search : '';
    fields[name] = terms.map((term) => (isNumber(term) ? Number(term.value) : term.label));
    highlights[name] = terms.map(({ label }) => highlight(label, searched, params));
  }
  return { ...fields, objectID: item.lisql ?? `_:${position}`, _highlightResult: highlights };
}
