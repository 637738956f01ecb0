import { describe } from '@jest/globals';
import { startEmbedded } from '../support/engines/embedded.ts';
import { asStoredByOxigraph } from '../support/engines/stored.ts';
import { FakeEndpoint } from '../support/fake-endpoint.ts';
import { testHiding } from '../support/hiding.ts';

function startEndpoint(settings) {
  const started = [];
  return {
    asStored: asStoredByOxigraph,
    async load(turtle) {
      started.push(await FakeEndpoint.start(turtle));
      return { endpoint: started.at(-1).url, ...settings };
    },
    stop: () => Promise.all(started.map((endpoint) => endpoint.stop())),
  };
}

describe('files', () =>
  testHiding(async () => ({ ...(await startEmbedded()), asStored: asStoredByOxigraph }), { ways: ['on'] }));
describe('an endpoint', () => testHiding(() => startEndpoint({})));
describe('an endpoint without EXISTS', () =>
  testHiding(() => startEndpoint({ dialect: 'joins' }), { ways: ['off'], places: 3 }));
