import { afterEach } from '@jest/globals';
import { createGateway } from '../../src/index.ts';
import { listen } from './gateways.ts';

export const COUNT = '{ place(lisql: "a country") { count { value } } }';
export const FOUR = { data: { place: { count: { value: 4 } } } };

/** Opens gateways and servers as a user of the library would. All are closed after the test. */
export function useLibrary() {
  const opened = [];
  afterEach(async () => {
    for (const one of opened.splice(0).reverse()) await one.close();
  });
  const keep = (one) => {
    opened.push(one);
    return one;
  };
  return {
    keep,
    open: async (options = {}) => keep(await createGateway({ logLevel: 'silent', ...options })),
    serve: async (handler) => keep(await listen(handler)).origin,
  };
}
