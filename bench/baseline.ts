// What a facet client without a gateway sends for one click. It shares no code with the product.
import assert from 'node:assert/strict';

const LABELS = '<http://www.w3.org/2000/01/rdf-schema#label>|<http://www.w3.org/2004/02/skos/core#prefLabel>';
const FACETS = { CLASS: '?x a ?key', PROPERTY: '?x ?key ?other', INVERSE: '?other ?key ?x' };

export async function select(url, query) {
  const response = await fetch(url, {
    method: 'POST',
    headers: { accept: 'application/sparql-results+json' },
    body: new URLSearchParams({ query }),
  });
  if (!response.ok) throw new Error(`${await response.text()}: ${query}`);
  return (await response.json()).results.bindings;
}

/** A count, a labelled page and three GROUP BY counts, in parallel. `where` binds `?x` to the items. */
export async function baselineClick(url, where) {
  const items = `SELECT DISTINCT ?x { ${where} }`;
  const [[total], page, ...groups] = await Promise.all(
    [
      `SELECT (COUNT(DISTINCT ?x) AS ?n) { ${where} }`,
      `SELECT ?x ?label { { ${items} ORDER BY ?x LIMIT 20 } OPTIONAL { ?x ${LABELS} ?label FILTER(LANG(?label) IN ("en", "")) } }`,
      ...Object.values(FACETS).map(
        (pattern) => `SELECT ?key (COUNT(DISTINCT ?x) AS ?n) { { ${items} } ${pattern} } GROUP BY ?key`,
      ),
    ].map((query) => select(url, query)),
  );
  const facets = Object.keys(FACETS).flatMap((kind, i) =>
    groups[i]
      .filter(({ key }) => key?.type === 'uri')
      .map(({ key, n }) => ({ kind, iri: key.value, count: Number(n.value) })),
  );
  return { count: Number(total.n.value), page: page.map(({ x }) => x), facets };
}

export function assertSame(place, baseline, what) {
  const counts = place.facets.nodes.map(({ kind, term, count }) => `${kind} ${term.value} ${count.value}`);
  assert.deepEqual(
    [place.count, counts.sort()],
    [{ value: baseline.count, exact: true }, baseline.facets.map((facet) => Object.values(facet).join(' ')).sort()],
    what,
  );
  assert.equal(place.items.nodes.length, Math.min(20, baseline.count), what);
  // The two agree on the order of IRIs only.
  if (baseline.page.every(({ type }) => type === 'uri')) {
    assert.deepEqual(
      new Set(place.items.nodes.map(({ value }) => value)),
      new Set(baseline.page.map(({ value }) => value)),
      what,
    );
  }
}
