import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { materialize } from '../../src/ontology/owl/materialize.ts';
import { linesOf, on, tableOf } from './entail.ts';

const INDIVIDUALS = ['a', 'b', 'c', 'd', 'e'];
const individual = fc.constantFrom(...INDIVIDUALS);
const property = fc.constantFrom('p', 'q', 'r');
const namedClass = fc.constantFrom('C', 'D', 'E', 'F');

/** An axiom in Turtle, and its meaning: for any three individuals, a fact that follows from some others. */
const axiom = (parts, write) => fc.tuple(...parts).map((names) => write(...names));
const rule = (turtle, meaning) => ({ turtle, meaning });
const is = (x, of) => `${x} type ${of}`;
const same = (x, y) => `${x} sameAs ${y}`;
const link = (x, p, y) => `${x} ${p} ${y}`;

const axioms = fc.oneof(
  axiom([namedClass, namedClass], (C, D) => rule(`:${C} rdfs:subClassOf :${D}`, (x) => [is(x, D), is(x, C)])),
  axiom([namedClass, namedClass, namedClass], (C, D, E) =>
    rule(`[ owl:intersectionOf (:${C} :${D}) ] rdfs:subClassOf :${E}`, (x) => [is(x, E), is(x, C), is(x, D)]),
  ),
  axiom([property, namedClass, namedClass], (p, C, D) =>
    rule(`${on(`:${p}`, `someValuesFrom :${C}`)} rdfs:subClassOf :${D}`, (x, y) => [is(x, D), link(x, p, y), is(y, C)]),
  ),
  axiom([namedClass, property, namedClass], (C, p, D) =>
    rule(`:${C} rdfs:subClassOf ${on(`:${p}`, `allValuesFrom :${D}`)}`, (x, y) => [is(y, D), is(x, C), link(x, p, y)]),
  ),
  axiom([namedClass, property, individual], (C, p, v) =>
    rule(`:${C} rdfs:subClassOf ${on(`:${p}`, `hasValue :${v}`)}`, (x) => [link(x, p, v), is(x, C)]),
  ),
  axiom([property, individual, namedClass], (p, v, C) =>
    rule(`${on(`:${p}`, `hasValue :${v}`)} rdfs:subClassOf :${C}`, (x) => [is(x, C), link(x, p, v)]),
  ),
  axiom([namedClass, property, namedClass], (C, p, D) =>
    rule(`:${C} rdfs:subClassOf ${on(`:${p}`, `maxQualifiedCardinality 1 ; owl:onClass :${D}`)}`, (x, y, z) => [
      same(y, z),
      ...[is(x, C), link(x, p, y), link(x, p, z), is(y, D), is(z, D)],
    ]),
  ),
  axiom([property, namedClass], (p, C) => rule(`:${p} rdfs:domain :${C}`, (x, y) => [is(x, C), link(x, p, y)])),
  axiom([property, property], (p, q) =>
    rule(`:${p} rdfs:subPropertyOf [ owl:inverseOf :${q} ]`, (x, y) => [link(y, q, x), link(x, p, y)]),
  ),
  axiom([property], (p) =>
    rule(`:${p} a owl:TransitiveProperty`, (x, y, z) => [link(x, p, z), link(x, p, y), link(y, p, z)]),
  ),
  axiom([property], (p) =>
    rule(`:${p} a owl:InverseFunctionalProperty`, (x, y, z) => [same(x, y), link(x, p, z), link(y, p, z)]),
  ),
  axiom([property, property, property], (p, q, r) =>
    rule(`:${r} owl:propertyChainAxiom (:${p} :${q})`, (x, y, z) => [link(x, r, z), link(x, p, y), link(y, q, z)]),
  ),
  axiom([namedClass, property], (C, p) =>
    rule(`:${C} owl:hasKey (:${p})`, (x, y, z) => [same(x, y), is(x, C), is(y, C), link(x, p, z), link(y, p, z)]),
  ),
);

const facts = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(individual, property, individual) },
  { weight: 4, arbitrary: fc.tuple(individual, fc.constant('type'), namedClass) },
  { weight: 1, arbitrary: fc.tuple(individual, fc.constant('sameAs'), individual) },
);

/** Tries every rule on every three individuals, until nothing is added. */
function naiveClosure(rules, stated) {
  const known = new Set([...stated.map((fact) => fact.join(' ')), ...INDIVIDUALS.map((x) => same(x, x))]);
  const choices = INDIVIDUALS.flatMap((x) => INDIVIDUALS.flatMap((y) => INDIVIDUALS.map((z) => [x, y, z])));
  const instances = rules.flatMap(({ meaning }) => choices.map((choice) => meaning(...choice)));
  for (let size = 0; size < known.size; ) {
    size = known.size;
    for (const [head, ...body] of instances) if (body.every((fact) => known.has(fact))) known.add(head);
    for (const fact of known) {
      const [x, p, y] = fact.split(' ');
      for (const other of INDIVIDUALS) {
        if (known.has(same(x, other))) known.add(link(other, p, y));
        if (known.has(same(y, other))) known.add(link(x, p, other));
      }
    }
  }
  return [...known];
}

const VERBS = { type: 'a', sameAs: 'owl:sameAs' };

function aboutIndividuals(lines) {
  const isTelling = ([x, p, y]) => INDIVIDUALS.includes(x) && !(p === 'sameAs' && x === y);
  return lines.filter((line) => isTelling(line.split(' '))).sort();
}

test('random ontologies entail what trying every rule on everything does', () =>
  fc.assert(
    fc.asyncProperty(fc.array(axioms, { maxLength: 8 }), fc.array(facts, { minLength: 4 }), async (rules, stated) => {
      const statements = [
        ...rules.map(({ turtle }) => turtle),
        ...stated.map(([x, p, y]) => `:${x} ${VERBS[p] ?? `:${p}`} :${y}`),
      ];
      const table = tableOf(`${statements.join(' .\n')} .`);
      await materialize(table, { witnesses: 0 });
      expect(aboutIndividuals(linesOf(table))).toEqual(aboutIndividuals(naiveClosure(rules, stated)));
    }),
    { numRuns: 400 },
  ));
