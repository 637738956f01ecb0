import { expect, test } from '@jest/globals';
import { eventually, things } from '../support/fake-endpoint.ts';
import { COUNTS, countsOf, requestsOf } from '../support/gateways.ts';
import { useRemote } from '../support/hooks.ts';

const start = useRemote({ isUncapped: true });
const CLICK = `count { value } items { nodes { label } } facets { ${COUNTS} } links { kind }`;
const sent = async (gateway, lisql, selection = CLICK) => {
  const answer = await gateway.askPlace(lisql, selection);
  expect(answer.errors).toBeUndefined();
  return requestsOf(answer).length;
};

test('with a warm index, a new place made of its features costs no request', async () => {
  const { gateway } = await start(things(60), { warm: 'auto' });
  const answer = await gateway.askPlace(
    'a thing and not a calm or number of ?',
    `count { value } items { nodes { label } } facets { ${COUNTS} }`,
  );
  expect([requestsOf(answer), answer.data.place.count.value, countsOf(answer.data.place.facets)['a thing']]).toEqual([
    [],
    100,
    40,
  ]);
  expect(answer.extensions.trace.cacheHits).toBeGreaterThan(0);
});

test('blank nodes are counted in the cache, under any depth of negation', async () => {
  const { gateway } = await start('[] a :thing, :calm . [] a :thing . [] a :calm .', { warm: 'auto' });
  const answer = await gateway.askPlace(`a thing and ${'not '.repeat(81)}a calm`, 'count { value }');
  expect([answer.data.place.count.value, requestsOf(answer)]).toEqual([1, []]);
});

test('without a cache, the safety checks of several places share a request', async () => {
  const { gateway } = await start(things(9), { cacheMb: 0, reasoning: 'none' });
  const places = [1, 2, 3].map((i) => `p${i}: place(lisql: "t${i}") { foci { safe } }`);
  expect(requestsOf(await gateway.ask(`{ ${places.join(' ')} }`))).toHaveLength(1);
});

test('only the missing extension is fetched', async () => {
  const { gateway } = await start(things(60), { warm: 'auto' });
  const [only, ...others] = requestsOf(await gateway.askPlace('a calm and number : 3', CLICK));
  expect([only.sparql.includes('calm'), others]).toEqual([false, []]);
});

test('a place visited before costs no request, unless caching is off', async () => {
  for (const cacheMb of [512, 0]) {
    const { gateway } = await start(things(60), { cacheMb });
    const first = await sent(gateway, 'number : ?X and not rdfs:label : ?X');
    expect(first).toBeGreaterThan(0);
    expect(await sent(gateway, 'number : ?X and not rdfs:label : ?X')).toBe(cacheMb ? 0 : first);
  }
});

test('a box that is opened again and again is counted in the cache', async () => {
  const { gateway } = await start(things(60), { warm: 'auto' });
  const box = `feature(lisql: "number : ?") { values { ${COUNTS} } }`;
  for (const lisql of ['a thing', 'a calm']) expect(await sent(gateway, lisql, box)).toBeGreaterThan(0);
  await gateway.source.idle();
  expect(await sent(gateway, 'a thing and not a calm and number : (1 or 2)', box)).toBe(0);
});

test('links that the lemmas prove safe cost no request', async () => {
  const { gateway } = await start(things(60), { cacheMb: 0 });
  const requests = requestsOf(await gateway.askPlace('a thing and number : 3 and rdfs:label : ?', 'foci { safe }'));
  expect(requests.filter(({ sparql }) => sparql.includes('#number'))).toHaveLength(1);
});

test('equal requests in flight are sent once', async () => {
  const { endpoint, gateway } = await start(things(60));
  const before = endpoint.requests.length;
  endpoint.fault = ({ answer }) => setTimeout(answer, 500);
  await Promise.all(Array.from({ length: 10 }, () => gateway.place('a calm', 'count { value }')));
  expect(endpoint.requests.length - before).toBe(1);
});

test('no request waits for warming', async () => {
  const { endpoint, gateway } = await start(things(60), { warm: 'auto', cacheTtl: 1 });
  endpoint.fault = ({ query, answer }) => query.includes('SELECT DISTINCT ?key') || answer();
  await eventually(async () => {
    expect(await sent(gateway, `number : < ${Math.random() + 5}`)).toBeGreaterThan(1);
  });
  expect((await gateway.place('a calm', CLICK)).count.value).toBe(20);
});

test('a change in the data shows after expiry, and what is in use is refreshed in the background', async () => {
  const { endpoint, gateway } = await start(things(60), { cacheTtl: 2 });
  await gateway.place('a calm', 'count { value }');
  endpoint.store.update('INSERT DATA { <urn:new> a <http://example.org/t#calm> }');
  await eventually(async () => {
    const answer = await gateway.askPlace('a calm', 'count { value }');
    expect([answer.data.place.count.value, requestsOf(answer)]).toEqual([21, []]);
  });
});

test('the cache stays within its budget, dictionary and labels included', async () => {
  const { gateway } = await start(things(2000), { cacheMb: 0.25, warm: 'on' });
  for (let low = 0; low < 2000; low += 100) {
    const { count } = await gateway.place(
      `number : ${low} .. ${low + 99}`,
      'count { value } items(first: 100) { nodes { label } }',
    );
    expect([count.value, gateway.source.cache.bytes <= 2 ** 18]).toEqual([100, true]);
  }
});

test('the operator can turn the trace off', async () => {
  const { gateway } = await start(things(3), { trace: 'off' });
  expect((await gateway.askPlace('a thing', 'count { value }')).extensions).toBeUndefined();
});
