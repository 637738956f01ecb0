import { describe, expect, test } from '@jest/globals';
import { materialize } from '../../src/ontology/owl/materialize.ts';
import { entail, linesOf, on, tableOf, times } from './entail.ts';

/** Each case gives all that is added. */
const entails = (cases) =>
  test.each(cases)('%s', async (_, turtle, expected) => {
    expect((await entail(turtle)).added).toEqual(expected.toSorted());
  });

describe('axioms that follow from others', () =>
  entails([
    [
      'a kind of transitive property',
      ':Order rdfs:subClassOf owl:TransitiveProperty . :p a :Order . :x :p :y . :y :p :z .',
      ['p type TransitiveProperty', 'x p z'],
    ],
    [
      'a kind of subclass, itself declared through a kind of subproperty',
      `:refines rdfs:subPropertyOf rdfs:subPropertyOf . :kindOf :refines rdfs:subClassOf . :C :kindOf :D . :x a :C .`,
      ['kindOf subPropertyOf subClassOf', 'C subClassOf D', 'x type D'],
    ],
    [
      'a restriction that a later fact completes',
      `:needs rdfs:subPropertyOf owl:hasValue . :C owl:onProperty :p ; :needs :v . :x a :C .`,
      ['C hasValue v', 'x p v'],
    ],
    [
      'the hierarchies are closed',
      ':C rdfs:subClassOf :D . :D rdfs:subClassOf :E . :p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf :r .',
      ['C subClassOf E', 'p subPropertyOf r'],
    ],
    [
      'classes below each other are equivalent',
      ':C rdfs:subClassOf :D . :D rdfs:subClassOf :C .',
      ['C equivalentClass D', 'D equivalentClass C'],
    ],
    [
      'classes that are the same are equivalent',
      ':C a owl:Class ; owl:sameAs :D .',
      ['D sameAs C', 'D type Class', 'C equivalentClass D', 'D equivalentClass C', 'C subClassOf D', 'D subClassOf C'],
    ],
    [
      'a value that must exist meets a condition, without a witness',
      `:C rdfs:subClassOf ${on(':son', 'someValuesFrom :Boy')} . ${on(':child', 'someValuesFrom :Person')} rdfs:subClassOf :D .
       :son rdfs:subPropertyOf :child . :Boy rdfs:subClassOf :Person . :x a :C .`,
      ['C subClassOf D', 'x type D'],
    ],
    [
      'what holds of all children holds of all sons, and not the reverse',
      `:C owl:equivalentClass ${on(':child', 'allValuesFrom :E')} . :D owl:equivalentClass ${on(':son', 'allValuesFrom :E')} .
       :son rdfs:subPropertyOf :child .`,
      ['C subClassOf D'],
    ],
  ]));

describe('choices that leave no choice', () =>
  entails([
    [
      'what holds of every class of a union holds of its members',
      ':p rdfs:domain [ owl:unionOf (:C :D) ] . :C rdfs:subClassOf :E, :F . :D rdfs:subClassOf :E . :x :p :y .',
      ['x type E'],
    ],
    [
      'a class of one',
      ':p rdfs:range [ owl:oneOf (:v) ] . :x :p :y .',
      ['y sameAs v', 'v sameAs y', 'x p v', '_ first y'],
    ],
    ['a class of two', ':p rdfs:range [ owl:oneOf (:v :w) ] . :x :p :y .', []],
    ['some value in a class of one', `:x a ${on(':p', 'someValuesFrom [ owl:oneOf (:v) ]')} .`, ['x p v']],
  ]));

describe('classes with more than one definition', () =>
  entails([
    [
      'two intersections',
      ':C owl:intersectionOf (:D :E), (:F :G) . :x a :F, :G .',
      ['x type C', 'x type D', 'x type E', 'C subClassOf D', 'C subClassOf E', 'C subClassOf F', 'C subClassOf G'],
    ],
    [
      'an enumeration and a restriction',
      ':C owl:oneOf (:w :x) ; owl:onProperty :p ; owl:hasValue :v . :y :p :v .',
      ['w type C', 'w p v', 'x type C', 'x p v', 'y type C'],
    ],
    [
      'a blank node with two',
      '[ owl:unionOf (:D :E) ; owl:onProperty :p ; owl:hasValue :v ] rdfs:subClassOf :C . :x a :D . :y :p :v .',
      ['D subClassOf C', 'E subClassOf C', 'x type C', 'x p v', 'y type C'],
    ],
    [
      'a minimum beside a universal restriction does not make it hold of all',
      ':C rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 1 ; owl:allValuesFrom :D ] . :x :p :y .',
      [],
    ],
  ]));

describe('blank nodes and broken axioms', () =>
  entails([
    ['a blank member of a restriction', `[] a ${on(':p', 'hasValue :v')} .`, ['_ p v']],
    ['a class without a name', ':p rdfs:domain _:c . _:c rdfs:subClassOf :C . :x :p :y .', ['x type C']],
    ['a property without a name', ':p rdfs:subPropertyOf _:q . _:q rdfs:range :C . :x :p :y .', ['y type C']],
    [
      'two complements are two classes',
      ':x a [ owl:complementOf :C ] . [ owl:complementOf :C ] rdfs:subClassOf :E . [ owl:complementOf :D ] rdfs:subClassOf :F .',
      ['x type E'],
    ],
    ['a list that breaks off', ':C owl:intersectionOf [ rdf:first :D ] . :x a :D .', ['C subClassOf D']],
    ['a list without end', ':p owl:propertyChainAxiom _:l . _:l rdf:first :q ; rdf:rest _:l . :x :q :y .', []],
    ['a class made of itself', '_:c owl:intersectionOf (_:c _:c :C) . :x a _:c .', ['x type C']],
    [
      'the usable choice of a union',
      `[ owl:unionOf (:C ${on(':p', 'allValuesFrom :D')}) ] rdfs:subClassOf :E . :x a :C .`,
      ['C subClassOf E', 'x type E'],
    ],
    [
      'a rule on rdf:type sees no restriction as a type',
      `${on('rdf:type', 'someValuesFrom owl:Thing')} rdfs:subClassOf :Typed .
       :p rdfs:domain ${on(':q', 'hasValue :v')} . :x :p :y .`,
      ['x q v'],
    ],
  ]));

describe('literals', () =>
  entails([
    [
      'a value is matched however it is written',
      `${on(':n', 'hasValue 1')} rdfs:subClassOf :C . :x :n 01 . :y :n 1.0 . :z :n "1", 1e0 .`,
      ['x type C', 'y type C'],
    ],
    [
      'a key is compared by value, and needs all its properties',
      `:C owl:hasKey (:m :n) . :x a :C ; :m 1 ; :n 2 . :y a :C ; :m 01 ; :n 2 . :z a :C ; :m 1 ; :n 3 .`,
      ['x sameAs y', 'y sameAs x', 'x m "01"', 'y m "1"'],
    ],
    [
      'truth values and times are compared by value',
      `${on(':p', 'hasValue true')} rdfs:subClassOf :C . :x :p "1"^^xsd:boolean .
       ${on(':p', 'hasValue "2020-01-01T00:00:00Z"^^xsd:dateTime')} rdfs:subClassOf :D .
       :y :p "2020-01-01T00:00:00.0+00:00"^^xsd:dateTimeStamp .`,
      ['x type C', 'y type D'],
    ],
    ['a key says nothing of blank nodes', ':C owl:hasKey (:n) . :x a :C ; :n 1 . [] a :C ; :n 1 .', []],
    [
      'a chain turns at a value',
      ':twin owl:propertyChainAxiom (:m [ owl:inverseOf :n ]) . :x :m 1 . :y :n 01 .',
      ['x twin y'],
    ],
    [
      'a literal is never a subject',
      ':p a owl:SymmetricProperty, owl:TransitiveProperty ; rdfs:range :C . :x :p 1 .',
      [],
    ],
    ['two values of a functional property stay two', ':p a owl:FunctionalProperty . :x :p 1, 2 . :y :q 1 .', []],
    ['being the same as a literal joins nobody', ':x owl:sameAs "" . :y owl:sameAs "" . :z :p :x .', ['z p ""']],
  ]));

test('among many rules on one class or property, just those fire that should', async () => {
  const { added } = await entail(
    `${times(
      20,
      (i) => `[ owl:intersectionOf (:C :D${i}) ] rdfs:subClassOf :E${i} .
            ${on(':p', `someValuesFrom :D${i}`)} rdfs:subClassOf :F${i} . ${on(':p', `hasValue :v${i}`)} rdfs:subClassOf :G${i} .`,
    )} :x a :D3 . :x a :C . :y :p :x, :v7 .`,
  );
  expect(added).toEqual(['x type E3', 'y type F3', 'y type G7']);
});

test('terms stay as they were written, and each triple is there once', async () => {
  const table = tableOf(':p rdfs:subPropertyOf :q . :x :p "07"^^xsd:int, 7, 7 ; :q 7 ; owl:sameAs :x .');
  await materialize(table, { witnesses: 0 });
  expect(linesOf(table)).toEqual(['p subPropertyOf q', 'x p "07"', 'x p "7"', 'x q "7"', 'x sameAs x', 'x q "07"']);
  expect(table.termOf(table.objects[table.size - 1]).datatype.value).toMatch(/#int$/);
});

describe('witnesses', () => {
  const added = async (turtle, witnesses) => (await entail(turtle, { witnesses })).added;

  test('one serves two demands, in either order', async () => {
    const demands = [on(':child', 'someValuesFrom :Person'), on(':child', 'someValuesFrom :Boy')];
    for (const ordered of [demands, demands.toReversed()]) {
      const turtle = `:Boy rdfs:subClassOf :Person . :C rdfs:subClassOf ${ordered.join()} . :x a :C .`;
      expect(await added(turtle, 1)).toEqual(['_ type Boy', '_ type Person', 'x child _']);
    }
  });

  test('a demand that a witness raises for its owner is met at the same depth', async () => {
    const turtle = `:p rdfs:domain ${on(':q', 'someValuesFrom :D')} . :x a ${on(':p', 'someValuesFrom :E')} .`;
    expect(await added(turtle, 1)).toEqual(['_ type D', '_ type E', 'x p _', 'x q _']);
  });

  test('individuals that are the same share theirs', async () => {
    const turtle = `:x a ${on(':p', 'someValuesFrom :D')} ; owl:sameAs :y .`;
    expect(await added(turtle, 1)).toEqual(['_ type D', 'x p _', 'y p _', 'y sameAs x', 'y type _']);
  });

  test('an endless line of them ends at the depth', async () => {
    const turtle = `:C rdfs:subClassOf ${on(':p', 'someValuesFrom :C')} . :x a :C .`;
    expect((await added(turtle, 3)).filter((line) => line === '_ type C')).toHaveLength(3);
  });
});

describe('unused axioms', () => {
  test('a few are listed', async () => {
    const { notices } = await entail(
      `:C owl:disjointWith :D ; rdfs:subClassOf [ owl:unionOf (:E :F) ] . :p rdfs:subPropertyOf 1 .`,
    );
    expect(notices).toEqual([
      'Axiom not used: C disjointWith D (consistency is not checked)',
      'Axiom not used: C subClassOf [unionOf (E F)] (OWL 2 RL concludes nothing from such a class)',
      'Axiom not used: p subPropertyOf "1" (it lacks a property)',
    ]);
  });

  test('many are counted by reason', async () => {
    const { notices } = await entail(`:p a owl:ReflexiveProperty .
      ${times(40, (i) => `:C owl:disjointWith :D${i} .`)}
      ${times(20, (i) => `:D${i} rdfs:subClassOf ${on(':p', 'someValuesFrom :C')} .`)}`);
    expect(notices).toEqual([
      '40 axioms not used, or only in part (consistency is not checked), such as: C disjointWith D0',
      '20 axioms not used, or only in part (that a value exists needs --witnesses), such as: D0 subClassOf [onProperty p; someValuesFrom C]',
      'Axiom not used: p type ReflexiveProperty (it is outside OWL 2 RL)',
    ]);
  });
});
