import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';
import { namesOf } from '../support/gateways.ts';

const DATA = `
@prefix bf: <http://id.loc.gov/ontologies/bibframe/> . @prefix crm: <http://erlangen-crm.org/current/> .
@prefix aat: <http://vocab.getty.edu/aat/> . @prefix obo: <http://purl.obolibrary.org/obo/> .
@prefix wikibase: <http://wikiba.se/ontology#> . @prefix genid: <http://example.org/.well-known/genid/> .
:w1 a :Work ; bf:title [ a bf:Title ; bf:mainTitle "Salt Roads" ] , [ a bf:Title , bf:VariantTitle ; bf:mainTitle "Brine"@en ] .
:w2 a :Work ; bf:title :title2 . :title2 rdfs:label "A Year of Bees" .
:w3 a :Work ; rdfs:label "Marée"@fr ; bf:title [ bf:mainTitle "Tide"@en ] .
[] a :Work ; bf:title [ bf:mainTitle "Kelp" ] .
[] a :Work ; bf:title :title5 . :title5 bf:mainTitle "Zinc" .
:jug crm:P1_is_identified_by [ a crm:E42_Identifier ; crm:P2_has_type aat:300404670 ; rdf:value "1907.4" ] ,
  [ rdf:value "Ewer" ] , [ crm:P2_has_type aat:300404670 ; crm:P190_has_symbolic_content "Jug" ] ;
  crm:P67i_is_referred_to_by :medium , [ crm:P2_has_type aat:300435416 ; crm:P190_has_symbolic_content "A tall jug." ] .
:shard crm:P1_is_identified_by [ a crm:E42_Identifier ; rdf:value "1907.5" ] .
:medium rdf:value "Clay" . :weight rdf:value 12 . :parcel :weighs [ rdf:value "12" ; :unit :kg ] .
:ida :title :Dr . :Dr rdfs:label "Dr" . :tam :name [ rdf:value "Tam" ] .
:bed rdfs:label "<i>Carex</i> bed"^^rdf:HTML ; skos:definition "<p>Wet &amp; flat</p>"^^rdf:HTML .
:tag rdfs:label "<b>" ; rdfs:comment "Ends at </b>." . :set :description "<p>Rainfall, <b>daily</b>.</p>" .
:tilth skos:definition :note ; rdfs:comment "check"@en . :note rdf:value "Fit for sowing."@en ; rdfs:label "Note 8"@en .
:fold obo:IAO_0000115 "Covers the gill." ; rdfs:comment "check"@en , "à voir"@fr .
:P7 rdfs:label "maker" ; wikibase:directClaim :direct7 . :jug :direct7 genid:a1 , genid:b2 . genid:b2 a :Pottery ; :near genid:b2 , :Fen .
:set :licence <https://example.org/by-nc/4.0/> , <https://example.org/by/3.0/de/deed.en> .`;

describeBothWays(DATA, (gateway) => {
  const term = async (lisql, selection) =>
    (await gateway.data(`query($lisql: String!) { term(lisql: $lisql) { ${selection} } }`, { lisql })).term;
  const labelsAlong = async (lisql, chain) =>
    (await term(lisql, `values(feature: "${chain}") { label }`)).values.map(({ label }) => label).sort();

  test.each([
    ['its title, not a variant', 'w1', 'Salt Roads'],
    ['its own label, in any language, before a linked name', 'w3', 'Marée'],
    ['its preferred name', 'jug', 'Jug'],
    ['its identifier, for want of a name', 'shard', '1907.5'],
    ['a name node of any vocabulary', 'tam', 'Tam'],
    ['the text that it holds', 'medium', 'Clay'],
    ['no number that it holds', 'weight', 'weight'],
    ['no honorific', 'ida', 'ida'],
    ['its label without markup', 'bed', 'Carex bed'],
    ['a plain string as it is', 'tag', '<b>'],
    ['its Wikibase entity', 'direct7', 'maker'],
  ])('a thing is named by %s', async (_, lisql, label) => {
    expect(await term(lisql, 'label')).toEqual({ label });
  });

  test('linked names give the order by label, of blank items too', async () => {
    const { items } = await gateway.place('a Work', 'items(orderBy: LABEL) { nodes { label } }');
    expect(items.nodes.map(({ label }) => label)).toEqual(['A Year of Bees', 'Kelp', 'Marée', 'Salt Roads', 'Zinc']);
  });

  test.each([
    ['salt', ['w1']],
    ['brine', ['w1']],
    ['bees', ['w2']],
  ])('a search for %s finds a linked name', async (words, found) => {
    expect(namesOf((await gateway.place('a Work', `items(search: "${words}") { nodes { lisql } }`)).items)).toEqual(
      found,
    );
  });

  test('what has no label is shown by what tells most', async () => {
    expect(await labelsAlong('parcel', 'weighs : ?')).toEqual(['12, kg']);
    expect(await labelsAlong('jug', 'direct7 : ?')).toEqual(['Pottery: Fen', 'unknown']);
    expect(await labelsAlong('set', 'licence : ?')).toEqual(['by-nc/4.0', 'by/3.0/de/deed.en']);
  });

  test.each([
    ['tilth', 'Fit for sowing.'],
    ['fold', 'Covers the gill.'],
    ['jug', 'A tall jug.'],
    ['bed', 'Wet & flat'],
    ['set', 'Rainfall, daily.'],
    ['tag', 'Ends at </b>.'],
  ])('%s is described as %s', async (lisql, description) => {
    expect(await term(lisql, 'description')).toEqual({ description });
  });

  test("a comment in the reader's language comes before an untagged definition", async () => {
    expect(await term('fold', 'description(languages: ["fr"])')).toEqual({ description: 'à voir' });
  });
});
