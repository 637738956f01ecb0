import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';
import { namesOf } from '../support/gateways.ts';

const DATA = `
@prefix loc: <http://id.loc.gov/datatypes/> . @prefix dct: <http://purl.org/dc/terms/> .
:a1 a :Book ; :issued "1905"^^loc:edtf ; :seen "1905-03" .
:b a :Book ; :issued "1925"^^dct:W3CDTF ; :seen "1905-07-02"@en .
:c a :Book ; :issued "1945"^^loc:edtf ; :seen "1905-12-31T23:30-05:00" .
:d a :Book ; :issued "190X"^^loc:edtf , "1905/.."^^loc:edtf , "1905-21"^^loc:edtf ; :seen "1905" , "1905-06 or so" .
:e :seen "1905-03"^^:code .`;

describeBothWays(DATA, (gateway) => {
  test.each([
    ['issued : during 1900 .. 1930', ['a1', 'b']],
    ['seen : during 1905', ['a1', 'b', 'c']],
    ['seen : during < 1905-07-02', ['a1']],
    ['seen : during 1905-12-31', ['c']],
    ['seen : >= 1905-01-01', []],
    ['issued : >= 1900', []],
  ])('%s finds %j', async (lisql, found) => {
    expect(namesOf((await gateway.place(lisql, 'items { nodes { lisql } }')).items)).toEqual(found);
  });
});
