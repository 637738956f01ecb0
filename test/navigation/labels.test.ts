import { expect, test } from '@jest/globals';
import { gatewayOver, namesOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';

const DATA = `
  :water a :thing ; skos:prefLabel "water"@en, "l'eau"@fr, "de l'eau frette"@fr-CA, "Wasser"@de ; :nick "H2O" .
  :plain a :thing ; rdfs:label "untagged C++", "andere"@de .
  :only a :thing ; <http://purl.org/dc/terms/title> "唯一"@zh .
  <http://example.org/t#Stone_Edg%C3%A9> a :thing .
  :plain :birth [ a :event ; :year 1649 ; :place :water ] .`;
const gateway = useGateway(DATA);
const labelOf = async (lisql, languages, headers) =>
  (
    await gateway.place(
      lisql,
      `items { nodes { label${languages ? `(languages: ${JSON.stringify(languages)})` : ''} } }`,
      0,
      headers,
    )
  ).items.nodes[0].label;

test.each([
  ['water', ['fr-CA'], "de l'eau frette"],
  ['water', ['fr-BE'], "l'eau"],
  ['water', ['it', 'DE'], 'Wasser'],
  ['water', ['it'], 'water'],
  ['plain', ['it'], 'untagged C++'],
  ['only', ['it'], '唯一'],
  ['<http://example.org/t#Stone_Edg%C3%A9>', ['it'], 'Stone Edgé'],
  ['a event', ['fr'], "event: 1649, l'eau"],
])('%s in %j is %s', async (lisql, languages, label) => {
  expect(await labelOf(lisql, languages)).toBe(label);
});

test('each Accept-Language gets its own', async () => {
  expect(await labelOf('water', null, { 'accept-language': 'en;q=0.5, fr' })).toBe("l'eau");
  expect(await labelOf('water', null, { 'accept-language': 'en' })).toBe('water');
});

test('the operator chooses the properties and the fallback', async () => {
  const own = await gatewayOver(DATA, { labels: ['nick', 'rdfs:label'], languages: ['de'] });
  const { items } = await own.place('plain or water', 'items { nodes { label } }').finally(own.stop);
  expect(items.nodes).toEqual([{ label: 'andere' }, { label: 'H2O' }]);
});

test.each([
  ["L'EAU", ['water']],
  ['c++', ['plain']],
  ['.*', []],
])('keyword and search take %s for a word', async (word, found) => {
  expect(namesOf((await gateway.place(`keyword "${word}"`, 'items { nodes { lisql } }')).items)).toEqual(found);
  expect(namesOf((await gateway.place('a thing', `items(search: "${word}") { nodes { lisql } }`)).items)).toEqual(
    found,
  );
});
