import { expect, test } from '@jest/globals';
import { iri, literal } from '../../src/rdf/terms.ts';
import { magnitudeOf, valueOrder } from '../../src/rdf/value-order.ts';
import { XSD } from '../../src/rdf/vocabulary.ts';

const typed = (datatype, ...texts) => texts.map((text) => literal(text, XSD + datatype));

const GROUPS = [
  [
    ...typed('double', '-INF', '-1e1'),
    ...typed('decimal', '.1', '0.10000000000000000001', '9.5'),
    ...typed('integer', '10', '99999999999999999999', '100000000000000000000', '100000000000000000001'),
  ],
  [
    ...typed('gYear', '-13000000000', '-0044', '0079'),
    ...typed('dateTime', '2020-01-01T01:00:00+05:00', '2019-12-31T22:00:00Z'),
    ...typed('gYear', '2020'),
    ...typed('dateTimeStamp', '2019-12-31T23:00:00-02:00'),
    ...typed('gYearMonth', '2020-02'),
    ...typed('date', '2020-02-02'),
  ],
  typed('duration', '-P1D', 'PT9M', 'PT10M', 'PT2H', 'P40D', 'P2M', 'P1Y'),
  [...typed('integer', '0x10'), ...typed('string', 'Äpfel', 'Track 2', 'Track 10', 'zebra')],
  [iri('urn:a'), iri('urn:B')],
];

function sorted(terms, descending) {
  const values = terms.map((term) => ({ term, label: term.value, ...magnitudeOf(term) }));
  return values.sort(valueOrder(['en'], descending).compareTerms).map(({ term }) => term);
}

test('numbers, times, durations, other literals and resources follow each other', () => {
  expect(sorted(GROUPS.flat().toReversed(), false)).toEqual(GROUPS.flat());
});

test('a descending order turns each group round', () => {
  expect(sorted(GROUPS.flat(), true)).toEqual(GROUPS.flatMap((group) => group.toReversed()));
});
