import { expect, test } from '@jest/globals';
import { Prefixes } from '../../src/rdf/prefixes.ts';
import { read, write } from '../support/names.ts';

test('a usual prefix that nothing declares is read, and not written', () => {
  expect(write(read('a bf:Work and dct:license : ?'))).toBe(
    'a <http://id.loc.gov/ontologies/bibframe/Work> and dcterms:license : ?',
  );
});

test('a declared prefix wins over a usual one', () => {
  expect(new Prefixes({ bf: 'http://example.org/' }).namespaceOf('bf')).toBe('http://example.org/');
});
