import { expect, test } from '@jest/globals';
import { graphql } from 'graphql';
import { GraphQLClient } from 'graphql-request';
import { Store } from 'oxigraph';
import { TotalDocument, TransformDocument } from '../src/explorer/operations.generated.ts';
import * as library from '../src/index.ts';
import { fixtureText } from './support/files.ts';
import { listen } from './support/gateways.ts';
import { GENEALOGY } from './support/genealogy.ts';

test('the package exports these names and no others', () => {
  expect(Object.keys(library).sort()).toEqual(['GatewayError', 'compile', 'createGateway', 'parse', 'transform']);
});

test("a gateway mounts in one's own server, where a typed client uses it", async () => {
  const gateway = await library.createGateway();
  const server = await listen((request, response) => gateway.handler(request, response, () => response.end('mine')));
  try {
    const client = new GraphQLClient(`${server.origin}/graphql`);
    const { transform } = await client.request(String(TransformDocument), {
      lisql: '?',
      focus: 0,
      allowEmpty: false,
      steps: [{ kind: 'AND', feature: 'a country' }],
    });
    expect((await client.request(String(TotalDocument), transform)).place.count).toEqual({ value: 4, exact: true });
    expect(await (await fetch(`${server.origin}/other`)).text()).toBe('mine');
  } finally {
    await server.close();
    await gateway.close();
  }
});

test('its schema runs in any executor', async () => {
  const { schema, close } = await library.createGateway();
  const { data } = await graphql({ schema, source: '{ place(lisql: "a country") { count { value } } }' }).finally(
    close,
  );
  expect(data.place.count.value).toBe(4);
});

test('LISQL compiles without a gateway', () => {
  const store = new Store();
  store.load(fixtureText(), { format: 'ttl' });
  const options = {
    namespace: GENEALOGY,
    subproperties: { [`${GENEALOGY}parent`]: [`${GENEALOGY}father`, `${GENEALOGY}mother`] },
  };
  expect(store.query(library.compile('a person and parent of Josiah_Thornbury', options))).toHaveLength(2);
  expect(library.parse('A  man', options)).toEqual({ lisql: 'a man', focus: 0 });
  expect(() => library.parse('a', options)).toThrow(library.GatewayError);
});
