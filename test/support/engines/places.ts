// Random places through SPARQL alone. It asks less of each than properties.ts does, so that it can try thousands.
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { EFFORT, focusedOn, graphs, queriesOn, SEED } from '../arbitraries.ts';
import { Comparison } from '../compare.ts';
import { fixtureText, toNTriples, triplesOf } from '../files.ts';
import { startGateway } from '../gateways.ts';
import { Reference } from '../reference.ts';

const PLACES_PER_GRAPH = 100;
const PLACES_ON_DEMO_DATA = 30;
/** The facets are compared too at one place in so many. */
const FACETS_EVERY = 20;
/** The share of places at which an engine may fail or take too long, and the gateway says so. None may be wrong. */
const MAY_FAIL = 0.005;
const FAILURES = ['ENDPOINT_ERROR', 'ENDPOINT_TIMEOUT', 'PARTIAL'];
const TIMEOUT_MS = 120_000 * EFFORT;

export function testPlaces(startEngine) {
  let engine;
  beforeAll(async () => {
    engine = await startEngine();
  });
  afterAll(() => engine?.stop());

  /** Adds to the counts in `seen`, and throws at a wrong answer. */
  async function comparePlaces(seen, graph, { seed, numRuns, maxDepth = undefined }) {
    const triples = engine.asStored?.(graph) ?? graph;
    const gateway = await startGateway({ ...(await engine.load(toNTriples(triples))), warm: 'off', cacheMb: 0 });
    const compare = new Comparison(gateway, new Reference(triples));
    const agrees = async (focused) => {
      seen.places += 1;
      try {
        seen.withItems += Number((await compare.items(focused)) > 0);
        if (seen.places % FACETS_EVERY === 0) await compare.facets(focused);
      } catch (error) {
        if (!FAILURES.includes(error.code)) throw error;
        seen.failed += 1;
      }
    };
    const property = fc.asyncProperty(focusedOn(queriesOn(triples, { maxDepth })), agrees);
    await fc.assert(property, { seed, numRuns }).finally(() => gateway.stop());
  }

  test(
    `${PLACES_PER_GRAPH * EFFORT} random places on random graphs have the items of the reference`,
    async () => {
      const seen = { places: 0, withItems: 0, failed: 0 };
      for (const [i, graph] of fc.sample(graphs, { seed: SEED, numRuns: EFFORT }).entries())
        await comparePlaces(seen, graph, { seed: SEED + i, numRuns: PLACES_PER_GRAPH });
      expectEnoughAnswers(seen);
    },
    TIMEOUT_MS,
  );

  // Some faults show only where an engine passes its rows on in several pieces, which no random graph is large enough for.
  test(
    `${PLACES_ON_DEMO_DATA * EFFORT} random places on the demo data have the items of the reference`,
    async () => {
      const seen = { places: 0, withItems: 0, failed: 0 };
      const runs = { seed: SEED, numRuns: PLACES_ON_DEMO_DATA * EFFORT, maxDepth: 3 };
      await comparePlaces(seen, triplesOf(fixtureText()), runs);
      expectEnoughAnswers(seen);
    },
    TIMEOUT_MS,
  );
}

function expectEnoughAnswers(seen) {
  if (EFFORT > 1) process.stdout.write(`${JSON.stringify(seen)}\n`);
  expect(seen.failed).toBeLessThanOrEqual(seen.places * MAY_FAIL);
  expect(seen.withItems).toBeGreaterThan(seen.places / 4);
}
