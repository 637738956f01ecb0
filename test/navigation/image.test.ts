import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';

const DATA = `
@prefix sdo: <https://schema.org/> . @prefix foaf: <http://xmlns.com/foaf/0.1/> . @prefix pic: <https://pictures.example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
:known foaf:depiction pic:1 ; :scan pic:other.png .
:ranked sdo:logo pic:logo.png ; sdo:image pic:2 .
:blank sdo:image [ sdo:contentUrl "https://pictures.example.org/3" ] .
:named sdo:image :object . :object sdo:contentUrl pic:4 .
:museum <http://erlangen-crm.org/current/P138i_has_representation> pic:5 .
:look :scan "https://pictures.example.org/6.JPG?width=9" .
pic:7.png :shows :look .
:script foaf:depiction <javascript:alert(1)> , "file:///a.png" , "a.png" .
:page :see <https://example.org/a.html> , <https://example.org/wiki/File:Mill.jpg> ; :photographer :known .
:old owl:deprecated true . :kept owl:deprecated false . :OldClass a owl:DeprecatedClass , owl:Class .
:replaced sdo:supersededBy :kept .`;

describeBothWays(DATA, (gateway) => {
  const term = async (lisql, field) =>
    (await gateway.data(`query($lisql: String!) { term(lisql: $lisql) { ${field} } }`, { lisql })).term[field];

  test.each([
    ['known', '1'],
    ['ranked', '2'],
    ['blank', '3'],
    ['named', '4'],
    ['museum', '5'],
    ['look', '6.JPG?width=9'],
    ['pic:7.png', '7.png'],
  ])('the picture of %s is %s', async (lisql, file) => {
    expect(await term(lisql, 'image')).toBe(`https://pictures.example.org/${file}`);
  });

  test.each(['script', 'page', 'old'])('%s has no picture', async (lisql) => {
    expect(await term(lisql, 'image')).toBeNull();
  });

  test('a term is deprecated by a flag, by its class or by having a successor', async () => {
    const names = ['old', 'OldClass', 'replaced', 'kept', 'known'];
    expect(await Promise.all(names.map((name) => term(name, 'deprecated')))).toEqual([true, true, true, false, false]);
  });
});
