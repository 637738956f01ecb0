import type { Attributes } from './attributes.ts';
import { about, allOf, along, anyOf, called, isChain, MAX_WORDS, NOTHING, wordsOf } from './lisql.ts';
import type { Filters, SearchParams } from './types.ts';
import { LEVEL_SEPARATOR } from './values.ts';

/** To pass over one of these would show hits that the page means to hide. */
const UNSUPPORTED = ['filters', 'tagFilters', 'aroundLatLng', 'insideBoundingBox', 'insidePolygon'];
/** As Algolia does, the rest of a longer query is not read. */
const MAX_QUERY_LENGTH = 512;
const COMPARISON = /^(.+?)\s*(<=|>=|!=|<|>|=)\s*([^<>=]+)$/;
const YEAR_DIGITS = 4;

interface FacetFilter {
  readonly attribute: string;
  readonly value: string;
  readonly isNegated: boolean;
}

const groupsOf = (filters: Filters = []): string[][] => [filters].flat().map((entry) => [entry].flat());

export const searchTextOf = ({ query = '' }: SearchParams): string => query.slice(0, MAX_QUERY_LENGTH).trim();

/** The LISQL class of a request's hits. */
export async function queryOf(params: SearchParams, attributes: Attributes): Promise<string> {
  const unsupported = UNSUPPORTED.find((name) => String(Reflect.get(params, name) ?? '') !== '');
  if (unsupported)
    throw new Error(`The parameter "${unsupported}" is not supported. Use facetFilters, numericFilters or "lisql".`);
  const facetConditions = groupsOf(params.facetFilters)
    .filter((group) => group.length > 0)
    .map(async (group) => anyOf(await Promise.all(group.map((filter) => facetCondition(filter, attributes)))));
  const [facets, numbers] = await Promise.all([Promise.all(facetConditions), numericConditions(params, attributes)]);
  return allOf([attributes.options.lisql ?? '?', ...textConditions(params, attributes), ...facets, ...numbers]);
}

/** The words that a forgiving search is given. */
export const firstWordsOf = (text: string): string => wordsOf(text).slice(0, MAX_WORDS).join(' ');

function textConditions(params: SearchParams, attributes: Attributes): string[] {
  const text = searchTextOf(params);
  if (text === '') return [];
  if (!attributes.isForgiving(params)) return exactConditions(params, attributes);
  const forgiven = about(firstWordsOf(text));
  // A searchable attribute may lie further from the item than `about` looks.
  return [
    attributes.options.searchable?.length ? anyOf([forgiven, allOf(exactConditions(params, attributes))]) : forgiven,
  ];
}

function exactConditions(params: SearchParams, attributes: Attributes): string[] {
  const words = wordsOf(searchTextOf(params));
  const { isItem, names } = attributes.searchedBy(params);
  const chains = names.map((name) => attributes.chainOf(name));
  if (chains.length === 0 && words.length <= MAX_WORDS) return [called(words.join(' '))];
  // Each word may be found in another attribute.
  return words
    .map(called)
    .map((test) => anyOf([...(isItem ? [test] : []), ...chains.map((chain) => along(chain, test))]));
}

/** `attribute:value`, `attribute:-value` for its absence, and `attribute:\-value` for a value that starts with a minus. */
function parseFacetFilter(filter: string, attributes: Attributes): FacetFilter {
  // An attribute's name may have a colon too.
  const colons = [...filter.matchAll(/:/g)].map(({ index }) => index);
  const colon = colons.find((at) => attributes.has(filter.slice(0, at))) ?? colons[0] ?? filter.length;
  const written = filter.slice(colon + 1);
  const isNegated = written.startsWith('-');
  const value = (isNegated ? written.slice(1) : written).replace(/^\\-/, '-');
  return { attribute: filter.slice(0, colon), value, isNegated };
}

async function facetCondition(filter: string, attributes: Attributes): Promise<string> {
  const { attribute, value, isNegated } = parseFacetFilter(filter, attributes);
  const level = attributes.levelOf(attribute);
  const conditions = level
    ? value.split(LEVEL_SEPARATOR).map((name, depth) => hasValue(`${level.menu}.lvl${depth}`, name, attributes))
    : [hasValue(attribute, value, attributes)];
  const condition = allOf(await Promise.all(conditions));
  return isNegated ? `not (${condition})` : condition;
}

/** The class of the items whose attribute has the value of this name. */
export async function hasValue(attribute: string, name: string, attributes: Attributes): Promise<string> {
  const lisql = attributes.lisqlOf(attribute);
  if (isChain(lisql)) return along(lisql, anyOf(await (await attributes.valuesOf(attribute)).termsNamed(name)));
  if (name === 'true') return lisql;
  return name === 'false' ? `not (${lisql})` : NOTHING;
}

/** The names on the way to what is chosen in a hierarchical menu. */
export function chosenPath(menu: string, params: SearchParams, attributes: Attributes): string[] {
  const chosen = groupsOf(params.facetFilters)
    .flat()
    .map((filter) => parseFacetFilter(filter, attributes))
    .find(({ attribute, isNegated }) => !isNegated && attributes.levelOf(attribute)?.menu === menu);
  return chosen?.value.split(LEVEL_SEPARATOR) ?? [];
}

async function numericConditions(params: SearchParams, attributes: Attributes): Promise<string[]> {
  const groups = await Promise.all(
    groupsOf(params.numericFilters).map((group) =>
      Promise.all(group.map((filter) => comparisonOf(filter, attributes))),
    ),
  );
  // The two ends of a range come as two filters, and must hold of one value.
  const testsByChain = new Map<string, string[]>();
  for (const { chain, test } of groups.filter((group) => group.length === 1).flat())
    testsByChain.set(chain, [...(testsByChain.get(chain) ?? []), test]);
  const alternatives = groups.filter((group) => group.length > 1);
  return [
    ...[...testsByChain].map(([chain, tests]) => along(chain, allOf(tests))),
    ...alternatives.map((group) => anyOf(group.map(({ chain, test }) => along(chain, test)))),
  ];
}

async function comparisonOf(filter: string, attributes: Attributes): Promise<{ chain: string; test: string }> {
  const [, attribute, operator, written] = COMPARISON.exec(filter) ?? [];
  const bound = Number(written);
  if (!attribute || !operator || !Number.isFinite(bound))
    throw new Error(`Expected a numeric filter such as "year>=1900", but got "${filter}".`);
  const { scale } = await attributes.valuesOf(attribute);
  const testOf = (one: string) => (scale === 'years' ? yearTest(one, bound) : `${one} ${bound}`);
  return {
    chain: attributes.chainOf(attribute),
    test: anyOf((operator === '!=' ? ['<', '>'] : [operator]).map(testOf)),
  };
}

function yearTest(operator: string, bound: number): string {
  if (operator === '=' && !Number.isInteger(bound)) return NOTHING;
  const year = operator === '>=' || operator === '<' ? Math.ceil(bound) : Math.floor(bound);
  const digits = String(Math.abs(year)).padStart(YEAR_DIGITS, '0');
  return `during ${operator === '=' ? '' : operator} ${year < 0 ? '-' : ''}${digits}`;
}
