import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';

const LETTERS = [...'ZYXWVUTSRQP'];
const DATA = `
@prefix sdo: <https://schema.org/> .
:book a :Book ; :contribution [ a :Contribution ; :role :editor ; :agent [ rdfs:label "Ida" ; :born [ :year 1901 ] ] ] ;
  :subject [ :parts ( :Salt [ rdfs:label "Trade" ] ) ; :terms [ rdf:_2 "a" ; rdf:_1 "b" ] ] ;
  :authors [ a rdf:Seq ; ${LETTERS.map((letter, i) => `rdf:_${i + 1} "${letter}"`).join(' ; ')} ] ;
  :editors :bag ; :chapters ( [ :page [ :number 7 ] ] ) .
:bag rdf:_1 [ :home [ rdfs:label "Fen" ] ] ; rdf:_3 :Tam ; rdf:_10 :Abe .
:loop :to _:a . _:a :to _:b . _:b :to _:a .
:deep :next [ :next [ :next [ :next [ :next [ :next [ :next :end ] ] ] ] ] ] .
:park <http://purl.org/dc/terms/spatial> [ sdo:geo [ sdo:box "49 9 51 11" ] ] .`;

describeBothWays(DATA, (gateway) => {
  const term = async (lisql, selection) =>
    (await gateway.data(`query($lisql: String!) { term(lisql: $lisql) { ${selection} } }`, { lisql })).term;
  const rowsOf = (inner = '') =>
    `properties(first: 6) { property { label } count { value } values(first: 11) { label ${inner} } }`;
  const under = ({ properties }, name) => properties.find(({ property }) => property.label === name);
  const labelsUnder = (node, name) => under(node, name).values.map(({ label }) => label);

  test('a blank node is outlined by the blank nodes in it, which can be opened in turn', async () => {
    const { values } = await term(
      'book',
      `values(feature: "contribution : ?", first: 1) { label ${rowsOf(rowsOf())} }`,
    );
    expect(values[0].label).toBe('Contribution: editor, Ida');
    expect(labelsUnder(under(values[0], 'agent').values[0], 'born')).toEqual(['1901']);
  });

  test.each(['LABEL', 'RELEVANCE'])('a blank item in the order %s has values beyond blank nodes', async (order) => {
    const selection = `items(orderBy: ${order}) { nodes { values(feature: "agent : born : year : ?") { value } } }`;
    expect((await gateway.place('a Contribution', selection)).items.nodes).toEqual([{ values: [{ value: '1901' }] }]);
  });

  test('containers and lists are given as their members, also inside blank nodes', async () => {
    const book = await term('book', rowsOf(rowsOf()).replace('first: 6', 'first: 9'));
    expect([under(book, 'authors').count.value, labelsUnder(book, 'authors')]).toEqual([11, LETTERS]);
    expect(labelsUnder(book, 'editors')).toEqual(['Fen', 'Tam', 'Abe']);
    expect(labelsUnder(under(book, 'chapters').values[0], 'page')).toEqual(['7']);
    const [subject] = under(book, 'subject').values;
    expect([labelsUnder(subject, 'parts'), labelsUnder(subject, 'terms')]).toEqual([
      ['Salt', 'Trade'],
      ['b', 'a'],
    ]);
  });

  test("a container's own page and outline have its members in order", async () => {
    const { properties } = await term('bag', 'properties { property { lisql } }');
    expect(properties.map(({ property }) => property.lisql)).toEqual(['rdf:_1', 'rdf:_3', 'rdf:_10']);
    expect(await term('book', 'values(feature: "authors : ?") { label }')).toEqual({
      values: [{ label: 'Seq: Z, Y, X' }],
    });
  });

  test('blank nodes may run in a circle', async () => {
    const { values } = await term(
      'loop',
      'values(feature: "to : ?") { values(feature: "to : to : to : ?") { label } }',
    );
    expect(values).toEqual([{ values: [{ label: 'something with to' }] }]);
  });

  test('what lies too deep for an endpoint is unknown, not absent', async () => {
    const chain = `${'next : '.repeat(6)}?`;
    const { values } = await term('deep', `properties { values { values(feature: "${chain}") { label } } }`).then(
      ({ properties }) => properties[0].values[0],
    );
    expect(values).toEqual(gateway.dataset.source ? null : [{ label: 'end' }]);
  });

  test('a bounding box inside a place is on the map', async () => {
    expect(await term('park', 'location { latitude longitude }')).toEqual({
      location: { latitude: 50, longitude: 10 },
    });
  });
});
