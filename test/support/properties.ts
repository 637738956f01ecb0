// The properties that must hold on every engine and for both ways of answering.
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { splitChain } from '../../src/lisql/chain.ts';
import { EFFORT, focusedOn, graphs, measuresOn, queriesOn, SEED } from './arbitraries.ts';
import { Comparison } from './compare.ts';
import { toNTriples } from './files.ts';
import { startGateway } from './gateways.ts';
import { Reference } from './reference.ts';

const WAYS = {
  'from the index': { warm: 'on' },
  'from the index, without reasoning': { warm: 'on', reasoning: 'none' },
  'through SPARQL': {},
  'through SPARQL, with a cache that evicts': { cacheMb: 0.03 },
  'through SPARQL, without a cache': { cacheMb: 0 },
  'through SPARQL, without a cache or reasoning': { cacheMb: 0, reasoning: 'none' },
};

/** A measure is compared too at one place in so many. */
const MEASURE_EVERY = 2;

/** `mayRefuse` is the share of places that may end in ENDPOINT_ERROR. None may be wrong. */
export function testProperties(startEngine, { graphCount = 2, places = 25, mayRefuse = 0 } = {}) {
  let engine;
  const seen = { places: 0, withItems: 0, refused: 0 };
  beforeAll(async () => {
    engine = await startEngine();
  });
  afterAll(() => engine?.stop());

  async function checkGraph(sampled, settings, seed) {
    const triples = engine.asStored?.(sampled) ?? sampled;
    const gateway = await startGateway({ ...(await engine.load(toNTriples(triples))), ...settings });
    const compare = new Comparison(gateway, new Reference(triples, settings.reasoning !== 'none'));
    const restrictions = queriesOn(triples, { maxDepth: 2 }).filter(({ kind }) => kind === 'restriction');
    // Few chains, so that boxes are opened again and come from the cache.
    const chains = fc.sample(restrictions, { seed, numRuns: 6 }).map((one) => splitChain(one).chain);
    const agrees = async (focused, chain, measure) => {
      await gateway.dataset.idle();
      seen.places += 1;
      try {
        seen.withItems += Number((await compare.all(focused, chain)) > 0);
        if (seen.places % MEASURE_EVERY === 0) await compare.measure(focused, measure);
      } catch (error) {
        if (mayRefuse === 0 || settings.warm || error.code !== 'ENDPOINT_ERROR') throw error;
        seen.refused += 1;
      }
    };
    try {
      await gateway.dataset.idle();
      expect((await gateway.data('{ dataset { index } }')).dataset.index).toBe(settings.warm ? 'READY' : 'NONE');
      const property = fc.asyncProperty(
        focusedOn(queriesOn(triples, { maxDepth: 3 })),
        fc.constantFrom(...chains),
        measuresOn(triples),
        agrees,
      );
      await fc.assert(property, { seed, numRuns: places });
    } finally {
      await gateway.stop();
    }
  }

  test.each(Object.entries(WAYS).map((mode, i) => [...mode, SEED + 1000 * i]))(
    'items, features, links and repairs are those of the reference, %s',
    async (_, settings, seed) => {
      const sample = fc.sample(graphs, { seed, numRuns: graphCount * EFFORT });
      for (const [i, triples] of sample.entries()) await checkGraph(triples, settings, seed + i);
    },
    120_000 * EFFORT,
  );

  test('enough of those places had items, and few enough were refused', () => {
    expect(seen.withItems).toBeGreaterThan(seen.places / 3);
    expect(seen.refused).toBeLessThanOrEqual(seen.places * mayRefuse);
  });
}
