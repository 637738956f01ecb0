import assert from 'node:assert/strict';
import { test } from '@jest/globals';
import fc from 'fast-check';
import { classAt } from '../../src/lisql/restate.ts';
import { ANY, and, not, or, property, restriction, variable } from '../../src/lisql/tree.ts';
import { extensionOf } from '../../src/memory/evaluation/planner.ts';
import { Memory } from '../../src/memory/memory.ts';
import { LABEL_PROPERTIES } from '../../src/rdf/vocabularies/names.ts';
import { rdf, rdfs } from '../../src/rdf/vocabulary.ts';
import { EFFORT, focusedOn, graphs, NS, queriesOn, SEED } from '../support/arbitraries.ts';
import { indexOf } from '../support/indexes.ts';
import { Reference } from '../support/reference.ts';
import { finish } from '../support/work.ts';

const vocabulary = {
  type: rdf.type,
  subClassOf: rdfs.subClassOf,
  subPropertyOf: rdfs.subPropertyOf,
  labels: LABEL_PROPERTIES,
};

/** Nearly every leaf is a variable, so that they are shared across alternatives and negations in every way. */
const tangled = fc.letrec((tie) => {
  const several = fc.array(tie('query'), { minLength: 2, maxLength: 3 });
  const step = fc.tuple(fc.constantFrom('p', 'q', 'r'), fc.constantFrom('forward', 'inverse', 'both'), tie('query'));
  return {
    query: fc.oneof(
      { maxDepth: 4, depthSize: 'xlarge' },
      { weight: 2, arbitrary: fc.constantFrom(variable('X'), variable('X'), variable('Y'), ANY) },
      {
        weight: 5,
        arbitrary: step.map(([name, direction, operand]) => restriction(property(NS + name, direction), operand)),
      },
      { weight: 2, arbitrary: tie('query').map(not) },
      { weight: 3, arbitrary: several.map((operands) => and(...operands)) },
      { weight: 2, arbitrary: several.map((operands) => or(...operands)) },
    ),
  };
}).query;

test.each([
  ['any query', (triples) => queriesOn(triples)],
  ['variables', () => tangled],
])(
  'the index finds the items of the reference: %s',
  (_, queries) => {
    for (const [i, triples] of fc.sample(graphs, { seed: SEED, numRuns: 6 * EFFORT }).entries()) {
      const reference = new Reference(triples);
      // One memory for all the queries, so that a cached part would show if it stood in where it may not.
      const memory = new Memory(indexOf(triples), { vocabulary, hierarchies: true, cacheBytes: 1 << 20 });
      const { dictionary } = memory.index;
      const agrees = (focused) => {
        const keys = Array.from(finish(extensionOf(memory, classAt(focused))), (id) => dictionary.keyOf(id));
        assert.equal(keys.join('\n'), reference.items(focused.query, focused.path).join('\n'));
      };
      fc.assert(fc.property(focusedOn(queries(triples)), agrees), { seed: SEED + i, numRuns: 150 });
    }
  },
  120_000 * EFFORT,
);
