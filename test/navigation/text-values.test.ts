import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';
import { namesOf } from '../support/gateways.ts';

const DATA = `
@prefix loc: <http://id.loc.gov/datatypes/> . @prefix dct: <http://purl.org/dc/terms/> .
:a1 a :Book ; :issued "1905"^^loc:edtf ; :seen "1905-03" .
:b a :Book ; :issued "1925"^^dct:W3CDTF ; :seen "1905-07-02"@en .
:c a :Book ; :issued "1945"^^loc:edtf ; :seen "1905-12-31T23:30-05:00" .
:d a :Book ; :issued "190X"^^loc:edtf , "1905/.."^^loc:edtf , "1905-21"^^loc:edtf ; :seen "1905" , "1905-06 or so" .
:a1 :pages "9" ; :title "1984" ; :day "2020-01-05" . :b :pages 40 ; :title "Salt" ; :day "2020-03-01"^^xsd:date .
:c :pages " 251 " ; :title "Kelp" . :d :pages "unknown" .
:e :seen "1905-03"^^:code .`;

describeBothWays(DATA, (gateway) => {
  test.each([
    ['issued : during 1900 .. 1930', ['a1', 'b']],
    ['seen : during 1905', ['a1', 'b', 'c']],
    ['seen : during < 1905-07-02', ['a1']],
    ['seen : during 1905-12-31', ['c']],
    ['seen : >= 1905-01-01', []],
    ['issued : >= 1900', []],
    ['where max(seen : ?) - min(issued : ?) < -19', ['b', 'c']],
    ['where max(seen : ?) > 1905.9999', ['c']],
  ])('%s finds %j', async (lisql, found) => {
    expect(namesOf((await gateway.place(lisql, 'items { nodes { lisql } }')).items)).toEqual(found);
  });

  const barsOf = async (lisql, chain) => {
    const selection = `box(chain: "${chain}") { ranges(buckets: 3, multiSelect: true) { lisql count { value } ticked } }`;
    const { ranges } = (await gateway.place(lisql, selection)).box;
    return ranges.map(
      (bar) => `${bar.lisql.replace(/^\w+ : /, '')} (${bar.count.value})${bar.ticked ? ' ticked' : ''}`,
    );
  };

  test.each([
    ['a Book', 'pages', ['where max(?) 0 .. 99 (2)', 'where max(?) 200 .. 299 (1)']],
    ['a Book and not d', 'issued', ['during 1900 .. 1919 (1)', 'during 1920 .. 1939 (1)', 'during 1940 .. 1959 (1)']],
    ['a Book', 'day', ['during 2020-01 (1)', 'during 2020-03 (1)']],
    ['a Book', 'seen', ['(where max(?) >= 1905 and where max(?) < 1906) (4)']],
    ['a Book', 'title', []],
    [
      'a Book and pages : where max(?) 5 .. 10',
      'pages',
      ['where max(?) 5 .. 10 (1) ticked', 'where max(?) 0 .. 99 (2)', 'where max(?) 200 .. 299 (1)'],
    ],
  ])('at %s, the bars of %s are %j', async (lisql, property, bars) => {
    expect(await barsOf(lisql, `${property} : ?`)).toEqual(bars);
  });
});
