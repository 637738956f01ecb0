import { asset } from '../http/asset.ts';
import type { Route } from '../http/messages.ts';

/** These work on any graph. */
export const EXAMPLE_OPERATIONS = `# Run "Start", then copy a feature's lisql into "Zoom" or "Values".

query Start {
  place(lisql: "?") {
    count { value exact }
    facets(roots: true, first: 20) {
      nodes { lisql count { value } }
    }
  }
}

mutation Zoom {
  transform(lisql: "?", steps: [{ kind: AND, feature: "rdf:type : ?" }]) {
    lisql
    focus
    items(first: 10) { nodes { lisql label } }
    links { kind focus target { lisql } }
    sparql
  }
}

query Values {
  place(lisql: "?") {
    feature(lisql: "rdf:type : ?") {
      values { nodes { lisql term { label } count { value } } }
    }
  }
}
`;

/** Yoga's stock page loads GraphiQL from a CDN. This one has it inline, and is large, so it is loaded when first opened. */
export function graphiqlPage(vary: string): Route {
  const render = async () => {
    const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
    return renderGraphiQL({ title: 'lisql-gateway', defaultQuery: EXAMPLE_OPERATIONS });
  };
  return asset(render, { 'content-type': 'text/html; charset=utf-8', vary });
}
