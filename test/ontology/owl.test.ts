import { describe, expect, test } from '@jest/globals';
import { PREFIXES } from '../support/files.ts';
import { gatewayOver, namesOf } from '../support/gateways.ts';
import { useFolder, useGateway } from '../support/hooks.ts';
import { runCli } from '../support/processes.ts';

const folder = useFolder();
const itemsOf = async (gateway, lisql, focus) =>
  namesOf((await gateway.place(lisql, 'items { nodes { lisql } }', focus)).items);
const restriction = (property, kind, filler) =>
  `[ a owl:Restriction ; owl:onProperty :${property} ; owl:${kind} :${filler} ]`;

test.each([
  ['domain and range', ':p rdfs:domain :C ; rdfs:range :D . :x :p :y .', 'a C and p : a D', ['x']],
  ['equivalent classes', ':C owl:equivalentClass :D . :x a :C . :y a :D .', 'a C and a D', ['x', 'y']],
  ['equivalent properties', ':p owl:equivalentProperty :q . :x :q :y .', 'p : y', ['x']],
  ['inverse', ':p owl:inverseOf :q . :x :q :y .', 'p : x', ['y']],
  ['symmetric', ':p a owl:SymmetricProperty . :x :p :y .', 'p : x', ['y']],
  ['transitive', ':p a owl:TransitiveProperty . :w :p :x . :x :p :y . :y :p :z .', 'p : z', ['w', 'x', 'y']],
  ['chain', ':uncle owl:propertyChainAxiom (:parent :brother) . :x :parent :y . :y :brother :z .', 'uncle : z', ['x']],
  ['intersection', ':C owl:intersectionOf (:D :E) . :x a :D, :E . :y a :D . :z a :C .', 'a C and a E', ['x', 'z']],
  [
    'hasValue',
    `:C owl:equivalentClass ${restriction('p', 'hasValue', 'v')} . :x :p :v . :y a :C .`,
    'a C and p : v',
    ['x', 'y'],
  ],
  [
    'someValuesFrom',
    `${restriction('p', 'someValuesFrom', 'D')} rdfs:subClassOf :C . :x :p :y . :y a :D . :z :p :x .`,
    'a C',
    ['x'],
  ],
  [
    'allValuesFrom',
    `:C rdfs:subClassOf ${restriction('p', 'allValuesFrom', 'D')} . :x a :C ; :p :y . :z :p :x .`,
    'a D',
    ['y'],
  ],
  ['sameAs', ':x owl:sameAs :y . :y owl:sameAs :z . :x :p 1 . :w :q :z .', 'p : 1 and q of w', ['x', 'y', 'z']],
  ['functional', ':p a owl:FunctionalProperty . :w :p :x, :y . :x a :C .', 'a C', ['x', 'y']],
])('OWL 2 RL: %s', async (_, turtle, lisql, items) => {
  const gateway = await gatewayOver(turtle, { reasoning: 'owl' });
  expect(await itemsOf(gateway, lisql).finally(gateway.stop)).toEqual(items);
});

// The running example of SemFacet (Arenas et al., 2014).
const PRESIDENTS = `
  :Theodore_Roosevelt a :President ; :citiz :USA ; :grad :Harvard ; :child :Kermit_Roosevelt .
  :Bill_Clinton a :President ; :citiz :USA ; :grad :Georgetown ; :child :Chelsea_Clinton .
  :Kermit_Roosevelt a :Person ; :grad :Harvard . :Chelsea_Clinton a :Person ; :grad :Stanford .
  :USA a :Country . :UK a :Country .
  :USpres owl:equivalentClass [ owl:intersectionOf (:President ${restriction('citiz', 'hasValue', 'USA')}) ] .
  :grad rdfs:domain :Person ; rdfs:range :Univ .
  :Person rdfs:subClassOf owl:Thing, ${restriction('citiz', 'someValuesFrom', 'Country')} .
  :Country rdfs:subClassOf ${restriction('capital', 'someValuesFrom', 'City')} .`;

describe('the presidents', () => {
  const gateway = useGateway(PRESIDENTS, { reasoning: 'owl', witnesses: 1 });

  test('ticks lead to Bill Clinton and, refocused, to Chelsea Clinton', async () => {
    const steps = ['a USpres', 'grad : Harvard', 'grad : Georgetown', 'child : grad : Stanford'].map((feature) => ({
      kind: 'TICK',
      feature,
    }));
    const { lisql } = (await gateway.transform('?', 0, steps)).data.transform;
    expect(lisql).toBe('a USpres and grad : (Harvard or Georgetown) and child : grad : Stanford');
    expect([await itemsOf(gateway, lisql), await itemsOf(gateway, lisql, 7)]).toEqual([
      ['Bill_Clinton'],
      ['Chelsea_Clinton'],
    ]);
  });

  test('trivial entailments are not offered', async () => {
    const { facets } = await gateway.place('Bill_Clinton', 'facets { nodes { lisql } }');
    expect(namesOf(facets)).toEqual([
      'a Person',
      'a President',
      'a USpres',
      'child : ?',
      'citiz : ?',
      'grad : ?',
      'rdf:type : ?',
    ]);
  });

  test('each who lacks a value gets a witness of their own, to the depth given', async () => {
    expect(await itemsOf(gateway, 'citiz : a Country')).toHaveLength(4);
    expect(await itemsOf(gateway, 'citiz of ?')).toEqual(['USA', null, null]);
    expect(await itemsOf(gateway, 'citiz : citiz of Chelsea_Clinton')).toEqual(['Chelsea_Clinton']);
    expect(await itemsOf(gateway, 'citiz : capital : a City')).toEqual(['Bill_Clinton', 'Theodore_Roosevelt']);
    const deeper = await gatewayOver(PRESIDENTS, { reasoning: 'owl', witnesses: 2 });
    expect(await itemsOf(deeper, 'citiz : capital : a City').finally(deeper.stop)).toHaveLength(4);
  });
});

test('the facet graph is there before any data', async () => {
  const schema = `:Student rdfs:subClassOf :Person, ${restriction('takes', 'allValuesFrom', 'Course')} . :Person rdfs:subClassOf ${restriction('citiz', 'someValuesFrom', 'Country')} .`;
  const gateway = await gatewayOver(schema);
  const { ontology } = await gateway
    .data(
      '{ ontology { classes { lisql } facetGraph(class: "Student") { property { lisql } quantifier valueClass { lisql } } } }',
    )
    .finally(gateway.stop);
  expect(ontology.classes).toContainEqual({ lisql: 'Student' });
  expect(ontology.facetGraph.map((edge) => [edge.property.lisql, edge.quantifier, edge.valueClass.lisql])).toEqual([
    ['citiz', 'EXISTENTIAL', 'Country'],
    ['takes', 'UNIVERSAL', 'Course'],
  ]);
});

test('the facet graph gives the inverse of a property the range of its named inverse', async () => {
  const schema = `:teaches owl:inverseOf :taughtBy ; rdfs:range :Course .
    :Teacher rdfs:subClassOf [ owl:onProperty [ owl:inverseOf :taughtBy ] ; owl:minCardinality 1 ] .`;
  const gateway = await gatewayOver(schema);
  const { ontology } = await gateway
    .data('{ ontology { facetGraph(class: "Teacher") { inverse quantifier valueClass { lisql } } } }')
    .finally(gateway.stop);
  expect(ontology.facetGraph).toContainEqual({
    inverse: true,
    quantifier: 'EXISTENTIAL',
    valueClass: { lisql: 'Course' },
  });
});

test('materialize writes terms as they were written, and each triple once', async () => {
  const turtle = ':p rdfs:subPropertyOf :q . :x :p 1.50, "+7"^^xsd:short ; :q 1.50, 1.50 .';
  const { stdout } = await runCli(['materialize', folder.write('terms.ttl', PREFIXES + turtle)]);
  const inLocalNames = stdout.replace(/<[^#>]*#([^>]*)>/g, '$1');
  expect(inLocalNames.trimEnd().split('\n')).toEqual([
    'p subPropertyOf q .',
    'x p "1.50"^^decimal .',
    'x p "+7"^^short .',
    'x q "1.50"^^decimal .',
    'x q "+7"^^short .',
  ]);
});

test('materialize writes a graph that needs no reasoning, and lists the axioms that it did not use', async () => {
  const input = folder.write('presidents.ttl', `${PREFIXES}${PRESIDENTS} :Person owl:disjointWith :Country .`);
  const output = `${folder.path}/entailed.nt.gz`;
  const { stderr } = await runCli(['materialize', input, '--output', output]);
  expect(stderr).toMatch(/Axiom not used: Person disjointWith Country/);
  expect(stderr).toMatch(/Axiom not used: Person subClassOf .*citiz.*--witnesses/);
  const { stdout } = await runCli([
    'query',
    'a USpres',
    output,
    '--reasoning',
    'none',
    '--namespace',
    'http://example.org/t#',
    '--format',
    'json',
  ]);
  expect(JSON.parse(stdout).map(({ lisql }) => lisql)).toEqual(['Bill_Clinton', 'Theodore_Roosevelt']);
});
