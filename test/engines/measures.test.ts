import { afterAll, beforeAll, describe } from '@jest/globals';
import { startJena } from '../support/engines/jena.ts';
import { startUpdatable } from '../support/engines/scripted.ts';
import { startVirtuoso } from '../support/engines/virtuoso.ts';
import { PREFIXES } from '../support/files.ts';
import { startGateway } from '../support/gateways.ts';
import { ALBUMS, testMeasures } from '../support/measures.ts';

const START_MS = 120_000;

describe.each([
  ['virtuoso', startVirtuoso],
  ['jena', startJena],
  ...['fuseki', 'blazegraph', 'rdf4j'].map((name) => [name, () => startUpdatable(name)]),
])('%s', (_, startEngine) => {
  const gateway = {};
  let engine;
  beforeAll(async () => {
    engine = await startEngine();
    Object.assign(gateway, await startGateway(await engine.load(PREFIXES + ALBUMS)));
    await gateway.dataset.idle();
  }, START_MS);
  afterAll(async () => {
    await gateway.stop?.();
    await engine?.stop();
  });
  testMeasures(gateway);
});
