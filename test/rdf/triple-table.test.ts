import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { nTriplesOf } from '../../src/rdf/n-triples.ts';
import { TermTable } from '../../src/rdf/term-table.ts';
import { blank, iri, literal, tagged } from '../../src/rdf/terms.ts';
import { TripleTable } from '../../src/rdf/triple-table.ts';
import { xsd } from '../../src/rdf/vocabulary.ts';

test('keys are numbered in the order of their first coming, and come back whole', () => {
  const keyLists = fc.array(fc.string({ unit: 'binary', maxLength: 3 }), { maxLength: 5000, size: 'max' });
  const property = fc.property(keyLists, (keys) => {
    const table = new TermTable();
    const ids = keys.map((key) => table.add(key));
    const distinct = [...new Set(keys)];
    expect(distinct.map((key) => table.find(key))).toEqual(distinct.map((_, id) => id));
    expect(ids.map((id) => table.keyOf(id))).toEqual(keys);
    expect(table.find('longer than any')).toBeUndefined();
  });
  fc.assert(property, { numRuns: 10 });
});

test('triples are written as N-Triples, without those that were taken back', () => {
  const triples = new TripleTable();
  triples.add(iri('urn:a b'), 'urn:p', tagged('"é"\n', 'fr'));
  triples.add(blank('nodeID://1'), 'urn:p', literal('01', xsd.integer));
  triples.add(iri('urn:gone'), 'urn:p', literal('gone'));
  triples.truncate(2);
  expect([...nTriplesOf(triples)].join('')).toBe(
    `<urn:a\\u0020b> <urn:p> "\\"é\\"\\n"@fr .\n_:b3 <urn:p> "01"^^<${xsd.integer}> .\n`,
  );
});
