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

const EXAMINED_CLASSES = 300;
const MOST_LINKED_ITEMS = 30;
const MOST_CENTRAL_CLASSES = 4;

/** Written in full, as the data may have its own meaning for the prefix `rdf:`. */
const TYPE_CHAIN = '<http://www.w3.org/1999/02/22-rdf-syntax-ns#type> : ?';
/** RDF, RDFS, OWL and SHACL. Their classes describe the schema, and not what the data is about. */
const SCHEMA_NAMESPACE =
  /^http:\/\/www\.w3\.org\/(?:1999\/02\/22-rdf-syntax-ns|2000\/01\/rdf-schema|2002\/07\/owl|ns\/shacl)#/;

export interface Class extends Feature {
  readonly term: Term & { readonly value: string };
}

interface Contents {
  readonly dataset: { readonly title: string; readonly home: string };
  readonly place: {
    readonly facets: Connection<Class>;
    readonly count: Count;
    readonly typed: { readonly values: { readonly nodes: readonly { readonly term: { readonly value: string } }[] } };
  };
  readonly central: {
    readonly items?: { readonly nodes: readonly { readonly types: readonly { value: string }[] }[] };
  };
}

const CONTENTS = `query($typeChain: String!, $hasIndex: Boolean!) {
  dataset { title home }
  place {
    count ${COUNT}
    facets(kinds: [CLASS], first: ${EXAMINED_CLASSES}) ${connectionOf(`lisql count ${COUNT} term { ${TERM_FIELDS} value }`)}
    typed: box(chain: $typeChain) { values(first: ${EXAMINED_CLASSES}) { nodes { term { value } } } }
  }
  central: place(lisql: $typeChain) {
    items(first: ${MOST_LINKED_ITEMS}, orderBy: RELEVANCE) @include(if: $hasIndex) { nodes { types { value } } }
  }
}`;

/**
 * The graph's classes, of which at most `most` are the main ones. Counts alone mislead: a graph about 50 countries may
 * hold 5,000 census figures, so the classes of the most linked items come first. A class that nothing is stated to
 * belong to only repeats the properties of those below it.
 */
export async function contentsOf(api: Api, hasIndex: boolean, most: number) {
  const { dataset, place, central } = await api.ask<Contents>(CONTENTS, { typeChain: TYPE_CHAIN, hasIndex });
  const classes = place.facets;
  const ofData = classes.nodes.filter(({ term }) => !SCHEMA_NAMESPACE.test(term.value));
  const stated = new Set(place.typed.values.nodes.map(({ term }) => term.value));
  const concrete = ofData.filter(({ term }) => stated.has(term.value));
  const candidates = [concrete, ofData, classes.nodes].find((list) => list.length > 0) ?? [];
  const centralTypes = central.items?.nodes.flatMap(({ types }) => types) ?? [];
  const centralClasses = new Set(
    centralTypes.flatMap(({ value }) => candidates.filter(({ term }) => term.value === value)),
  );
  const main = [...new Set([...[...centralClasses].slice(0, MOST_CENTRAL_CLASSES), ...candidates])].slice(0, most);
  return { ...dataset, nodes: place.count, classes, main };
}
