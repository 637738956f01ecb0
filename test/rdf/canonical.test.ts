import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Store } from 'oxigraph';
import { canonicalTerm } from '../../src/rdf/canonical.ts';
import { literal, tagged, termKey } from '../../src/rdf/terms.ts';
import { XSD } from '../../src/rdf/vocabulary.ts';

function asStored(term) {
  const store = new Store();
  const suffix = term.language ? `@${term.language}` : `^^<${term.datatype.value}>`;
  store.load(`<urn:s> <urn:p> "${term.value}"${suffix} .`, { format: 'nt', lenient: true });
  return store.match()[0].object;
}

const expectAsStored = (term) => expect(termKey(canonicalTerm(term))).toBe(termKey(asStored(term)));

const SPELLINGS = {
  int: '01 +5 -0 99999999999 5.0 x',
  integer: '0099999999999999999999 -9223372036854775808 09223372036854775808',
  decimal: '1.50 100 1.0 +.5 -.50 5. -0.0 0.12345678901234567890 0.1234567890123456780 170141183460469231732.0 1e2 .',
  double: '1.0E2 1e21 1.5e-7 -0 inf +INF -Infinity nan 1e400 .5 5. 1.2345678901234567890 e',
  float: '0.1 48.8583701 1e10 16777217 1e39 3.4e38 1e-45 -0.0',
  boolean: '1 0 true TRUE',
  dateTime: `2020-01-01T12:00:00.500+00:00 2020-02-28T24:00:00-00:00 2020-12-31T24:00:00+01:00 2020-01-01T12:00:10.000
    2020-02-30T12:00:00.0 -0044-03-15T00:00:00.10Z 2020-01-01T12:00:00.0+15:00 02020-01-01T12:00:00.0`,
  dateTimeStamp: '2020-01-01T12:00:00+00:00 2020',
  date: '2020-01-01+00:00 2020-01-01-05:00 2020-02-30+00:00',
  time: '24:00:00 09:30:00.50+00:00',
  gYear: '2020+00:00 0079 79 -0000 -0044',
  gYearMonth: '2020-01+00:00',
  gMonthDay: '--02-29+00:00',
  gMonth: '--02+00:00',
  gDay: '---31+00:00',
  duration: 'PT90M P14M P0Y PT36H -P1Y0M PT1.50S PT0.50S P1Y2M3DT0H -P0D P PT P1DT',
  dayTimeDuration: 'PT90M P0D P14M',
  yearMonthDuration: 'P14M P0Y P01D',
};

test.each(Object.entries(SPELLINGS))('xsd:%s is spelled as the embedded store spells it', (name, texts) => {
  for (const text of texts.split(/\s+/)) expectAsStored(literal(text, XSD + name));
});

test('so are language tags, and any floating-point number', () => {
  expectAsStored(tagged('colour', 'EN-gb'));
  const numeral = fc.stringMatching(/^-?\d{1,4}\.\d{0,6}E-?[12]?\d$/);
  const datatype = fc.constantFrom(`${XSD}double`, `${XSD}float`);
  fc.assert(
    fc.property(numeral, datatype, (text, type) => expectAsStored(literal(text, type))),
    { seed: 1 },
  );
});
