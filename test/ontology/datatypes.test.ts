import { expect, test } from '@jest/globals';
import { entail, on } from './entail.ts';

const bounded = (base, ...bounds) =>
  `[ owl:onDatatype ${base} ; owl:withRestrictions (${bounds.map((bound) => `[ xsd:${bound} ]`).join(' ')}) ]`;
const time = (text) => `"${text}"^^xsd:dateTime`;

test.each([
  ['xsd:decimal', ['5', '5.5', '"5"^^xsd:byte'], ['5e0', '"5"', '"five"^^xsd:integer', ':five']],
  ['xsd:integer', ['5.0', '"-5"^^xsd:long'], ['5.5', '"5.0"^^xsd:integer']],
  ['xsd:byte', ['127', '-128'], ['128', '-129']],
  ['xsd:unsignedLong', ['18446744073709551615'], ['18446744073709551616', '-1']],
  ['xsd:double', ['1e0', '"-INF"^^xsd:double'], ['1', '"1"^^xsd:float', '"0x1"^^xsd:double']],
  ['owl:real', ['1', '0.5'], ['1e0']],
  ['xsd:string', ['"a"', '"a"^^xsd:token'], ['"a"@en', '1']],
  ['xsd:token', ['"a b"', '""'], ['" a"', '"a  b"', '"a "', '"a\\tb"']],
  ['xsd:NCName', ['"é1"'], ['"a:b"', '"1a"']],
  ['rdf:PlainLiteral', ['"a"', '"a"@en'], ['1']],
  ['rdf:langString', ['"a"@en'], ['"a"']],
  ['rdfs:Literal', ['"a"', '1'], [':a']],
  ['xsd:dateTime', ['"2020-01-01T00:00:00Z"^^xsd:dateTimeStamp'], ['"2020-01-01"^^xsd:date']],
  ['xsd:dateTimeStamp', [time('2020-01-01T00:00:00+01:00')], [time('2020-01-01T00:00:00')]],
  ['[ owl:unionOf (xsd:boolean xsd:integer) ]', ['true', '1'], ['"a"']],
  ['[ owl:intersectionOf (xsd:byte xsd:positiveInteger) ]', ['1'], ['0', '200']],
  ['[ owl:oneOf (1 "a"@en) ]', ['1.0', '"a"@EN'], ['2', '"a"']],
  [bounded('xsd:integer', 'minInclusive 18', 'maxExclusive 65'), ['18', '64'], ['17', '65', '18.5']],
  [bounded('xsd:decimal', 'minExclusive 0.1'), ['0.10000000000000000001'], ['0.10']],
  [bounded('xsd:double', 'maxInclusive 2'), ['2e0', '"-INF"^^xsd:double'], ['3e0', '"NaN"^^xsd:double']],
  [bounded('xsd:string', 'minLength 1', 'maxLength 2'), ['"😀😀"'], ['""', '"abc"']],
  [
    bounded('xsd:dateTime', `minInclusive ${time('2020-01-01T00:00:00Z')}`),
    [time('2019-12-31T23:00:00-02:00'), time('2020-01-02T00:00:00')],
    [time('2020-01-01T01:00:00+02:00'), time('2020-01-01T01:00:00')],
  ],
  [bounded(':Small', 'minInclusive 5'), ['5', '9'], ['4', '10']],
])('%s holds %j, but not %j', async (range, inside, outside) => {
  const { added, notices } = await entail(`
    :Small owl:equivalentClass ${bounded('xsd:integer', 'maxInclusive 9')} .
    ${on(':p', `someValuesFrom ${range}`)} rdfs:subClassOf :C .
    ${inside.map((value, i) => `:in${i} :p ${value} .`).join(' ')}
    ${outside.map((value, i) => `:out${i} :p ${value} .`).join(' ')}`);
  expect(added).toEqual(inside.map((_, i) => `in${i} type C`));
  expect(notices).toEqual([]);
});

test('a pattern is not run, and that is said', async () => {
  const range = bounded('xsd:string', 'pattern "a+"');
  const { added, notices } = await entail(`${on(':p', `someValuesFrom ${range}`)} rdfs:subClassOf :C . :x :p "b" .`);
  expect([added, notices]).toEqual([[], [expect.stringMatching(/^Axiom not used: .*pattern "a\+"/)]]);
});
