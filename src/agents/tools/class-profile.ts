import {
  type Api,
  COUNT,
  type Connection,
  type Count,
  connectionOf,
  type Feature,
  TERM_FIELDS,
  type Term,
} from '../api.ts';

const PROPERTIES = 25;
const INVERSES = 6;
const SAMPLED_ITEMS = 3;
const COMMONEST_VALUES = 3;
const FACETS_OF_BLANKS = 6;

export interface Value extends Term {
  readonly datatype: string | null;
  readonly language: string | null;
  readonly types: readonly Term[];
}

/** A property of a class, and what is known of its values. */
export interface PropertyProfile extends Feature {
  readonly examples: readonly Value[];
  /** Whether some item is known to have several values. */
  readonly isRepeated: boolean;
  /** The classes and properties of its values, as chains. */
  readonly further: readonly Pick<Feature, 'lisql' | 'term'>[];
}

export interface ClassProfile {
  readonly lisql: string;
  readonly examples: readonly Term[];
  readonly properties: Connection<PropertyProfile>;
  readonly inverses: Connection<Feature>;
}

interface PropertyFacet extends Feature {
  readonly term: Term & { readonly value: string };
  readonly values?: { readonly nodes: readonly { readonly term: Value }[] };
  readonly facets?: { readonly nodes: readonly Pick<Feature, 'lisql' | 'term'>[] };
}

interface Stated {
  readonly property: { readonly value: string };
  readonly count: Count;
  readonly values: readonly Value[];
}

interface Sample {
  readonly properties: Connection<PropertyFacet>;
  readonly inverses: Connection<Feature>;
  readonly items: { readonly nodes: readonly (Term & { readonly properties: readonly Stated[] | null })[] };
}

const VALUE = `{ ${TERM_FIELDS} datatype language types { ${TERM_FIELDS} } }`;

// Counting the values of each property would cost an endpoint hundreds of requests. There, a few items must do.
const SAMPLE = `query($lisql: String!, $hasIndex: Boolean!, $order: ItemOrder) { place(lisql: $lisql) {
  properties: facets(kinds: [PROPERTY], first: ${PROPERTIES}) ${connectionOf(`
    lisql count ${COUNT} term { ${TERM_FIELDS} value }
    values(first: ${COMMONEST_VALUES}) @include(if: $hasIndex) { nodes { term ${VALUE} } }
    facets(kinds: [PROPERTY], first: ${FACETS_OF_BLANKS}) @include(if: $hasIndex) { nodes { lisql term { ${TERM_FIELDS} } } }
  `)}
  inverses: facets(kinds: [INVERSE], first: ${INVERSES}) ${connectionOf(`lisql count ${COUNT} term { ${TERM_FIELDS} }`)}
  items(first: ${SAMPLED_ITEMS}, orderBy: $order) {
    nodes { ${TERM_FIELDS} properties { property { value } count ${COUNT} values(first: 1) ${VALUE} } }
  }
} }`;

const RDF_TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';

export async function profileOf(api: Api, lisql: string, hasIndex: boolean): Promise<ClassProfile> {
  const variables = { lisql, hasIndex, order: hasIndex ? 'RELEVANCE' : undefined };
  const { properties, inverses, items } = (await api.ask<{ place: Sample }>(SAMPLE, variables)).place;
  const statements = items.nodes.flatMap((item) => item.properties ?? []);
  const nodes = properties.nodes
    .filter(({ term }) => term.value !== RDF_TYPE)
    .map((facet) => {
      const stated = statements.filter(({ property }) => property.value === facet.term.value);
      const commonest = facet.values?.nodes.map(({ term }) => term) ?? [];
      return {
        ...facet,
        examples: [...stated.flatMap(({ values }) => values), ...commonest],
        isRepeated: stated.some(({ count }) => count.value > 1),
        further: facet.facets?.nodes.filter(({ lisql }) => !lisql.endsWith('rdf:type : ?')) ?? [],
      };
    });
  const dropped = properties.nodes.length - nodes.length;
  const totalCount = properties.totalCount && {
    ...properties.totalCount,
    value: properties.totalCount.value - dropped,
  };
  return { lisql, examples: items.nodes, properties: { ...properties, nodes, totalCount }, inverses };
}

/** `integer`, `string@lang`, `a Person` or `unnamed`. */
export function kindOf({ kind, datatype, language, types: [type] }: Value, nameOf: (type: Term) => string): string {
  if (kind === 'LITERAL') return language ? 'string@lang' : (datatype ?? '').replace(/.*[#/]/, '');
  if (type) return `a ${nameOf(type)}`;
  return kind === 'BLANK' ? 'unnamed' : 'IRI';
}
