import { expect, test } from '@jest/globals';
import { eventually, JSON_RESULTS, refusing, things } from '../support/fake-endpoint.ts';
import { rowsOf, useHttpEndpoint } from './endpoints.ts';

const start = useHttpEndpoint();
const QUERY = 'SELECT ?s WHERE { ?s ?p ?o } LIMIT 1';

async function errorOn(fault, options = {}) {
  const { server, client } = await start('', options);
  server.fault = fault;
  const error = await rowsOf(client, QUERY).catch((thrown) => thrown);
  return { code: error.code, message: error.message, requests: server.requests.length };
}

test.each([
  ['Fuseki', 503, 'Query timed out'],
  ['RDF4J', 503, 'Query evaluation took too long'],
  ['Neptune', 500, '{"code":"MemoryLimitExceededException"}'],
  ['QLever', 500, '{"exception":"Tried to allocate 9 GB","query":"SELECT"}'],
  ['QLever', 429, '{"exception":"Operation timed out. Last operation: Sort"}'],
  [
    'Blazegraph',
    500,
    'SPARQL-QUERY: queryStr=SELECT\njava.util.concurrent.ExecutionException: MemoryManagerOutOfMemory',
  ],
  ['Virtuoso', 500, 'Virtuoso 42000 Error TN...: Exceeded 1000000000 bytes in transitive temp memory.'],
  ['a proxy', 524, ''],
])('"too costly" from %s with status %i is a timeout, and is not retried', async (_, status, body) => {
  expect(await errorOn(refusing(status, body))).toMatchObject({ code: 'ENDPOINT_TIMEOUT', requests: 1 });
});

test("a user's words in a repeated query are not taken for the engine's", async () => {
  const body = '{"exception":"Not supported","query":"FILTER(?o = \\"took too long\\")"}';
  expect((await errorOn(refusing(400, body))).code).toBe('ENDPOINT_ERROR');
});

test('a 403 is put down to a missing contact where the service wants one', async () => {
  const { message } = await errorOn(refusing(403), { lacksContact: true });
  expect(message).toMatch(/status 403.*--contact/);
  expect(message).not.toContain('credentials');
  expect((await errorOn(refusing(403))).message).toContain('credentials');
});

test('a pause beyond the deadline fails at once, binds other requests, and ends at its cap', async () => {
  const { server, client } = await start(things(1), { maxPauseMs: 1500 });
  server.fault = refusing(429, '', { 'retry-after': '86400' });
  await expect(rowsOf(client, QUERY, { timeoutMs: 1000 })).rejects.toMatchObject({ code: 'BUSY' });
  server.fault = undefined;
  await eventually(async () => expect((await rowsOf(client, QUERY, { timeoutMs: 1000 })).rows).toHaveLength(1));
  const [refused, next] = server.requests;
  expect(next.at - refused.at).toBeGreaterThanOrEqual(1490);
});

/** The parameters beside the query in the second of two requests. Only GET is taken, so they are in the address. */
async function parametersSentTo(headers, options = {}) {
  const { server, client } = await start('', options);
  let address = '';
  server.fault = ({ request, response, results }) => {
    address = request.url;
    response.writeHead(request.method === 'GET' ? 200 : 405, { ...JSON_RESULTS, ...headers }).end(results());
  };
  await rowsOf(client, QUERY);
  await rowsOf(client, QUERY, { timeoutMs: 9999 });
  const { query: _, ...parameters } = Object.fromEntries(new URL(address, server.url).searchParams);
  return parameters;
}

test.each([
  [{ server: 'Virtuoso/07.20' }, {}, { timeout: '11000' }],
  [{ 'fuseki-request-id': '1' }, {}, { timeout: '11' }],
  [{ server: 'GraphDB/10.8 RDF4J/4.3' }, {}, { timeout: '11' }],
  [{ server: 'nginx' }, { engine: 'blazegraph' }, { maxQueryTimeMillis: '11000' }],
  [{ server: 'nginx' }, {}, {}],
])('an engine with the headers %j and options %j is sent %j', async (headers, options, parameters) => {
  expect(await parametersSentTo(headers, options)).toEqual(parameters);
});
