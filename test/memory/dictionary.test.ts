import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Dictionary } from '../../src/memory/index/dictionary.ts';
import { sequence } from '../../src/memory/sorting.ts';
import { TermTable } from '../../src/rdf/term-table.ts';
import { blank, iri, literal, tagged, termKey } from '../../src/rdf/terms.ts';
import { finish } from '../support/work.ts';

/** UTF-8 and UTF-16 order the last two differently. */
const texts = fc.string({ unit: fc.constantFrom('a', 'b', '\0', '@', 'é', 'ａ', '😀'), maxLength: 4 });
const terms = fc.oneof(
  texts.map((text) => iri(`http://example.org/${text}`)),
  texts.map((text) => literal(text)),
  texts.map((text) => literal(text, 'urn:type')),
  texts.map((text) => tagged(text, 'fr')),
  texts.map(blank),
);

test('terms are numbered in the order of their keys, and found again', () => {
  const property = fc.property(fc.array(terms, { maxLength: 300, size: 'max' }), (some) => {
    const table = new TermTable();
    for (const term of some) table.add(termKey(term));
    const { dictionary } = finish(Dictionary.of(table.packed, sequence(table.size)));
    expect([...sequence(table.size)].map((id) => dictionary.keyOf(id))).toEqual([...new Set(some.map(termKey))].sort());
    for (const term of some) {
      const id = dictionary.idOf(term);
      expect([dictionary.valueOf(id), dictionary.isLiteral(id)]).toEqual([term.value, term.termType === 'Literal']);
      if (term.termType === 'Literal') expect(dictionary.languageOf(id)).toBe(term.language);
    }
    expect(dictionary.idOfIri('urn:absent')).toBeUndefined();
  });
  fc.assert(property, { numRuns: 30 });
});
