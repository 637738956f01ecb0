import { expect, test } from '@jest/globals';
import { things } from '../support/fake-endpoint.ts';
import { namesOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';

const gateway = useGateway(
  `${things(300)}
  :inside a :word ; rdfs:label "Box" . :second a :word ; rdfs:label "Red óx" . :start a :word ; rdfs:label "Oxen" .
  :whole a :word ; rdfs:label "OX" . :other a :word ; rdfs:label "Cow" . <http://example.org/t#Caf%C3%A9_noir> a :word .`,
  { warm: 'on' },
);
const found = async (lisql, search) =>
  namesOf((await gateway.place(lisql, `items(search: "${search}", orderBy: RELEVANCE) { nodes { lisql } }`)).items);

test.each(['a word', 'a word or a thing'])(
  'words too short for a trigram are found and ranked among "%s"',
  async (lisql) => {
    expect(await found(lisql, 'ox')).toEqual(['whole', 'start', 'second', 'inside']);
  },
);

test.each(['cafe noir', 'Café_noir', 'Caf%C3%A9', 'fé oir'])('a name is found as "%s"', async (search) => {
  expect(await found('a word', search)).toEqual(['<http://example.org/t#Caf%C3%A9_noir>']);
});

test('a word is found far down a list of trigrams', async () => {
  expect(await found('a thing', 'thing 299')).toEqual(['t299']);
});
