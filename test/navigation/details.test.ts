import { describe, expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';
import { gatewayOver, requestsOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';

const PLACES = `
@prefix wgs: <http://www.w3.org/2003/01/geo/wgs84_pos#> . @prefix gs: <http://www.opengis.net/ont/geosparql#> .
@prefix sdo: <https://schema.org/> .
:Mill rdfs:subClassOf :Building .
:mill a :Mill , :Building , :Sight ; rdfs:comment "A mill."@en , "Un moulin."@fr ; sdo:description "Eine Mühle."@de , "Old."@en ;
  wgs:lat "52.5" ; wgs:long "-1.25" ; :owners ( :zia :abe ) ; :wheel [ a :Wheel ; :spokes 12 , 8 ; :axle [] ] .
:guide :mentions :mill .
:inn sdo:geo [ sdo:latitude 10 ; sdo:longitude 20 ] .
:well gs:hasGeometry :point . :point gs:asWKT "Point(20 10)"^^gs:wktLiteral .
:gate gs:asWKT "<http://www.opengis.net/def/crs/EPSG/0/4326> POINT Z (10 20 3)"^^gs:wktLiteral .
:town :latitude 10 ; :longitude 20.0 .
:ford :at "POINT(20 10)"^^gs:wktLiteral .
:crater gs:asWKT "<http://example.org/moon> POINT(20 10)"^^gs:wktLiteral .
:typo :latitude 100 ; :longitude 20 . :half :latitude 10 ; :longitude "" . :fair sdo:location :town .`;

describeBothWays(PLACES, (gateway) => {
  const term = async (lisql, selection) =>
    (await gateway.data(`query($lisql: String!) { term(lisql: $lisql) { ${selection} } }`, { lisql })).term;
  const ROWS = '{ property { lisql } count { value } values { lisql } }';
  const rowsOf = (rows) =>
    rows.map(({ property, count, values }) => `${property.lisql} ${count.value}: ${values.map(({ lisql }) => lisql)}`);

  test('a term is a node or a property of the graph', async () => {
    const found = await Promise.all(['mill', '12', 'mentions', 'absent', '13'].map((lisql) => term(lisql, 'kind')));
    expect(found.map((one) => one?.kind)).toEqual(['IRI', 'LITERAL', 'IRI', undefined, undefined]);
    await expect(term('a Mill', 'kind')).rejects.toMatchObject({ code: 'BAD_ARGUMENT' });
  });

  test('types are the most specific', async () => {
    expect(await term('mill', 'types { lisql }')).toEqual({ types: [{ lisql: 'Mill' }, { lisql: 'Sight' }] });
  });

  test('a description is chosen by language, and then by property', async () => {
    expect(await term('mill', 'description de: description(languages: ["de-AT"])')).toEqual({
      description: 'A mill.',
      de: 'Eine Mühle.',
    });
    expect(await term('inn', 'description')).toEqual({ description: null });
  });

  test.each([
    ['mill', { latitude: 52.5, longitude: -1.25 }],
    ...['inn', 'well', 'gate', 'town', 'ford'].map((name) => [name, { latitude: 10, longitude: 20 }]),
    ...['crater', 'typo', 'half', 'fair', '12'].map((name) => [name, null]),
  ])('the location of %s is %j', async (name, location) => {
    expect(await term(name, 'location { latitude longitude }')).toEqual({ location });
  });

  test('properties give lists as their members, and can be followed backwards', async () => {
    const { properties, inverse } = await term(
      'mill',
      `properties(first: 1) ${ROWS} inverse: properties(inverse: true) ${ROWS}`,
    );
    expect(rowsOf([...properties, ...inverse])).toEqual(['owners 2: zia,abe', 'mentions 1: guide']);
  });

  test('a blank node shows what it points to', async () => {
    const { items } = await gateway.place(
      'a Wheel',
      `items { nodes { types { lisql } properties ${ROWS} inverse: properties(inverse: true) ${ROWS} } }`,
    );
    const [{ types, properties, inverse }] = items.nodes;
    expect({ types, inverse }).toEqual({ types: [{ lisql: 'Wheel' }], inverse: null });
    expect(rowsOf(properties)).toEqual(['axle 1: ', 'spokes 2: 8,12', 'rdf:type 1: Wheel']);
  });

  test('a blank node has the values that its own statements lead to', async () => {
    const chains = ['spokes : ?', 'rdf:type : rdf:type of spokes : ?', 'absent : ?', 'axle : ?', 'wheel of ?'];
    const columns = chains.map((chain, i) => `c${i}: values(feature: "${chain}") { value }`);
    const [row] = (await gateway.place('a Wheel', `items { nodes { ${columns} } }`)).items.nodes;
    const spokes = [{ value: '8' }, { value: '12' }];
    expect(row).toEqual({ c0: spokes, c1: spokes, c2: [], c3: [{ value: expect.any(String) }], c4: null });
  });
});

describe('through SPARQL', () => {
  const row = (i) =>
    `:s${i} a :Site , :Kind${i} ; rdfs:comment "${i}" ; :geometry :g${i} ; :size ${i} . :g${i} :lat ${i} ; :long 0 .`;
  const gateway = useGateway(Array.from({ length: 60 }, (_, i) => row(i)).join('\n'), { cacheMb: 0 });

  test.each([
    'types { label }',
    'description',
    'location { latitude }',
    'properties { values { label } }',
    'statistics(of: "size : ?") { sum }',
  ])('the requests for %s do not grow with the rows', async (selection) => {
    const requests = async (first) => {
      const answer = await gateway.askPlace('a Site', `items(first: ${first}) { nodes { id ${selection} } }`);
      expect(answer.errors).toBeUndefined();
      return requestsOf(answer).length;
    };
    expect(await requests(60)).toBeLessThanOrEqual((await requests(2)) + 2);
  });
});

const ONTOLOGY = ':o a <http://www.w3.org/2002/07/owl#Ontology> ; rdfs:label "Terms" .';
const dataset = (name) => `:${name} a <http://rdfs.org/ns/void#Dataset> ; <http://purl.org/dc/terms/title> "${name}" .`;

test.each([
  ['the setting', ONTOLOGY, { title: 'Ours' }, 'Ours'],
  ['a dataset before an ontology', ONTOLOGY + dataset('All'), {}, 'All'],
  [
    'a dataset, not its parts',
    `${dataset('All')} ${dataset('Part')} :All <http://rdfs.org/ns/void#subset> :Part .`,
    {},
    'All',
  ],
  ['none of several datasets', `${ONTOLOGY} ${dataset('One')} ${dataset('Two')}`, {}, 'Terms'],
  ['the file', ':s :p :o .', {}, 'data.ttl'],
])('the title is that of %s', async (_, turtle, settings, title) => {
  const gateway = await gatewayOver(turtle, settings);
  const answer = await gateway.data('{ dataset { title } }').finally(() => gateway.stop());
  expect(answer.dataset.title).toBe(title);
});
