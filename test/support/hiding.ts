// The property that makes `--hide` a guard: on every engine, the answers are those of the graph without the triples.
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { splitChain } from '../../src/lisql/chain.ts';
import { focusOn } from '../../src/lisql/focus.ts';
import { iri, literal, termKey } from '../../src/rdf/terms.ts';
import { rdf, rdfs, xsd } from '../../src/rdf/vocabulary.ts';
import { EFFORT, focusedOn, graphs, NS, queriesOn, SEED } from './arbitraries.ts';
import { Comparison } from './compare.ts';
import { toNTriples } from './files.ts';
import { startGateway } from './gateways.ts';
import { Reference } from './reference.ts';

const PARTS = [rdf.subject, rdf.predicate, rdf.object];

function without(triples, property) {
  const hidden = new Set([property]);
  for (const parent of hidden) {
    for (const [child, link, top] of triples)
      if (link.value === rdfs.subPropertyOf && top.value === parent) hidden.add(child.value);
  }
  const statements = triples.filter(([, link, spelled]) => link.value === rdf.predicate && hidden.has(spelled.value));
  const isStatement = (node) => statements.some(([statement]) => termKey(statement) === termKey(node));
  return triples.filter(
    ([subject, { value }]) => !hidden.has(value) && !(PARTS.includes(value) && isStatement(subject)),
  );
}

/** Nodes that stand in hidden triples only, which a path of no steps or a search of all nodes would give away. */
const secretsUnder = (property) => [
  [iri(`${NS}n1`), iri(property), literal('4711', xsd.integer)],
  [iri(`${NS}secret`), iri(property), literal('Ab secret')],
];

/** Each of these has given a hidden value away under some form of the guard. */
const PROBES = [
  '?',
  'not a B',
  'opt r : > 4000',
  'opt trans r of match "secret"',
  'opt r : (4711 or secret)',
  'opt r : secret',
  'keyword "secret"',
  'called "secret"',
  'rdf:object with ?',
];

export function testHiding(startEngine, { ways = ['on', 'off'], places = 6, mayRefuse = false } = {}) {
  let engine;
  beforeAll(async () => {
    engine = await startEngine();
  });
  afterAll(() => engine?.stop());

  async function checkGraph(sampled, property, warm, seed) {
    const all = [...sampled, ...secretsUnder(property)];
    const triples = engine.asStored?.(all) ?? all;
    const gateway = await startGateway({ ...(await engine.load(toNTriples(triples))), warm, hide: [property] });
    const compare = new Comparison(gateway, new Reference(without(triples, property)));
    const restrictions = queriesOn(triples, { maxDepth: 2 }).filter(({ kind }) => kind === 'restriction');
    const chains = fc.sample(restrictions, { seed, numRuns: 6 }).map((one) => splitChain(one).chain);
    const agrees = (focused, chain) =>
      compare.all(focused, chain).catch((error) => {
        const isRefusal =
          /cannot follow "opt" or "trans"/.test(error.message) || (mayRefuse && error.code === 'ENDPOINT_ERROR');
        if (warm === 'on' || !isRefusal) throw error;
      });
    try {
      await gateway.dataset.idle();
      expect(gateway.indexState()).toBe(warm === 'on' ? 'READY' : 'NONE');
      for (const probe of PROBES) await compare.items(focusOn(compare.read(probe), 0));
      const queries = focusedOn(queriesOn(triples, { maxDepth: 3 }));
      const holds = fc.asyncProperty(
        queries,
        fc.constantFrom(...chains),
        async (...drawn) => void (await agrees(...drawn)),
      );
      await fc.assert(holds, { seed, numRuns: places });
    } finally {
      await gateway.stop();
    }
  }

  const hasStatement = (triples) =>
    triples.some(([, link, { value }]) => link.value === rdf.predicate && value === `${NS}p`);
  const cases = [
    ['a property with statements', `${NS}p`, graphs.filter(hasStatement)],
    ['any property', `${NS}q`, graphs],
    ['labels', rdfs.label, graphs],
  ];
  test.each(ways.flatMap((warm) => cases.map(([name, ...rest]) => [name, warm, ...rest])))(
    'hiding %s with --warm %s gives the answers of the graph without it',
    async (_, warm, property, someGraphs) => {
      const sample = fc.sample(someGraphs, { seed: SEED, numRuns: EFFORT });
      for (const [i, triples] of sample.entries()) await checkGraph(triples, property, warm, SEED + i);
    },
    120_000 * EFFORT,
  );
}
