import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';

const DATA = `
@prefix x: <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
:jug :made <http://example.org/35/production> , <http://example.org/36/production> , <http://example.org/37/firing> .
:jug :seen <http://example.org/fr/Paris> , <http://example.org/us/Paris> . <http://example.org/fr/Paris> rdfs:label "Paris" .
:gill :is [ a owl:Restriction ; owl:onProperty :partOf ; owl:someValuesFrom :mantle ] . :partOf rdfs:label "part of" .
:jug <http://wiki.example.org/prop/direct/P7> :OR . <http://wiki.example.org/entity/P7> rdfs:label "maker" .
:OR rdfs:label "Oregon" .`;

describeBothWays(DATA, (gateway) => {
  const term = async (lisql, selection) => (await gateway.data(`{ term(lisql: "${lisql}") { ${selection} } }`)).term;
  const labelsOf = (nodes) => nodes.map(({ label }) => label).sort();

  test.each([
    ['made', ['35/production', '36/production', 'firing']],
    ['seen', ['Paris', 'us/Paris']],
  ])('the values of %s are told apart as %j, in every list', async (property, labels) => {
    const { items } = await gateway.place(`${property} of jug`, 'items { nodes { label } }');
    const { box } = await gateway.place(
      'jug',
      `box(chain: "${property} : ?") { values { nodes { label term { label } } } }`,
    );
    const { properties } = await term('jug', 'properties { property { lisql } values { label } }');
    const row = properties.find((one) => one.property.lisql === property);
    const lists = [items.nodes, box.values.nodes, box.values.nodes.map((value) => value.term), row.values];
    expect(lists.map(labelsOf)).toEqual(lists.map(() => labels));
  });

  test('an OWL restriction reads as a phrase', async () => {
    expect((await term('gill', 'values(feature: "is : ?") { label }')).values).toEqual([
      { label: 'part of some mantle' },
    ]);
  });

  test('a Wikibase property is named by its entity, though no triple links them', async () => {
    const { facets } = await gateway.place('jug', 'facets(kinds: [PROPERTY]) { nodes { label } }');
    expect(labelsOf(facets.nodes)).toEqual(['made', 'maker', 'seen']);
  });

  test('a term can be looked up by a name that is spelled like a keyword', async () => {
    expect([await term('OR', 'label'), await term('in', 'label')]).toEqual([
      { label: 'Oregon' },
      null,
    ]);
  });
});
