// The guard must hold for queries that the gateway does not write today.
import { Store } from 'oxigraph';
import { SPELLINGS } from '../../src/rdf/hidden.ts';
import { withoutHidden } from '../../src/sparql/hiding/guard.ts';
import { NS } from '../support/arbitraries.ts';
import { PREFIXES } from '../support/files.ts';

const VISIBLE =
  ':ann :knows :bob ; :age 30 . :s1 rdf:subject :ann ; rdf:predicate :age ; rdf:object 29 . :s2 :source :bob .';
const SECRET = ':ann :pay 4711 . :cy :pay :ann . :s2 rdf:subject :ann ; rdf:predicate :pay ; rdf:object 4712 .';
const HIDDEN = { properties: new Set([`${NS}pay`]), spellings: SPELLINGS };
const PROLOGUE = `PREFIX : <${NS}> PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> `;

function rowsOf(turtle, sparql) {
  const store = new Store();
  store.load(PREFIXES + turtle, { format: 'ttl' });
  return store
    .query(sparql)
    .map((row) =>
      [...row]
        .map(([name, term]) => `${name}=${term}`)
        .sort()
        .join(),
    )
    .sort();
}

test.each([
  '?s ?p ?o { ?s ?p ?o }',
  '?o { VALUES ?p { :pay :age } :ann ?p ?o }',
  '(COUNT(*) AS ?n) { { ?s ?p ?o } UNION { ?o ?p ?s } }',
  '?s ?o { ?s :knows ?x OPTIONAL { ?s :pay ?o } }',
  '?s { ?s :knows ?x MINUS { ?s ?p 4711 } }',
  '?s (EXISTS { ?s ?p 4711 } AS ?paid) { ?s :knows ?x }',
  '?s { ?s ?p ?x } GROUP BY ?s HAVING (NOT EXISTS { ?s :pay ?o })',
  '?o { { SELECT ?o { ?s :age|^:pay|:pay ?o } } }',
  '?s ?o { ?s :pay/:knows ?o }',
  '?s ?o { ?s :knows* ?o }',
  '?s ?o { ?s :knows?/:age? ?o }',
  '?o { VALUES ?s { :cy :ann } ?s :knows? ?o }',
  '?s ?o { ?s rdf:object|^rdf:subject ?o }',
  '?p ?o { :s2 ?p ?o }',
])('SELECT %s finds what it would without the hidden triples', (select) => {
  const sparql = `${PROLOGUE} SELECT ${select}`;
  expect(rowsOf(VISIBLE + SECRET, sparql)).not.toEqual(rowsOf(VISIBLE, sparql));
  expect(rowsOf(VISIBLE + SECRET, withoutHidden(sparql, HIDDEN))).toEqual(rowsOf(VISIBLE, sparql));
});

test.each(['?s !:age ?o', '?s rdf:object+ ?o', 'SERVICE :other { ?s ?p ?o }'])('%s is refused', (pattern) => {
  expect(() => withoutHidden(`${PROLOGUE} SELECT ?o { ${pattern} }`, HIDDEN)).toThrow(/cannot follow/);
});

test('terms keep their spelling', () => {
  const XSD = 'http://www.w3.org/2001/XMLSchema#';
  const terms = [
    `"a"^^<${XSD}string>`,
    '"a"',
    `"+01"^^<${XSD}integer>`,
    `"1.50"^^<${XSD}decimal>`,
    '"\\\\u0041 \\" } #\\n"@en-gb',
  ];
  const guarded = withoutHidden(`SELECT ?o { VALUES ?o { ${terms.join(' ')} } }`, HIDDEN);
  expect(
    guarded
      .split('\n')
      .slice(2, -2)
      .map((line) => line.trim()),
  ).toEqual(terms);
});
