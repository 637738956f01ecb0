import { expect, test } from '@jest/globals';
import { isTooLong } from '../../src/endpoint/http/refusals.ts';
import { eventually, JSON_RESULTS, only, refusing, things } from '../support/fake-endpoint.ts';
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

test('the plan beside an exception does not make it a timeout, and its quotes are kept', async () => {
  const body = JSON.stringify({ exception: 'Token "x" is wrong', runtimeInformation: { status: 'cancelled' } });
  expect(await errorOn(refusing(500, body))).toMatchObject({
    code: 'ENDPOINT_ERROR',
    message: 'The endpoint answered with status 500: Token "x" is wrong',
  });
});

test.each([
  [`<html><style>${'.cancel { margin: 0 } '.repeat(50)}</style><script>setTimeout(f)</script><p>No way</p>`],
  ['{"errorType":"Refused","message":"No way"}'],
])('only the reason is shown of an error page', async (body) => {
  expect(await errorOn(refusing(400, body))).toMatchObject({
    code: 'ENDPOINT_ERROR',
    message: 'The endpoint answered with status 400: No way',
  });
});

/** Refuses the first requests, and returns the gaps between all that it took to get an answer. */
async function gapsAfter(refusals, fault) {
  const { server, client } = await start(things(1));
  server.fault = only(() => server.requests.length <= refusals, fault);
  expect((await rowsOf(client, QUERY)).rows).toHaveLength(1);
  return server.requests.slice(1).map(({ at }, i) => at - server.requests[i].at);
}

test('Retry-After may have been rounded down, so a second is added', async () => {
  const [gap] = await gapsAfter(1, refusing(429, '', { 'retry-after': '0' }));
  expect(gap).toBeGreaterThanOrEqual(990);
});

test.each([429, 503])('status %i without Retry-After is retried after longer and longer pauses', async (status) => {
  const [first, second] = await gapsAfter(2, refusing(status, 'Overloaded'));
  expect(first).toBeGreaterThanOrEqual(240);
  expect(second).toBeGreaterThanOrEqual(490);
});

const tomorrow = new Date(Date.now() + 80_000_000).toISOString();

test.each([
  ['a long pause', refusing(429, 'Slow down', { 'retry-after': '1000' }), /Slow down\. Try again in \d+ s/, 900],
  ['a ban', refusing(403, `<title>You have been banned until ${tomorrow}, please</title>`), /banned/, 70_000],
])('%s is sat out, and each request is told why', async (_, fault, reason, seconds) => {
  const { server, client } = await start('', { lacksContact: true });
  server.fault = fault;
  for (let i = 0; i < 3; i++) {
    const { code, message, details } = await rowsOf(client, QUERY).catch((error) => error);
    expect([code, message]).toEqual(['BUSY', expect.stringMatching(reason)]);
    expect(message).not.toMatch(/credentials|contact/);
    expect(details.retryAfter).toBeGreaterThan(seconds);
  }
  expect(server.requests).toHaveLength(1);
});

test('once the allowance of errors is spent, nothing more is sent', async () => {
  const { server, client } = await start('', { errorsPerMinute: 1 });
  server.fault = refusing(400);
  const codes = [];
  for (let i = 0; i < 3; i++) codes.push(await rowsOf(client, QUERY).catch(({ code }) => code));
  expect([codes, server.requests.length]).toEqual([['ENDPOINT_ERROR', 'ENDPOINT_ERROR', 'BUSY'], 2]);
});

const padded = (bytes) => `${QUERY} #${'x'.repeat(bytes)}`;

test('where GET is cached, short queries use it, and a body beyond the limit is not sent', async () => {
  const { server, client } = await start('', { maxGetBytes: 1000, maxBodyBytes: 5000 });
  const methods = [];
  server.fault = ({ request, answer }) => methods.push(request.method) && answer();
  for (const bytes of [0, 2000, 0]) await rowsOf(client, padded(bytes));
  expect(isTooLong(await rowsOf(client, padded(5000)).catch((error) => error))).toBe(true);
  expect(methods).toEqual(['GET', 'POST', 'GET']);
});

test('a GET that is refused for its length is sent by POST, as are the next of that length', async () => {
  const { server, client } = await start('', { maxGetBytes: 5000 });
  const methods = [];
  server.fault = only(({ request }) => methods.push(request.method) && request.url.length > 1000, refusing(414));
  for (const bytes of [2000, 2000, 0]) await rowsOf(client, padded(bytes));
  expect(methods).toEqual(['GET', 'POST', 'POST', 'GET']);
});
