// A wrong "yes" of `covers` is a wrong answer marked exact. So whatever a part answers is compared with the reference
// on the whole graph. The graphs are sparse, so that a part lacks most of their triples.
import { afterAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { uniqueBy } from '../../src/collections.ts';
import { covers } from '../../src/dataset/parts/on-demand/covers.ts';
import { splitChain } from '../../src/lisql/chain.ts';
import { focusOn } from '../../src/lisql/focus.ts';
import { parse } from '../../src/lisql/parser.ts';
import { and, nodesOf } from '../../src/lisql/tree.ts';
import { blank, iri, literal, termKey } from '../../src/rdf/terms.ts';
import { rdf, rdfs, xsd } from '../../src/rdf/vocabulary.ts';
import { EFFORT, NS, SEED } from '../support/arbitraries.ts';
import { Comparison } from '../support/compare.ts';
import { Folder, toNTriples } from '../support/files.ts';
import { startGateway } from '../support/gateways.ts';
import { Reference } from '../support/reference.ts';

const named = (text) => text.split(' ').map((name) => iri(NS + name));
const pick = (values) => fc.constantFrom(...values);
const triples = (count, subjects, predicates, objects) =>
  fc.array(fc.tuple(pick(subjects), pick(predicates), pick(objects)), { minLength: count, maxLength: count });

const BLANKS = Array.from({ length: 8 }, (_, i) => blank(`b${i}`));
const NODES = [...Array.from({ length: 50 }, (_, i) => iri(`${NS}n${i}`)), ...BLANKS];
const LITERALS = [literal('7', xsd.integer), literal('1601', xsd.integer), literal('1732-02-11', xsd.date)];
const LABELS = [literal('Zoë Ab'), literal('abbey'), literal('Road')];
const TYPE = [iri(rdf.type)];

const sparseGraphs = fc
  .tuple(
    triples(4, NODES, TYPE, named('Start')),
    triples(1, BLANKS, TYPE, named('Start')),
    triples(130, NODES, named('p q'), NODES),
    triples(4, NODES, named('r'), NODES),
    triples(22, NODES, named('part'), NODES),
    triples(25, NODES, named('p q'), LITERALS),
    triples(25, NODES, TYPE, named('K1 K2 K3')),
    triples(20, NODES, [iri(rdfs.label)], LABELS),
    triples(2, named('K1 K2 K3'), [iri(rdfs.subClassOf)], named('K1 K2 K3')),
    triples(1, named('r'), [iri(rdfs.subPropertyOf)], named('p part')),
  )
  .map((groups) => uniqueBy(groups.flat(), (terms) => terms.map(termKey).join(' ')));

/** Steps that mostly go forwards, as only those can be covered. */
const LINKS = fc.oneof(
  { weight: 12, arbitrary: pick(['p :', 'q :']) },
  { weight: 4, arbitrary: pick(['in', 'trans part :', 'trans part of', 'part :', 'part of', 'r :']) },
  { weight: 1, arbitrary: pick(['p of', 'opt p :', 'trans q :', 'q with']) },
);
const LEAVES = pick(['?', '?', 'a K1', 'a K2', '?X', '?X', 'n1', '> 100', 'called "ab"', 'keyword "road"', 'not ?X']);

const spaced = (...parts) => fc.tuple(...parts).map((texts) => texts.join(' '));
const CHAINS = fc.array(LINKS, { minLength: 1, maxLength: 2 }).map((links) => links.join(' '));
const COUNTS = spaced(CHAINS, pick(['?', '?', '[a K1]', '[p : ?]', '[not q : ?]'])).map((over) => `count(${over})`);

/** A part may end within a measure's chain, at its mark, or within the measure after the comma. */
const MEASURES = fc.oneof(
  { weight: 3, arbitrary: COUNTS },
  { weight: 1, arbitrary: fc.tuple(pick(['sum', 'min', 'max']), CHAINS).map(([name, chain]) => `${name}(${chain} ?)`) },
  { weight: 2, arbitrary: fc.tuple(CHAINS, COUNTS).map(([chain, each]) => `sum(${chain} ?, ${each})`) },
  { weight: 1, arbitrary: spaced(COUNTS, pick(['+', '-']), COUNTS) },
);
const WHERES = spaced(
  MEASURES,
  fc.oneof({ weight: 3, arbitrary: pick(['= 0', '>= 1', '> 1', '1 .. 3']) }, spaced(pick(['<', '>=']), COUNTS)),
).map((test) => `(where ${test})`);

/** Classes that often end at the edge of a part or beyond. */
const classesEndingIn = (leaf, maxDepth = 4) =>
  fc.letrec((tie) => {
    const inner = tie('any');
    const both = (operator) => fc.tuple(inner, inner).map(([a, b]) => `(${a} ${operator} ${b})`);
    return {
      any: fc.oneof(
        { maxDepth },
        { weight: 2, arbitrary: leaf },
        { weight: 10, arbitrary: spaced(LINKS, inner) },
        { weight: 2, arbitrary: inner.map((operand) => `(not ${operand})`) },
        { weight: 3, arbitrary: both('and') },
        { weight: 1, arbitrary: both('or') },
      ),
    };
  }).any;

/** A little more generous than any part here, so that the test is spared only what can never be covered. */
const GENEROUS = {
  holdsAllAlong: ({ iri }) => iri === `${NS}part`,
  unfollowedPrefixes: [],
  reachForAllLabels: 0,
  reachForOwnLabels: 0,
};

const folder = new Folder();
afterAll(() => folder.remove());
const seen = new Map();
const note = (what) => seen.set(what, (seen.get(what) ?? 0) + 1);

async function checkPart(graph, base, containment, seed) {
  const file = folder.write(`${seed}.nt`, toNTriples(graph));
  const gateway = await startGateway({ files: [file], warm: 'parts', in: containment });
  const compare = new Comparison(gateway, new Reference(graph));
  const read = (lisql) => parse(lisql, gateway.names);
  const show = (items, chain) => compare.all(focusOn(items, 0), splitChain(read(chain)).chain);

  // Counting fetches no part, so the one of `base` is the only one that can answer.
  const agrees = async (rest) => {
    const items = and(read(base), read(rest));
    const view = gateway.dataset.view({ languages: [] });
    const expected = compare.reference.items(items);
    expect(await view.graph.count({ items })).toEqual({ value: expected.length, exact: true });
    if (view.trace().requests.length > 0 || expected.length === 0) return;
    for (const { kind, property } of nodesOf(read(rest))) note(property?.trans ? 'closure' : kind);
    if (expected.some((key) => compare.reference.nodes.get(key).termType === 'BlankNode')) note('blank item');
  };
  try {
    await gateway.place(base, 'facets { nodes { lisql } }');
    await gateway.dataset.idle();
    const isPlausible = (rest) => covers({ items: read(rest) }, [], 3, GENEROUS);
    await fc.assert(fc.asyncProperty(classesEndingIn(LEAVES).filter(isPlausible), agrees), { seed, numRuns: 250 });
    // A measure takes steps of its own, so it would hardly ever be covered at the end of a deep class.
    const measuring = fc.oneof(WHERES, classesEndingIn(WHERES, 1)).filter(isPlausible);
    await fc.assert(fc.asyncProperty(measuring, agrees), { seed, numRuns: 80 });
    for (const chain of ['p : ?', 'p : q : ?', 'q : p : p : ?']) await show(and(read(base), read('p : ?')), chain);
  } finally {
    await gateway.stop();
  }
}

test.each([
  ['a Start', 'part :', SEED],
  ['a Start', 'part of', SEED + 1000],
  ['r of ? or r : ?', 'part :', SEED + 2000],
])(
  'the part of `%s` answers as the whole graph does, with --in "%s"',
  async (base, containment, seed) => {
    for (const [i, graph] of fc.sample(sparseGraphs, { seed, numRuns: EFFORT }).entries()) {
      await checkPart(graph, base, containment, seed + i);
    }
  },
  120_000 * EFFORT,
);

test('the parts answered enough questions of each kind that had items', () => {
  for (const kind of ['restriction', 'closure', 'not', 'variable', 'class', 'where', 'blank item']) {
    expect([kind, seen.get(kind) >= 10]).toEqual([kind, true]);
  }
});
