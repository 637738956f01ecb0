import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Store } from 'oxigraph';
import sparqljs from 'sparqljs';
import { namesOf } from '../../src/config/names.ts';
import { resolveSettings } from '../../src/config/resolve.ts';
import { compile } from '../../src/index.ts';
import { parse } from '../../src/lisql/parser.ts';
import { classAt } from '../../src/lisql/restate.ts';
import { named, property, restriction } from '../../src/lisql/tree.ts';
import { iri, literal, termKey } from '../../src/rdf/terms.ts';
import { rdf, rdfs } from '../../src/rdf/vocabulary.ts';
import { toText } from '../../src/sparql/ast/text.ts';
import { DIALECTS } from '../../src/sparql/dialects/dialect.ts';
import { itemsQuery } from '../../src/sparql/queries/item-queries.ts';
import { tallyQuery } from '../../src/sparql/queries/tally-queries.ts';
import { EFFORT, focusedOn, graphs, NS, queriesOn, SEED } from '../support/arbitraries.ts';
import { asStoredByOxigraph } from '../support/engines/stored.ts';
import { toNTriples } from '../support/files.ts';
import { Reference } from '../support/reference.ts';

const FLAT = {
  dialect: DIALECTS.standard,
  vocabulary: { type: rdf.type, subClassOf: rdfs.subClassOf, subPropertyOf: rdfs.subPropertyOf, labels: [rdfs.label] },
  textIndex: 'none',
  subclasses: () => undefined,
  subproperties: (name) => [name],
};
const NAMES = namesOf(resolveSettings({ values: { namespace: NS }, nameOf: String }));
const sparqlOf = (lisql) => compile(lisql, { namespace: NS });
const anonymous = (keys) => keys.map((key) => (key[0] === '3' ? 'blank' : key)).sort();

test.each([
  ['standard', false],
  ['standard', true],
  ['joins', false],
  ['joins', true],
])('the %s SPARQL finds the items of the reference (rewrites left out: %s)', (name, unoptimized) => {
  for (const triples of fc.sample(graphs, { seed: SEED, numRuns: 5 * EFFORT }).map(asStoredByOxigraph)) {
    const [store, reference] = [new Store(), new Reference(triples)];
    store.load(toNTriples(triples), { format: 'nt' });
    const subproperties = (name) =>
      name === rdf.type ? [name] : [...reference.below(name, 'subPropertyOf')].map((key) => key.slice(1));
    const agrees = (focused) => {
      const rows = store.query(
        toText(
          itemsQuery({ items: classAt(focused) }, { ...FLAT, dialect: DIALECTS[name], subproperties, unoptimized }),
        ),
      );
      expect(anonymous(rows.map((row) => termKey(row.get('item'))))).toEqual(
        anonymous(reference.items(focused.query, focused.path)),
      );
    };
    fc.assert(fc.property(focusedOn(queriesOn(triples)), agrees), { seed: SEED, numRuns: 150 });
  }
});

describe('the shape of a query', () => {
  const SCAN = /\?item \?\w+ \?/;

  test('starts from a constant, wherever that stands', () => {
    expect(
      sparqlOf('father : ? and birth : place : Paris')
        .split('\n')
        .find((line) => line.includes(NS)),
    ).toContain('Paris');
  });

  test('scans all nodes only where nothing else binds the focus', () => {
    expect(sparqlOf('not a man')).toMatch(SCAN);
    for (const lisql of ['not a man and father : ?', 'a man or a woman', '> 5 and year of ?'])
      expect(sparqlOf(lisql)).not.toMatch(SCAN);
  });

  const times = (n, conjunct) => Array.from({ length: n }, (_, i) => conjunct(i)).join(' and ');
  const sizeOf = (sparql) => sparql.replace(/\s+/g, ' ').length;
  const joinsOf = (lisql) => toText(itemsQuery({ items: parse(lisql, NAMES) }, { ...FLAT, dialect: DIALECTS.joins }));
  const GROWING = [
    ['boxes of alternatives', (n) => times(n, (i) => `(p${i} : x or q${i} : y)`)],
    ['nested alternatives', (n) => `${'p : (x or not '.repeat(n)}?${')'.repeat(n)}`],
    ['alternatives under a bound variable', (n) => `p : ?X and ${times(n, (i) => `(p${i} : ?X or a c${i})`)}`],
  ];

  test.each(GROWING)('grows in proportion with %s', (_, lisqlOf) => {
    expect(sizeOf(sparqlOf(lisqlOf(20)))).toBeLessThan(2.5 * sizeOf(sparqlOf(lisqlOf(10))));
  });

  test.each([
    ...GROWING,
    ['alternatives that each bind a variable', (n) => times(n, (i) => `(p${i} : ?X or q${i} : ?X)`)],
    ['alternatives that may bind a variable', (n) => `not q : ?X and ${times(n, (i) => `(p${i} : ?X or r${i} : y)`)}`],
    ['alternatives with negations', (n) => `p : ?X and ${times(n, (i) => `(p${i} : not ?X or not q${i} : ?X)`)}`],
    ['negations that test a variable', (n) => `p : ?X and ${times(n, (i) => `not p${i} : not ?X`)}`],
    ['optional steps', (n) => `${'opt p : '.repeat(n)}x`],
  ])('without EXISTS, grows no faster than a power with %s', (_, lisqlOf) => {
    const [small, large] = [6, 12].map((n) => joinsOf(lisqlOf(n)));
    expect(large).not.toMatch(/EXISTS|SAMETERM/i);
    // Doubling with each alternative would make it 64 times as large.
    expect(sizeOf(large)).toBeLessThan(10 * sizeOf(small));
  });

  test('without EXISTS, a closure that follows a subquery is done before the steps after it', () => {
    const sparql = joinsOf('p : ? and trans q : r : r : r : r : x').replace(/\s+/g, ' ');
    expect(sparql).toMatch(/#q>\+\) \?\w+\. \} LIMIT \d+ \}.* \?item <[^>]*#p>/);
  });

  test('without EXISTS, the properties of the items are not found by reading the whole graph', () => {
    const selection = { items: parse('p of q of r of a c', NAMES) };
    const query = tallyQuery({ selection, by: 'PROPERTY' }, { ...FLAT, dialect: DIALECTS.joins });
    expect(toText(query)).toMatch(/\?item \?key \?\w+\.[\s}]+GROUP BY/);
  });

  test('is not changed by any text in a term', () => {
    const hostile = fc
      .array(fc.constantFrom(...'"\'\\<>{}#. \n\r\u2028', '\\u0022', '} UNION { ?item ?p ?o }', '> . ?a ?b <'), {
        minLength: 1,
      })
      .map((parts) => parts.join(''));
    const store = new Store();
    store.load('<urn:s> <urn:p> <urn:o>, "o" .', { format: 'ttl' });
    const findsNothing = (text) => {
      const values = [literal(text), literal('o', `urn:t${text}`), iri(`urn:o${text}`)].map(named);
      const queries = [
        ...values.map((value) => restriction(property('urn:p'), value)),
        restriction(property(`urn:p${text}`)),
        { kind: 'keyword', words: `z${text}` },
      ];
      for (const items of queries) {
        const sparql = toText(itemsQuery({ items }, FLAT));
        expect(new sparqljs.Parser().parse(sparql).variables).toHaveLength(1);
        expect(store.query(sparql)).toEqual([]);
      }
    };
    fc.assert(fc.property(hostile, findsNothing), { seed: SEED, numRuns: 200 });
  });
});
