import { afterAll, afterEach, beforeAll } from '@jest/globals';
import { FakeEndpoint } from './fake-endpoint.ts';
import { Folder } from './files.ts';
import { gatewayOver, startGateway } from './gateways.ts';

/** One gateway for all the tests of a file or block. `turtle` is its data; without any, the demo data. */
export function useGateway(turtle = undefined, values = {}) {
  const gateway = {};
  beforeAll(async () => Object.assign(gateway, await gatewayOver(turtle, values)));
  afterAll(() => gateway.stop?.());
  return gateway;
}

export function useFolder() {
  const folder = new Folder();
  afterAll(() => folder.remove());
  return folder;
}

/** Returns `startGateway`, with what it starts being stopped after the test. */
export function useGateways() {
  const started = [];
  afterEach(() => Promise.all(started.splice(0).map((gateway) => gateway.stop())));
  return async (values, options) => {
    const gateway = await startGateway({ warm: 'auto', ...values }, options);
    let stopped;
    const stop = () => {
      stopped ??= gateway.stop();
      return stopped;
    };
    started.push({ stop });
    return { ...gateway, stop };
  };
}

/** Returns a function that starts an endpoint with a gateway before it. Both are stopped after the test. */
export function useRemote({ isUncapped = false } = {}) {
  const started = [];
  afterEach(async () => {
    for (const one of started.splice(0).reverse()) await one.stop();
  });
  return async (turtle, values = {}, { fault, isAwaited = true, ...options } = {}) => {
    const endpoint = Object.assign(await FakeEndpoint.start(turtle), { fault });
    started.push(endpoint);
    const gateway = await startGateway({ endpoint: endpoint.url, ...values }, options);
    started.push(gateway);
    if (isAwaited) await gateway.dataset.idle();
    // Oxigraph sends the closing row first, so the gateway recounts each answer that is its longest so far.
    if (isUncapped && gateway.dataset.source) gateway.dataset.source.provenRows = Number.POSITIVE_INFINITY;
    return { endpoint, gateway };
  };
}
