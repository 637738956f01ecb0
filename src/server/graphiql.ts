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
