// Any endpoint that holds the demo data, such as the Fuseki of docker-compose.yml, named in TEST_ENDPOINT.
// Without that variable, Jena stands in for it. Nothing is written to the endpoint.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';

import { EFFORT, focusedOn, queriesOn, SEED } from '../support/arbitraries.ts';
import { Comparison } from '../support/compare.ts';
import { startJena } from '../support/engines/jena.ts';
import { FIXTURE, fixtureText, triplesOf } from '../support/files.ts';
import { startGateway } from '../support/gateways.ts';
import { GENEALOGY } from '../support/genealogy.ts';
import { Reference } from '../support/reference.ts';

const { TEST_ENDPOINT, TEST_GRAPH } = process.env;

test(
  'random places on the demo data are those of the reference',
  async () => {
    const engine = TEST_ENDPOINT ? { url: TEST_ENDPOINT } : await startJena([FIXTURE]);
    const gateway = await startGateway({
      endpoint: engine.url,
      graphs: TEST_GRAPH ? [TEST_GRAPH] : [],
      namespace: GENEALOGY,
    });
    const triples = triplesOf(fixtureText());
    const compare = new Comparison(gateway, new Reference(triples));

    let withItems = 0;
    const agrees = async (focused) => {
      withItems += Number((await compare.items(focused)) > 0);
      await compare.facets(focused);
      await compare.links(focused);
    };
    try {
      await fc.assert(fc.asyncProperty(focusedOn(queriesOn(triples, { maxDepth: 2 })), agrees), {
        seed: SEED,
        numRuns: 15 * EFFORT,
      });
      expect(withItems).toBeGreaterThan(3);
    } finally {
      await gateway.stop();
      await engine.stop?.();
    }
  },
  120_000 * EFFORT,
);
