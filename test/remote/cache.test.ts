import { expect, test } from '@jest/globals';
import { things } from '../support/fake-endpoint.ts';
import { COUNTS, codeOf, namesOf, requestsOf } from '../support/gateways.ts';
import { useRemote } from '../support/hooks.ts';

const start = useRemote({ isUncapped: true });
const CLICK = `count { value } items { nodes { label } } facets { ${COUNTS} } links { kind }`;
const sent = async (gateway, lisql, selection = CLICK) => {
  const answer = await gateway.askPlace(lisql, selection);
  expect(answer.errors).toBeUndefined();
  return requestsOf(answer).length;
};

test('without a cache, the safety checks of several places share a request', async () => {
  const { gateway } = await start(things(9), { cacheMb: 0, reasoning: 'none' });
  const places = [1, 2, 3].map((i) => `p${i}: place(lisql: "t${i}") { foci { safe } }`);
  expect(requestsOf(await gateway.ask(`{ ${places.join(' ')} }`))).toHaveLength(1);
});

const and = (feature) => [{ kind: 'AND', feature }];

test('the extensions of a place and a feature prove a step safe with no request', async () => {
  const { gateway } = await start(things(60));
  await sent(gateway, 'a calm');
  await sent(gateway, 'number : < 5');
  const answer = await gateway.transform('a calm', 0, and('number : < 5'));
  expect([answer.errors, requestsOf(answer)]).toEqual([undefined, []]);
});

test('the extension of a feature that many places have is fetched in the background', async () => {
  const { gateway } = await start(things(60));
  for (const number of [3, 6, 9]) await sent(gateway, `number : ${number} and a calm`);
  await sent(gateway, 'number : > 50');
  await gateway.dataset.idle();
  expect(requestsOf(await gateway.transform('number : > 50', 0, and('a calm')))).toEqual([]);
});

test('a prefetch that found the queue full is asked for again', async () => {
  const { gateway } = await start(things(60));
  const { source } = gateway.dataset;
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  for (let i = 0; i < 100; i++) source.later(`another job ${i}`, () => held);
  for (const number of [3, 6, 9]) await sent(gateway, `number : ${number} and a calm`);
  release();
  await gateway.dataset.idle();
  await sent(gateway, 'number : 12 and a calm');
  await sent(gateway, 'number : > 50');
  await gateway.dataset.idle();
  expect(requestsOf(await gateway.transform('number : > 50', 0, and('a calm')))).toEqual([]);
});

test('an empty intersection is put to the endpoint before it is called a dead end', async () => {
  const { gateway } = await start(':x a :thing . :y a :calm . :z a :other . [] a :thing, :calm .');
  for (const lisql of ['a thing', 'a calm', 'a other']) await sent(gateway, lisql);
  expect(codeOf(await gateway.transform('a thing', 0, and('a calm')))).toBeUndefined();
  expect(codeOf(await gateway.transform('a thing', 0, and('a other')))).toBe('DEAD_END');
});

test('an extension does not stand in for a part that shares its variable', async () => {
  const { gateway } = await start(':x :p 1 ; :q 1 ; :r 2 ; :s 2 .');
  await sent(gateway, 'p : ?X and q : ?X');
  await sent(gateway, 'r : ?X and s : ?X');
  await sent(gateway, 'r : ?');
  expect(codeOf(await gateway.transform('p : ?X and q : ?X', 0, and('r : ?X')))).toBe('DEAD_END');
});

test('a place visited before costs no request, unless caching is off', async () => {
  for (const cacheMb of [512, 0]) {
    const { gateway } = await start(things(60), { cacheMb });
    const first = await sent(gateway, 'number : ?X and not rdfs:label : ?X');
    expect(first).toBeGreaterThan(0);
    expect(await sent(gateway, 'number : ?X and not rdfs:label : ?X')).toBe(cacheMb ? 0 : first);
  }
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

test('the cache stays within its budget, labels included', async () => {
  const { gateway } = await start(things(2000), { cacheMb: 0.25 });
  for (let low = 0; low < 2000; low += 100) {
    const { count } = await gateway.place(
      `number : ${low} .. ${low + 99}`,
      'count { value } items(first: 100) { nodes { label } }',
    );
    expect([count.value, gateway.dataset.source.cache.bytes <= 2 ** 18]).toEqual([100, true]);
  }
});

test('the operator can turn the trace off', async () => {
  const { gateway } = await start(things(3), { trace: 'off' });
  expect((await gateway.askPlace('a thing', 'count { value }')).extensions).toBeUndefined();
});

test('a page with items and facets needs no query to count the place or its boxes', async () => {
  const { gateway } = await start(things(600), { cacheMb: 0 });
  const answer = await gateway.askPlace(
    'a calm',
    `${CLICK} feature(lisql: "number : ?") { count { value } } none: feature(lisql: "number of ?") { lisql }`,
  );
  expect(answer.data.place).toMatchObject({ count: { value: 200 }, feature: { count: { value: 200 } }, none: null });
  expect(requestsOf(answer).filter(({ sparql }) => sparql.includes('SELECT (COUNT(DISTINCT ?item)'))).toEqual([]);
});

test('a step that was offered with a count is not checked again', async () => {
  const { gateway } = await start(things(600));
  const { facets, box } = await gateway.place(
    'a calm',
    `facets { ${COUNTS} } box(chain: "number : ?") { values(first: 2) { ${COUNTS} } ranges { lisql } }`,
  );
  const [one, other] = namesOf(box.values);
  const steps = [
    ...[...namesOf(facets), one, box.ranges[0].lisql].map(and),
    [{ kind: 'CROSS', feature: 'number : ?' }],
    [one, other].map((feature) => ({ kind: 'TICK', feature })),
  ];
  for (const step of steps) {
    const answer = await gateway.transform('a calm', 0, step);
    expect([step, answer.errors, requestsOf(answer)]).toEqual([step, undefined, []]);
  }
  expect(codeOf(await gateway.transform('a calm', 0, and('number : 1')))).toBe('DEAD_END');
});
