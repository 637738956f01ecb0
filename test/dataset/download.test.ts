import { expect, test } from '@jest/globals';
import { eventually, JSON_RESULTS, only, refusing, relabelling, things } from '../support/fake-endpoint.ts';
import { COUNTS, requestsOf } from '../support/gateways.ts';
import { useRemote } from '../support/hooks.ts';

const start = useRemote();
const INDEXED = { warm: 'auto' };
const sizes = (count) =>
  Array.from({ length: count }, (_, i) => `:t${i} :size [ :width ${i} ; :unit :${i % 2 ? 'cm' : 'inch'} ] .`).join(
    '\n',
  );
const DATA = `${things(120)} ${sizes(10)}`;

const isDump = ({ query }) => query.startsWith('SELECT ?s ?p ?o');
const rowsOf = ({ results }) => JSON.parse(results()).results.bindings;

async function expectWholeIndex(gateway) {
  expect(gateway.indexState()).toBe('READY');
  expect(gateway.log.at(-1)).toMatch(/^Answering from the index: 430 triples/);
  const { count } = await gateway.place('a calm and size : (width : > 2 and unit : cm)', 'count { value }');
  expect(count.value).toBe(2);
}

test('once the index is ready, nothing asks the endpoint', async () => {
  const { endpoint, gateway } = await start(DATA, INDEXED, { fault: relabelling() });
  await expectWholeIndex(gateway);
  const before = endpoint.requests.length;
  const answer = await gateway.askPlace(
    'number : ?X and size : width : ?X and not trans size : unit : cm',
    `count { value } sparql items(orderBy: LABEL, search: "thing") { nodes { label } } facets { ${COUNTS} } links { kind }`,
  );
  const ready = await fetch(`${gateway.origin}/readyz`);
  expect([answer.data.place.count.value, requestsOf(answer), ready.status]).toEqual([5, [], 200]);
  expect(endpoint.requests.length).toBe(before);
});

test('under a silent row cap it loads in parts, and blank nodes keep their statements together', async () => {
  await expectWholeIndex((await start(DATA, INDEXED, { fault: relabelling(50) })).gateway);
});

test('it loads in parts from an endpoint that gives up on large answers', async () => {
  const fault = only((exchange) => isDump(exchange) && rowsOf(exchange).length > 100, refusing(503, 'Query timed out'));
  await expectWholeIndex((await start(DATA, INDEXED, { fault })).gateway);
});

test('pages that overlap are noticed, and replaced by parts that cannot', async () => {
  const withoutOffset = (exchange) => {
    const results = () => exchange.store.query(exchange.query.replace(/OFFSET \d+/, ''), { results_format: 'json' });
    return relabelling(50)({ ...exchange, results });
  };
  const { endpoint, gateway } = await start(DATA, INDEXED, { fault: withoutOffset });
  await expectWholeIndex(gateway);
  expect(endpoint.requests.some(({ query }) => query.includes('MD5'))).toBe(true);
});

test('there is no index if the blank nodes do not fit in one answer, and the log says so', async () => {
  const { gateway } = await start(DATA, INDEXED, { fault: relabelling(20) });
  expect(gateway.indexState()).toBe('NONE');
  expect(gateway.log).toContainEqual(
    expect.stringContaining(
      'Answering through SPARQL, because the 30 triples with blank nodes must come in one answer, and the endpoint gives only 20 rows.',
    ),
  );
});

test('a graph that does not fit in --cache-mb is answered through SPARQL', async () => {
  const { gateway } = await start(DATA, { ...INDEXED, cacheMb: 0.01 });
  expect(gateway.log).toContainEqual(
    expect.stringContaining('Answering through SPARQL, because the index needs more than --cache-mb 0.01.'),
  );
  expect((await gateway.place('a calm', 'count { value }')).count.value).toBe(40);
});

test('an endpoint that withholds a triple gets no index', async () => {
  const withholding = ({ response, results }) => {
    const body = JSON.parse(results());
    body.results.bindings = body.results.bindings.filter(({ o }) => o?.value !== 'Thing 7');
    response.writeHead(200, JSON_RESULTS).end(JSON.stringify(body));
  };
  const { gateway } = await start(DATA, INDEXED, { fault: withholding });
  expect(gateway.indexState()).toBe('NONE');
  expect(gateway.log.at(-1)).toMatch(/not loaded.*counts 120 triples of <.*#label>, but gave 119/);
});

test('data that changes between the parts is read again', async () => {
  let parts = 0;
  const changing = (exchange) => {
    if (isDump(exchange) && ++parts === 5) exchange.store.update('INSERT DATA { <urn:new> <urn:p> 1 }');
    return relabelling(50)(exchange);
  };
  const { gateway } = await start(DATA, INDEXED, { fault: changing });
  expect(gateway.log.at(-1)).toMatch(/The data changed while it was being read/);
  await eventually(() => expect(gateway.log.at(-1)).toMatch(/index: 431 triples/));
});

test('a load that fails at start is tried again, and SPARQL answers meanwhile', async () => {
  const { endpoint, gateway } = await start(DATA, INDEXED, { fault: only(isDump, refusing(500, 'Out of order')) });
  expect(gateway.log.at(-1)).toMatch(/goes on answering through SPARQL.*500/);
  expect((await gateway.place('a calm', 'count { value }')).count.value).toBe(40);
  endpoint.fault = undefined;
  await eventually(() => expectWholeIndex(gateway));
});

test('it loads in parts from an endpoint that refuses to give the whole graph', async () => {
  const asksForAll = (exchange) => isDump(exchange) && !/VALUES|FILTER/.test(exchange.query);
  await expectWholeIndex((await start(DATA, INDEXED, { fault: only(asksForAll, refusing(400, 'Too much')) })).gateway);
});

test('an endpoint that is unwell at the first contact gets another try', async () => {
  let requests = 0;
  const { gateway } = await start(DATA, INDEXED, { fault: only(() => ++requests === 1, refusing(502, 'Starting')) });
  expect(gateway.log[0]).toMatch(/502.*Trying again in 1 s/);
  await expectWholeIndex(gateway);
});
