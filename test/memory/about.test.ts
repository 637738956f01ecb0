import { beforeAll, expect, test } from '@jest/globals';
import { namesOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';
import { times } from '../support/parts.ts';

/** Fictional books. */
const gateway = useGateway(
  `@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
  :moss rdfs:label "Ann Moss" .
  :tide a :Book ; rdfs:label "Spring Tide" ; :writer :moss ; :code "AB 2041" .
  :tides a :Book ; rdfs:label "The Spring Tides of Saltmere" ; :code "AB 2042" .
  :late a :Book ; rdfs:label "Waiting for Spring Tide" .
  :mill a :Book ; rdfs:label "Mill's End-Game" ; skos:altLabel "Windlecombe" ; :note "Written at a spring tide." .
  :stories a :Book ; rdfs:label "Émile’s Stories" ; :prize [ :name "Golden Heron" ] .
  :sea a :Book ; rdfs:label "Seaside"@en , "Marée"@fr . :mare a :Book ; rdfs:label "Mare"@en , "Jument"@fr .
  ${times(200, (i) => `:log${i} a :Log ; :note "Tide table ${i}, spring" .`)}
  :kyoto a :Book ; rdfs:label "京都の庭園"@ja .`,
  { warm: 'on' },
);
beforeAll(() => gateway.dataset.idle());

async function found(text, language = 'en') {
  const lisql = `a Book and about ${JSON.stringify(text)}`;
  const { items } = await gateway.place(lisql, 'items(orderBy: RELEVANCE) { nodes { lisql } }', 0, {
    'accept-language': language,
  });
  return namesOf(items);
}

test('the whole label ranks before its start, its end, and another text', async () => {
  expect(await found('spring tide')).toEqual(['tide', 'late', 'tides', 'mill']);
  expect(await found('spring tides')).toEqual(['tide', 'tides', 'late', 'mill']);
});

test('a few items among many with the same words are in the order that they have among those', async () => {
  const page = 'items(orderBy: RELEVANCE, first: 300) { nodes { lisql } }';
  const { items } = await gateway.place('(a Book or a Log) and about "spring tides"', page);
  expect(items.nodes).toHaveLength(204);
  expect(namesOf(items).filter((name) => !name.startsWith('log'))).toEqual(await found('spring tides'));
});

test.each([
  ['a typo', 'saltmree', ['tides']],
  ['two typos in a long word', 'wimdlecomeb', ['mill']],
  ['no typo in a short word', 'mall', []],
  ['no typo in a number', 'ab 2041', ['tide']],
  ['a singular for a plural', 'story emile', ['stories']],
  ['a plural with a typo', 'golden hreons', ['stories']],
  ['an unfinished last word', 'tides saltm', ['tides']],
  ['words run together', 'endgame', ['mill']],
  ['a word cut in two', 'sea side', ['sea']],
  ['punctuation', 'mills end game!', ['mill']],
  ['words that say nothing', 'find the seaside', ['sea']],
  ['the label of a link', 'tide moss', ['tide']],
  ['a script without spaces', '庭園', ['kyoto']],
  ['no words', '…', []],
])('%s', async (_, text, expected) => expect(await found(text)).toEqual(expected));

test("the client's language decides the order, and never the items", async () => {
  expect([await found('mare', 'en'), await found('mare', 'fr')]).toEqual([
    ['mare', 'sea'],
    ['sea', 'mare'],
  ]);
});
