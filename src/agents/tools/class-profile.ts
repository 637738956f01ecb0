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
const SAMPLED_ITEMS = 8;
/** So many of the properties that the sampled items lack get a request of their own. */
const FOLLOW_UPS = 5;
/** The share of a property's items that must have a value of a class for that to be called the class of its values. */
const NEARLY_ALL = 0.95;
const COMMONEST_VALUES = 3;
const CLASSES_OF_VALUES = 10;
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
  /** A class of which nearly every item has a value, if one is known. */
  readonly valueClass: Term | undefined;
  /** The properties of its values, as chains. */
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
  readonly classes?: { readonly nodes: readonly Feature[] };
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
    classes: facets(kinds: [CLASS], first: ${CLASSES_OF_VALUES}) @include(if: $hasIndex) { nodes { count ${COUNT} term { ${TERM_FIELDS} } } }
    facets(kinds: [PROPERTY], first: ${FACETS_OF_BLANKS}) @include(if: $hasIndex) { nodes { lisql term { ${TERM_FIELDS} } } }
  `)}
  inverses: facets(kinds: [INVERSE], first: ${INVERSES}) ${connectionOf(`lisql count ${COUNT} term { ${TERM_FIELDS} }`)}
  items(first: ${SAMPLED_ITEMS}, orderBy: $order) {
    nodes { ${TERM_FIELDS} properties { property { value } count ${COUNT} values(first: 1) ${VALUE} } }
  }
} }`;

const EXAMPLE = `query($lisql: String!, $chain: String!) { place(lisql: $lisql) {
  items(first: 1) { nodes { values(feature: $chain, first: 2) ${VALUE} } }
} }`;

const RDF_TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';

export async function profileOf(api: Api, lisql: string, hasIndex: boolean): Promise<ClassProfile> {
  const variables = { lisql, hasIndex, order: hasIndex ? 'RELEVANCE' : undefined };
  const { properties, inverses, items } = (await api.ask<{ place: Sample }>(SAMPLE, variables)).place;
  const statements = items.nodes.flatMap((item) => item.properties ?? []);
  const sampled = properties.nodes
    .filter(({ term }) => term.value !== RDF_TYPE)
    .map((facet) => propertyProfile(facet, statements));
  const unseen = hasIndex ? [] : sampled.filter(({ examples }) => examples.length === 0).slice(0, FOLLOW_UPS);
  const nodes = await Promise.all(sampled.map((one) => (unseen.includes(one) ? withExample(api, lisql, one) : one)));
  const dropped = properties.nodes.length - nodes.length;
  const totalCount = properties.totalCount && {
    ...properties.totalCount,
    value: properties.totalCount.value - dropped,
  };
  return { lisql, examples: items.nodes, properties: { ...properties, nodes, totalCount }, inverses };
}

function propertyProfile(facet: PropertyFacet, statements: readonly Stated[]): PropertyProfile {
  const stated = statements.filter(({ property }) => property.value === facet.term.value);
  const commonest = facet.values?.nodes.map(({ term }) => term) ?? [];
  const examples = [...stated.flatMap(({ values }) => values), ...commonest];
  return {
    ...facet,
    examples,
    valueClass: valueClassOf(facet, examples),
    isRepeated: stated.some(({ count }) => count.value > 1),
    further: facet.facets?.nodes.filter(({ lisql }) => !lisql.endsWith('rdf:type : ?')) ?? [],
  };
}

async function withExample(api: Api, lisql: string, property: PropertyProfile): Promise<PropertyProfile> {
  type Holders = { place: { items: { nodes: { values: Value[] | null }[] } } };
  const chain = property.lisql;
  const asked = api.ask<Holders>(EXAMPLE, { lisql: `${lisql} and ${chain}`, chain });
  const examples = (await api.orWarn('some examples', asked))?.place.items.nodes[0]?.values ?? [];
  return { ...property, examples, isRepeated: examples.length > 1 };
}

/** A class and those above it often have the same count. The types of the examples tell which is the most specific. */
function valueClassOf({ classes, count }: PropertyFacet, examples: readonly Value[]): Term | undefined {
  const most = classes?.nodes[0]?.count.value ?? 0;
  if (most < count.value * NEARLY_ALL) return undefined;
  const commonest = classes?.nodes.filter((one) => one.count.value === most).flatMap(({ term }) => term ?? []) ?? [];
  const types = examples.flatMap((example) => example.types.map(({ lisql }) => lisql));
  return commonest.find(({ lisql }) => types.includes(lisql)) ?? commonest[0];
}
