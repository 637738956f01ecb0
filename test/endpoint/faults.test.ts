import { describe, expect, test } from '@jest/globals';
import { capped, eventually, JSON_RESULTS, only, refusing, things } from '../support/fake-endpoint.ts';
import { COUNTS, codeOf, countsOf, namesOf } from '../support/gateways.ts';
import { useRemote } from '../support/hooks.ts';

const start = useRemote();
const CLICK = `count { value exact } items(first: 100) { nodes { lisql } complete } facets { ${COUNTS} } feature(lisql: "number : ?") { values(first: 100) { ${COUNTS} } }`;
const FACETS = { 'a thing': 60, 'a calm': 20, 'number : ?': 60, 'rdf:type : ?': 60, 'rdfs:label : ?': 60 };

/** Each part is right, or says that it is not whole, or is null beside a coded error. Returns whether all are whole. */
function judge({ data, errors = [] }) {
  const { count, items, facets, feature } = data.place;
  for (const { extensions } of errors) expect(extensions.code).toMatch(/^(?:ENDPOINT_ERROR|ENDPOINT_TIMEOUT|BUSY)$/);
  for (const [field, value] of Object.entries(data.place))
    if (!value) expect(errors.map(({ path }) => path[1])).toContain(field);
  const isHonest = ({ value, exact }, truth) => expect(exact ? value : Math.max(value, truth)).toBe(truth);
  if (count) isHonest(count, 60);
  for (const facet of facets?.nodes ?? []) isHonest(facet.count, FACETS[facet.lisql]);
  if (facets?.complete) expect(Object.keys(countsOf(facets)).sort()).toEqual(Object.keys(FACETS).sort());
  for (const list of [items, feature?.values]) if (list?.complete) expect(new Set(namesOf(list)).size).toBe(60);
  return Boolean(count?.exact && items?.complete && facets?.complete && feature?.values?.complete);
}

const half =
  (tail) =>
  ({ response, results }) =>
    response.writeHead(200, JSON_RESULTS).end(results().slice(0, -25) + tail);

function endless({ response }) {
  response.writeHead(200, JSON_RESULTS).write('{"head":{"vars":[]},"results":{"bindings":[');
  const pour = () => response.destroyed || response.write(' '.repeat(50_000), pour);
  pour();
}

const HARMFUL = {
  'a row cap with its header': capped(7, { 'x-sparql-maxrows': '7' }),
  'a row cap without a word': capped(7),
  'a cap below the number of facets': capped(2),
  'partial results': ({ response, results }) =>
    response.writeHead(200, { ...JSON_RESULTS, 'x-sql-state': 'S1TAT' }).end(results().replaceAll('"60"', '"59"')),
  'status 206': ({ response, results }) =>
    response.writeHead(206, JSON_RESULTS).end(results().replaceAll('"60"', '"59"')),
  'sorted pages refused': only(
    ({ query }) => query.includes('ORDER BY'),
    refusing(500, 'Virtuoso 22023 Error SR353: Sorted TOP clause'),
  ),
  'JSON cut short': half(''),
  'a stack trace in the JSON': half('\njava.util.concurrent.TimeoutException\n\tat java.base/Thread.run'),
  'an HTML page': refusing(200, '<!DOCTYPE html><html><body>Please log in</body></html>', {
    'content-type': 'text/html',
  }),
  'a broken socket': ({ response, results }) =>
    response.writeHead(200, JSON_RESULTS).write(results().slice(0, 60), () => response.destroy()),
  silence: () => {},
  'an answer without end': endless,
  'status 500': refusing(500, 'Boom'),
  'status 429 for good': refusing(429, '', { 'retry-after': '1' }),
  'redirects in a circle': refusing(307, '', { location: '/sparql' }),
};

const HARMLESS = {
  'POST refused': only(({ request }) => request.method === 'POST', refusing(405)),
  'a moved address': only(({ request }) => !request.url.startsWith('/new'), refusing(301, '', { location: '/new' })),
  'XML results only': ({ response, results }) =>
    response.writeHead(200, { 'content-type': 'application/sparql-results+xml' }).end(results('xml')),
};

describe.each([0, 512])('with a cache of %i MB', (cacheMb) => {
  const settings = { cacheMb, limits: { answerBytes: 1_000_000 } };

  test.each(Object.entries(HARMFUL))('%s gives no wrong answer, and leaves no trace', async (_, fault) => {
    const { endpoint, gateway } = await start(things(60), settings);
    const { source } = gateway.dataset;
    // A real cap is there from the start, so no longer answer has come before it.
    source.provenRows = 0;
    source.options.timeoutMs = 700;
    endpoint.fault = fault;
    judge(await gateway.askPlace('a thing', CLICK));
    endpoint.fault = undefined;
    source.options.timeoutMs = 30_000;
    await eventually(async () => expect(judge(await gateway.askPlace('a thing', CLICK))).toBe(true));
  });

  test.each(Object.entries(HARMLESS))('%s makes no difference', async (_, fault) => {
    const { gateway } = await start(things(60), { cacheMb }, { fault });
    expect(judge(await gateway.askPlace('a thing', CLICK))).toBe(true);
  });
});

test('a closing row that comes early, and is last only by the cut, proves nothing', async () => {
  const reordered = ({ response, results }) => {
    const body = JSON.parse(results());
    const rank = ({ part }) => ({ undefined: 0, 2: 1 })[part?.value] ?? 2;
    body.results.bindings = body.results.bindings.sort((a, b) => rank(a) - rank(b)).slice(0, 2);
    response.writeHead(200, JSON_RESULTS).end(JSON.stringify(body));
  };
  const { gateway } = await start(things(6), { cacheMb: 0 }, { fault: reordered });
  const place = await gateway.place(
    'a thing',
    'a: feature(lisql: "a calm") { count { value } } b: feature(lisql: "number : 1") { count { value } }',
  );
  expect(place).toEqual({ a: { count: { value: 2 } }, b: { count: { value: 1 } } });
});

test('a request that is too long is split', async () => {
  const { gateway } = await start(things(200), {}, { fault: only(({ query }) => query.length > 2500, refusing(414)) });
  const { items } = await gateway.place('a thing', 'items(first: 200) { nodes { label } }');
  expect(items.nodes.filter(({ label }) => label.startsWith('Thing '))).toHaveLength(200);
});

test.each([429, 503])('Retry-After on %i is obeyed', async (status) => {
  const { endpoint, gateway } = await start(things(3));
  const before = endpoint.requests.length;
  endpoint.fault = only(() => endpoint.requests.length === before + 1, refusing(status, '', { 'retry-after': '1' }));
  expect((await gateway.place('a thing', 'count { value }')).count.value).toBe(3);
  const [refused, retried] = endpoint.requests.slice(before);
  expect(retried.at - refused.at).toBeGreaterThanOrEqual(990);
});

test('retries are bounded', async () => {
  const { endpoint, gateway } = await start(things(3));
  const before = endpoint.requests.length;
  endpoint.fault = refusing(429, '', { 'retry-after': '0' });
  expect(codeOf(await gateway.askPlace('a thing', 'count { value }'))).toBe('BUSY');
  expect(endpoint.requests.length - before).toBe(4);
});

test('a safety check that times out is not a DEAD_END', async () => {
  const { endpoint, gateway } = await start(things(3));
  gateway.dataset.source.options.timeoutMs = 300;
  endpoint.fault = () => {};
  expect(codeOf(await gateway.transform('?', 0, [{ kind: 'AND', feature: 'number : 1' }]))).toBe('ENDPOINT_TIMEOUT');
});
