// What a facet client without a gateway sends for one click. It shares no code with the product.
import assert from 'node:assert/strict';

export const PAGE = 20;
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

const labelled = (query, variable) =>
  `SELECT * { { ${query} } OPTIONAL { ${variable} ${LABELS} ?label FILTER(LANG(?label) IN ("en", "")) } }`;

/** `where` binds `?x` to the items. */
export async function facetsOf(url, where) {
  const ofKind = async ([kind, pattern]) => {
    const query = `SELECT ?key (COUNT(DISTINCT ?x) AS ?n) { { SELECT DISTINCT ?x { ${where} } } ${pattern} } GROUP BY ?key`;
    const rows = (await select(url, query)).filter(({ key }) => key?.type === 'uri');
    return rows.map(({ key, n }) => ({ kind, iri: key.value, count: Number(n.value) }));
  };
  return (await Promise.all(Object.entries(FACETS).map(ofKind))).flat();
}

export async function countOf(url, where) {
  const [total] = await select(url, `SELECT (COUNT(DISTINCT ?x) AS ?n) { ${where} }`);
  return Number(total.n.value);
}

/** The counts of the most frequent values of a property, in falling order. */
async function boxOf(url, where, property) {
  const top = `SELECT ?v (COUNT(DISTINCT ?x) AS ?n) { { SELECT DISTINCT ?x { ${where} } } ?x <${property}> ?v FILTER(!isBlank(?v)) }
    GROUP BY ?v ORDER BY DESC(?n) ?v LIMIT ${PAGE}`;
  const rows = (await select(url, labelled(top, '?v'))).filter(({ v }) => v);
  const counts = new Map(rows.map(({ v, n }) => [JSON.stringify(v), Number(n.value)]));
  return [...counts.values()].sort((a, b) => b - a);
}

const firstPage = (where) => `SELECT DISTINCT ?x { ${where} } ORDER BY ?x LIMIT ${PAGE}`;

/** A count, a labelled page, three counts by GROUP BY and two labelled value boxes: seven queries, in parallel. */
export async function baselineClick(url, { where, boxes, pageQuery = firstPage(where) }) {
  const [count, page, facets, ...values] = await Promise.all([
    countOf(url, where),
    select(url, labelled(pageQuery, '?x')),
    facetsOf(url, where),
    ...boxes.map((property) => boxOf(url, where, property)),
  ]);
  return { count, page: page.map(({ x }) => x), facets, values };
}

export function assertSame(place, baseline, what) {
  const facets = place.facets.nodes.map(({ kind, term, count }) => `${kind} ${term.value} ${count.value}`);
  const values = [place.first, place.second].map((box) => box?.values.nodes.map(({ count }) => count.value) ?? []);
  assert.deepEqual(place.count, { value: baseline.count, exact: true }, what);
  assert.deepEqual(
    facets.sort(),
    baseline.facets.map(({ kind, iri, count }) => `${kind} ${iri} ${count}`).sort(),
    what,
  );
  assert.deepEqual(values, baseline.values, what);
  assert.equal(place.items.nodes.length, Math.min(PAGE, baseline.count), what);
  // The two agree on the order of IRIs only.
  if (baseline.page.every(({ type }) => type === 'uri')) {
    const iris = (terms) => new Set(terms.map(({ value }) => value));
    assert.deepEqual(iris(place.items.nodes), iris(baseline.page), what);
  }
}
