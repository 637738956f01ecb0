import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';

const DATA = `
@prefix owl: <http://www.w3.org/2002/07/owl#> .
:gill :is [ a owl:Restriction ; owl:onProperty :partOf ; owl:someValuesFrom :mantle ] . :partOf rdfs:label "part of" .
:jug <http://wiki.example.org/prop/direct/P7> :OR . <http://wiki.example.org/entity/P7> rdfs:label "maker" .
:OR rdfs:label "Oregon" .`;

describeBothWays(DATA, (gateway) => {
  const term = async (lisql, selection) => (await gateway.data(`{ term(lisql: "${lisql}") { ${selection} } }`)).term;
  const labelsOf = (nodes) => nodes.map(({ label }) => label).sort();

  test('an OWL restriction reads as a phrase', async () => {
    expect((await term('gill', 'values(feature: "is : ?") { label }')).values).toEqual([
      { label: 'part of some mantle' },
    ]);
  });

  test('a Wikibase property is named by its entity, though no triple links them', async () => {
    const { facets } = await gateway.place('jug', 'facets(kinds: [PROPERTY]) { nodes { label } }');
    expect(labelsOf(facets.nodes)).toEqual(['maker']);
  });

  test('a term can be looked up by a name that is spelled like a keyword', async () => {
    expect([await term('OR', 'label'), await term('in', 'label')]).toEqual([{ label: 'Oregon' }, null]);
  });
});
