// Users keep queries and links. Each row must open the same part of the same query in every later release.
import { expect, test } from '@jest/globals';
import { focusOn, nodeAt } from '../../src/lisql/focus.ts';
import { named } from '../../src/lisql/tree.ts';
import { iri } from '../../src/rdf/terms.ts';
import { NS } from '../support/arbitraries.ts';
import { TABLE_1 } from '../support/genealogy.ts';
import { read, write } from '../support/names.ts';

test.each([
  [TABLE_1, 12, 'England'],
  [TABLE_1, 17, '?X'],
  ['opt trans skos:broader : (x or <urn:y>) and not spouse with ?', 6, 'spouse with ?'],
  ['spouse (year : 1600 .. 1649) of keyword "l\'eau"', 3, 'keyword "l\'eau"'],
  ['p : (>= 1732-02-11 or < -1.5e3 or match "^a\\\\.b" or true or "é"@fr or "1"^^xsd:gYear)', 4, 'match "^a\\\\.b"'],
  ['date : (during 1971 .. 1974 or during < 1850-08) and called "abbey ro"', 4, 'during < 1850-08'],
  ['called : "Ann" and during of an and an (called) with during', 6, 'called'],
  ['about : about "abbey road" and about of about', 2, 'about "abbey road"'],
  ['where : count and where (a Source) of sum and where count(track : [a Song]) > 1 and max', 7, 'max'],
])('%s at %i is %s', (lisql, focus, part) => {
  expect([write(read(lisql)), write(nodeAt(focusOn(read(lisql), focus)))]).toEqual([lisql, part]);
});

test.each(['about', 'an', 'called', 'during', 'During', 'where', 'count', 'max'])('%s alone is a name', (word) => {
  expect(read(word)).toEqual(named(iri(NS + word)));
});

test.each([
  ['schema:name', 'http://schema.org/name'],
  ['dcterms:title', 'http://purl.org/dc/terms/title'],
  ['foaf:name', 'http://xmlns.com/foaf/0.1/name'],
  ['skos:broader', 'http://www.w3.org/2004/02/skos/core#broader'],
])('the well-known name %s is <%s>', (name, value) => {
  expect(read(name)).toEqual(named(iri(value)));
});
