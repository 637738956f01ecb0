// Random places through SPARQL alone. It asks less of each than properties.ts does, so that it can try thousands.
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { EFFORT, focusedOn, graphs, queriesOn, SEED } from '../arbitraries.ts';
import { Comparison } from '../compare.ts';
import { toNTriples } from '../files.ts';
import { startGateway } from '../gateways.ts';
import { Reference } from '../reference.ts';

const PLACES_PER_GRAPH = 100;
/** The facets are compared too at one place in so many. */
const FACETS_EVERY = 20;
/** The share of places at which an engine may have an internal error, which is passed on. None may be wrong. */
const MAY_FAIL = 0.002;

export function testPlaces(startEngine) {
  let engine;
  beforeAll(async () => {
    engine = await startEngine();
  });
  afterAll(() => engine?.stop());

  test(
    `${PLACES_PER_GRAPH * EFFORT} random places have the items of the reference`,
    async () => {
      const seen = { places: 0, withItems: 0, failed: 0 };
      for (const [i, sampled] of fc.sample(graphs, { seed: SEED, numRuns: EFFORT }).entries()) {
        const triples = engine.asStored?.(sampled) ?? sampled;
        const gateway = await startGateway({ ...(await engine.load(toNTriples(triples))), warm: 'off', cacheMb: 0 });
        const compare = new Comparison(gateway, new Reference(triples));
        const agrees = async (focused) => {
          seen.places += 1;
          try {
            seen.withItems += Number((await compare.items(focused)) > 0);
            if (seen.places % FACETS_EVERY === 0) await compare.facets(focused);
          } catch (error) {
            if (error.code !== 'ENDPOINT_ERROR') throw error;
            seen.failed += 1;
          }
        };
        const property = fc.asyncProperty(focusedOn(queriesOn(triples)), agrees);
        await fc.assert(property, { seed: SEED + i, numRuns: PLACES_PER_GRAPH }).finally(() => gateway.stop());
      }
      if (EFFORT > 1) process.stdout.write(`${JSON.stringify(seen)}\n`);
      expect(seen.failed).toBeLessThanOrEqual(seen.places * MAY_FAIL);
      expect(seen.withItems).toBeGreaterThan(seen.places / 3);
    },
    120_000 * EFFORT,
  );
}
