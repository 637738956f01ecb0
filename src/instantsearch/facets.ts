import { COUNT, type Count, type Operation, TERM, type Term, VALUE_LIST, type ValueList } from './api.ts';
import type { Attributes } from './attributes.ts';
import { chosenPath, hasValue } from './filters.ts';
import { endsInClosure, isChain } from './lisql.ts';
import type { FacetStats, SearchParams } from './types.ts';
import { isNumber, isTime, LEVEL_SEPARATOR, type Values } from './values.ts';

const DEFAULT_VALUES_PER_FACET = 100;

export interface Facet {
  /** By name, most frequent first. */
  readonly counts: readonly (readonly [string, number])[];
  readonly isExact: boolean;
  readonly stats?: FacetStats | undefined;
}

/** The field of a place that answers for one attribute, and how to read it. */
export interface FacetQuestion {
  field(operation: Operation): string;
  /** The answer is null where no hit has the feature. */
  read(answer: unknown, total: Count): Facet | Promise<Facet>;
}

interface Statistics {
  readonly min: Term | null;
  readonly max: Term | null;
  readonly mean: number | null;
  readonly sum: number | null;
  readonly exact: boolean;
}

/** The facets that a request asks for. `*` stands for every attribute, and for the open levels of each that can be a menu. */
export function facetNamesOf(params: SearchParams, attributes: Attributes): string[] {
  const withLevels = (name: string) => {
    if (attributes.levelOf(name) || !endsInClosure(attributes.lisqlOf(name))) return name;
    const levels = chosenPath(name, params, attributes).length + 1;
    return [name, ...Array.from({ length: levels }, (_, depth) => `${name}.lvl${depth}`)];
  };
  const asked = [params.facets ?? []].flat();
  return [...new Set(asked.flatMap((name) => (name === '*' ? attributes.names.flatMap(withLevels) : name)))];
}

/** Undefined for a level of a menu whose parent is not chosen, and so has nothing to list. */
export async function facetQuestion(
  attribute: string,
  params: SearchParams,
  attributes: Attributes,
): Promise<FacetQuestion | undefined> {
  const lisql = attributes.lisqlOf(attribute);
  if (!isChain(lisql)) return conditionQuestion(lisql);
  const values = await attributes.valuesOf(attribute);
  const size = params.maxValuesPerFacet ?? DEFAULT_VALUES_PER_FACET;
  const level = attributes.levelOf(attribute);
  if (!level) return boxQuestion(lisql, values, size);

  const path = chosenPath(level.menu, params, attributes).slice(0, level.depth);
  if (path.length < level.depth) return undefined;
  const parent = path.at(-1);
  const isBelowParent = level.isClosure && parent !== undefined;
  const feature = isBelowParent ? await hasValue(attribute, parent, attributes) : lisql;
  const list = isBelowParent ? 'narrower(' : 'values(roots: true, ';
  const prefix = path.map((name) => name + LEVEL_SEPARATOR).join('');
  return {
    field: (operation) =>
      `feature(lisql: ${operation.variable(feature)}) { list: ${list}first: ${operation.variable(size)}) ${VALUE_LIST} }`,
    read: (answer: { list: ValueList } | null) => readValues(answer?.list, values, prefix),
  };
}

function conditionQuestion(lisql: string): FacetQuestion {
  return {
    field: (operation) => `feature(lisql: ${operation.variable(lisql)}) { ${COUNT} }`,
    read(answer: { count: Count } | null, total) {
      const { value = 0, exact = true } = answer?.count ?? {};
      const counts = Object.entries({ true: value, false: total.value - value }).filter(([, count]) => count > 0);
      return { counts, isExact: exact && total.exact };
    },
  };
}

function boxQuestion(chain: string, values: Values, size: number): FacetQuestion {
  return {
    field(operation) {
      const of = operation.variable(chain);
      const statistics = values.scale ? `statistics(of: ${of}) { min ${TERM} max ${TERM} mean sum exact }` : '';
      return `box(chain: ${of}) { values(first: ${operation.variable(size)}) ${VALUE_LIST} ${statistics} }`;
    },
    async read({ values: list, statistics }: { values: ValueList; statistics?: Statistics }) {
      const { counts, isExact } = await readValues(list, values);
      return { counts, isExact: isExact && statistics?.exact !== false, stats: statistics && statsOf(statistics) };
    },
  };
}

export async function readValues(list: ValueList | undefined, values: Values, prefix = ''): Promise<Facet> {
  const { nodes = [], complete = true } = list ?? {};
  const names = await values.namesOf(nodes.map(({ term }) => term));
  return {
    counts: nodes.map(({ count }, position) => [prefix + names[position], count.value]),
    isExact: complete && nodes.every(({ count }) => count.exact),
  };
}

/** A time counts as its year. */
function positionOf(term: Term | null): number {
  if (term && isNumber(term)) return Number(term.value);
  return term && isTime(term) ? Number.parseInt(term.value, 10) : Number.NaN;
}

/** Times have no sum and no mean, which are then NaN. */
function statsOf({ mean, sum, ...ends }: Statistics): FacetStats | undefined {
  const min = positionOf(ends.min);
  const max = positionOf(ends.max);
  return Number.isFinite(min + max) ? { min, max, avg: mean ?? Number.NaN, sum: sum ?? Number.NaN } : undefined;
}
