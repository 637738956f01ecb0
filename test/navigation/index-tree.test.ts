import { describe, expect, test } from '@jest/globals';
import { COUNTS, codeOf, countsOf, namesOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';

const DATA = `
  :cat rdfs:subClassOf :pet . :dog rdfs:subClassOf :pet . :pet rdfs:subClassOf :animal .
  :owner rdfs:subPropertyOf :knows .
  :earth :part :north, :south . :north :part :hill, :border . :south :part :border .
  :loopA :part :loopB . :loopB :part :loopA .
  :tom a :cat ; :home :hill ; :colour "grey" ; :owner :ann ; :size 3 ; :born "2019-05-01"^^xsd:date .
  :kit a :cat ; :home :border ; :colour "black" ; :size 12.5 ; :born "2021"^^xsd:gYear .
  :rex a :dog ; :home :south ; :colour "black" ; :knows :ann ; :size 48, "large" ; :born "2011-12-31T23:00:00-05:00"^^xsd:dateTime .
  :fox a :animal ; :home :loopA ; :colour "red" .
  :other :colour "red" .`;

describe.each([0, 512])('with a cache of %i MB', (cacheMb) => {
  const gateway = useGateway(DATA, { cacheMb, warm: 'auto' });
  const feature = async (lisql, selection, place = 'a animal') =>
    (await gateway.place(place, `feature(lisql: ${JSON.stringify(lisql)}) { ${selection} }`)).feature;
  const step = async (lisql, kind, feature) =>
    (await gateway.transform(lisql, 0, [{ kind, feature }])).data.transform.lisql;

  test('classes and properties form trees', async () => {
    const { facets } = await gateway.place(
      'a animal',
      `facets(roots: true, kinds: [CLASS]) { nodes { lisql narrower { nodes { lisql narrower { ${COUNTS} } } } } }`,
    );
    const [pet] = facets.nodes[0].narrower.nodes;
    expect([namesOf(facets), pet.lisql, countsOf(pet.narrower)]).toEqual([
      ['a animal'],
      'a pet',
      { 'a cat': 2, 'a dog': 1 },
    ]);
    expect(countsOf((await feature('knows : ?', `narrower { ${COUNTS} }`)).narrower)).toEqual({ 'owner : ?': 1 });
  });

  test('a taxonomy of values shows one with two parents under both, and a cycle at the top', async () => {
    expect(namesOf((await feature('home : ?', 'facets(kinds: [CLOSURE]) { nodes { lisql } }')).facets)).toContain(
      'home : in ?',
    );
    expect(countsOf((await feature('home : in ?', `values(roots: true) { ${COUNTS} }`)).values)).toEqual({
      'home : in earth': 3,
      'home : in loopA': 1,
      'home : in loopB': 1,
    });
    const below = async (value) => countsOf((await feature(`home : in ${value}`, `narrower { ${COUNTS} }`)).narrower);
    expect(await below('north')).toEqual({ 'home : in border': 1, 'home : in hill': 1 });
    expect(await below('south')).toEqual({ 'home : in border': 1 });
  });

  test('shared, refining, precision and recall', async () => {
    expect(await feature('colour : "red"', 'shared precision recall')).toEqual({
      shared: false,
      precision: 0.25,
      recall: 0.5,
    });
    expect(await feature('home : ?', 'shared')).toEqual({ shared: true });
    expect(namesOf((await gateway.place('a cat', 'facets(refining: true) { nodes { lisql } }')).facets)).toEqual([
      'knows : ?',
      'owner : ?',
    ]);
    expect(await feature('colour : "blue"', 'lisql')).toBeNull();
  });

  test('features highlight items, and items values', async () => {
    expect(namesOf((await feature('colour : "black"', 'items { nodes { lisql } }')).items)).toEqual(['kit', 'rex']);
    const { items } = await gateway.place('a dog', 'items { nodes { values(feature: "home : in ?") { lisql } } }');
    expect(items.nodes[0].values).toEqual([{ lisql: 'earth' }, { lisql: 'south' }]);
  });

  test('ranges are round, and cope with mixed datatypes', async () => {
    const bars = async (chain) =>
      countsOf({ nodes: (await feature(chain, 'ranges(buckets: 5) { lisql count { value } }')).ranges });
    expect(await bars('size : ?')).toEqual({
      'size : 0 .. 9.9': 1,
      'size : 10 .. 19.9': 1,
      'size : 40 .. 49.9': 1,
    });
    expect(Object.values(await bars('born : ?')).reduce((a, b) => a + b)).toBe(3);
  });

  test('ticks in one box widen, and its other values stay on offer', async () => {
    const ticked = await step(await step('a animal', 'TICK', 'colour : "grey"'), 'TICK', 'colour : "red"');
    expect(ticked).toBe('a animal and colour : ("grey" or "red")');
    const { values } = await feature(
      'colour : ?',
      'values(multiSelect: true) { nodes { lisql ticked count { value } } }',
      ticked,
    );
    expect(values.nodes.map((one) => [one.lisql, one.ticked, one.count.value])).toEqual([
      ['colour : "grey"', true, 1],
      ['colour : "red"', true, 1],
      ['colour : "black"', false, 2],
    ]);
  });

  test('examples give the most specific features that they share', async () => {
    expect(await step('?', 'EXAMPLES', 'tom or rex')).toBe(
      'a pet and born : ? and colour : ? and home : ? and knows : ann and size : ?',
    );
  });

  test('bad arguments are named', async () => {
    const { items } = await gateway.place('a cat', 'items(first: 1) { pageInfo { endCursor } }');
    const selections = [
      'feature(lisql: "a cat") { values { complete } }',
      'items(first: -1) { complete }',
      'items(after: "x") { complete }',
      `items(after: "${items.pageInfo.endCursor}") { complete }`,
    ];
    for (const selection of selections) expect(codeOf(await gateway.askPlace('a pet', selection))).toBe('BAD_ARGUMENT');
    expect(codeOf(await gateway.transform('?', 0, [{ kind: 'EXAMPLES', feature: 'tom or nobody' }]))).toBe(
      'BAD_ARGUMENT',
    );
    expect(codeOf(await gateway.askPlace('a pet', 'lisql', 7))).toBe('BAD_FOCUS');
  });
});
