import { expect, test } from '@jest/globals';
import { toldApart } from '../../src/explorer/text/apart.ts';

const iri = (path, label = path.split('/').at(-1)) => ({ kind: 'IRI', value: `http://example.org/${path}`, label });

test.each([
  [
    [iri('35/production'), iri('36/production'), iri('37/firing')],
    ['35/production', '36/production', 'firing'],
  ],
  [
    [iri('a/x/people'), iri('b/x/people'), iri('b/y/people')],
    ['a/x/people', 'b/x/people', 'b/y/people'],
  ],
  [
    [iri('1/low_tide', 'low tide'), iri('2/low%20tide', 'low tide')],
    ['1/low tide', '2/low tide'],
  ],
  [
    [iri('work/1', 'Untitled'), iri('work/2', 'Untitled')],
    ['Untitled', 'Untitled'],
  ],
  [
    [iri('a/x'), iri('a/x'), { kind: 'LITERAL', value: 'x', label: 'x' }],
    ['x', 'x', 'x'],
  ],
  [
    [iri('x'), iri('x/', 'x')],
    ['http://example.org/x', 'http://example.org/x/'],
  ],
])('%j are shown as %j', (terms, labels) => {
  expect(toldApart(terms).map(({ label }) => label)).toEqual(labels);
});
