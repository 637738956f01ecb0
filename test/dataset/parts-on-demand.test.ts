import { expect, test } from '@jest/globals';
import { eventually, only, refusing, things } from '../support/fake-endpoint.ts';
import { COUNTS, countsOf, namesOf, requestsOf } from '../support/gateways.ts';
import { useRemote } from '../support/hooks.ts';
import { GALLERY, times } from '../support/parts.ts';

const start = useRemote();
const PAGE = `count { value exact } items { nodes { label } complete } facets(kinds: [CLASS, PROPERTY]) { ${COUNTS} }`;

/** A gateway that has shown the place, and has fetched its part. */
async function having(lisql, turtle = GALLERY, values = {}) {
  const { endpoint, gateway } = await start(turtle, { warm: 'parts', in: 'within :', ...values });
  await gateway.place(lisql, PAGE);
  await gateway.dataset.idle();
  return { endpoint, gateway };
}

/** A gateway that takes its graph for one that is too large to ask about as a whole. */
async function onLargeGraph(turtle, values = {}) {
  const { endpoint, gateway } = await start(turtle, { warm: 'parts', ...values });
  gateway.dataset.source.scale = { triples: Number.POSITIVE_INFINITY, scanMs: 0 };
  return { endpoint, gateway };
}

async function withoutRequest(gateway, lisql, selection) {
  const answer = await gateway.askPlace(lisql, selection);
  expect([answer.errors, requestsOf(answer)]).toEqual([undefined, []]);
  return answer.data.place;
}

test('narrowing a place that was shown needs no request', async () => {
  const { gateway } = await having('a Painting');
  const page = await withoutRequest(
    gateway,
    'by : born : in east and a Painting and not year : < 1730',
    `count { value exact } statistics(of: "year : ?") { sum exact } facets(kinds: [CLASS], roots: true) { nodes { lisql } }
     items(first: 1, sortBy: [{ feature: "year : ?", descending: true }]) {
       nodes { label types { label } values(feature: "by : born : ?") { label } properties { count { value } } } }
     box(chain: "by : ?") { values { nodes { label count { value } } } }`,
  );
  expect(page).toMatchObject({
    count: { value: 15, exact: true },
    statistics: { sum: 26_160, exact: true },
    facets: { nodes: [{ lisql: 'a Work' }] },
    items: { nodes: [{ label: 'Scene 58', types: [{ label: 'painting' }], values: [{ label: 'Reedham' }] }] },
    box: {
      values: {
        nodes: [
          { label: 'Artist 2', count: { value: 8 } },
          { label: 'Artist 0', count: { value: 7 } },
        ],
      },
    },
  });
  expect(gateway.indexState()).toBe('NONE');
});

test.each([
  ['a Painting and by : by of a Article', 60],
  ['a Painting and not by : born : mayor : ?', 30],
  ['a Painting and reviews of ?', 2],
  ['a Painting and where count(by : by of ?) > 22', 30],
  ['by : a0', 23],
])('%s is answered of the whole graph', async (lisql, value) => {
  const { gateway } = await having('a Painting');
  expect((await gateway.place(lisql, 'count { value exact }')).count).toEqual({ value, exact: true });
});

const figuresOf = (measure) => `statistics(of: "${measure}") { min { lisql } max { lisql } exact }
  ranges(of: "${measure}") { lisql count { value exact } }
  items(first: 3, sortBy: [{ feature: "${measure}", descending: true }]) { complete nodes { lisql measure(of: "${measure}") } }`;

test.each([
  ['max(year : ?) + count(by : born : ?)', true],
  ['count(by : born : mayor : ?)', false],
  ['sum(by : ?, count(by of ?))', false],
])('the figures of %s are those of the whole graph; from the part: %s', async (measure, isCovered) => {
  const { gateway } = await having('a Painting');
  const whole = (await start(GALLERY)).gateway;
  const answer = await gateway.askPlace('a Painting', figuresOf(measure));
  expect(answer.data.place).toEqual(await whole.place('a Painting', figuresOf(measure)));
  expect(requestsOf(answer).length === 0).toBe(isCovered);
});

test('a class that goes against an arrow has a part too', async () => {
  const { gateway } = await having('reviews of ?');
  const { items } = await withoutRequest(gateway, 'reviews of ? and by : a1', 'items { nodes { lisql } }');
  expect(namesOf(items)).toEqual(['p1']);
  const { facets } = await gateway.place('reviews of ?', 'facets(kinds: [INVERSE]) { nodes { lisql } }');
  expect(namesOf(facets)).toEqual(['reviews of ?']);
});

test('a box that goes beyond the part has a deeper one fetched', async () => {
  const { gateway } = await having('a Painting');
  const box = `box(chain: "by : born : mayor : ?") { values { ${COUNTS} } }`;
  await gateway.place('a Painting', box);
  await gateway.dataset.idle();
  const deeper = await withoutRequest(gateway, 'a Painting and year : < 1710', box);
  expect(countsOf(deeper.box.values)).toEqual({ 'by : born : mayor : m0': 5 });
});

test('on a large graph, the first answer is a marked sample, and says when to ask again', async () => {
  const { endpoint, gateway } = await onLargeGraph(things(1200));
  const held = [];
  const isListOfAll = ({ query }) => query.includes('LIMIT 50001');
  endpoint.fault = only(isListOfAll, ({ answer }) => held.push(answer));
  const first = await gateway.askPlace('a thing', PAGE);
  expect(first.extensions.retryAfterMs).toBeGreaterThan(0);
  expect(first.data.place).toMatchObject({ count: { value: 1200, exact: true }, items: { complete: false } });
  expect(first.data.place.facets.nodes).toContainEqual({ lisql: 'number : ?', count: { value: 500, exact: false } });

  await eventually(() => expect(held).toHaveLength(1));
  endpoint.fault = undefined;
  held[0]();
  await gateway.dataset.idle();
  const later = await gateway.askPlace('a thing', PAGE);
  expect([later.extensions.retryAfterMs, requestsOf(later), later.data.place.facets.complete]).toEqual([
    undefined,
    [],
    true,
  ]);
  expect(countsOf(later.data.place.facets)).toMatchObject({ 'number : ?': 1200, 'a calm': 400 });
});

test('on a large graph, a small place is exact at once', async () => {
  const { gateway } = await onLargeGraph(GALLERY);
  const { data, extensions } = await gateway.askPlace('a Painting', PAGE);
  expect([extensions.retryAfterMs, data.place.facets.complete, data.place.items.complete]).toEqual([
    undefined,
    true,
    true,
  ]);
  await withoutRequest(gateway, 'a Painting and by : a1', PAGE);
});

test('a place with too many items keeps its sample, and promises nothing better', async () => {
  const { gateway } = await onLargeGraph(things(3000));
  // The bound of a count follows the timeout, and is 2,500 matches for a short one. The requests keep a long deadline.
  const { options } = gateway.dataset.source;
  const select = options.endpoint.select.bind(options.endpoint);
  options.endpoint.select = (query, sending) => select(query, { ...sending, timeoutMs: 20_000 });
  options.timeoutMs = 100;
  await gateway.askPlace('a thing', PAGE);
  await eventually(async () => {
    const { data, extensions } = await gateway.askPlace('a thing', PAGE);
    expect([extensions.retryAfterMs, extensions.trace.requests]).toEqual([undefined, []]);
    expect([data.place.count.exact, data.place.facets.complete]).toEqual([false, false]);
  });
});

test.each([
  ['fails', {}, only(({ query }) => query.includes('VALUES ?s'), refusing(500, 'Boom')), /Boom/],
  ['is too large', { cacheMb: 0.2 }, undefined, /--cache-mb/],
])('if the fetch of a part %s, the endpoint answers, and the operator is told', async (_, values, fault, reason) => {
  const { endpoint, gateway } = await onLargeGraph(things(1200), values);
  endpoint.fault = fault;
  await gateway.place('a thing', PAGE);
  await gateway.dataset.idle();
  const { data, extensions } = await gateway.askPlace('a thing', PAGE);
  expect([extensions.retryAfterMs, countsOf(data.place.facets)['a calm']]).toEqual([undefined, 400]);
  expect(gateway.log.join()).toMatch(reason);
});

test('under a preset the rim has few languages, and what needs the others goes to the endpoint', async () => {
  const wikidata = {
    preset: 'wikidata',
    contact: 'me@example.org',
    typeProperty: 'rdf:type',
    home: '?',
    workPerMinute: 0,
  };
  const data = `${times(3, (i) => `:p${i} a :Painting ; :by :ann .`)} :ann :born :town . :town rdfs:label "Aldby"@en , "Altdorf"@de .`;
  const { gateway } = await having('a Painting', data, wikidata);
  const towns = 'box(chain: "by : born : ?") { values { nodes { term { label } } } }';
  expect((await withoutRequest(gateway, 'a Painting', towns)).box.values.nodes).toEqual([{ term: { label: 'Aldby' } }]);
  const inGerman = await gateway.place('a Painting', towns, 0, { 'accept-language': 'de' });
  expect(inGerman.box.values.nodes).toEqual([{ term: { label: 'Altdorf' } }]);
  expect((await gateway.place('a Painting and by : born : called "altdorf"', 'count { value }')).count.value).toBe(3);
});

test('a graph that is too large for an index turns to parts', async () => {
  const { gateway } = await having('a Painting', `${GALLERY} ${things(25_000)}`, { warm: 'auto', cacheMb: 1 });
  expect(gateway.indexState()).toBe('NONE');
  await withoutRequest(gateway, 'a Painting and by : a1', 'count { value }');
});
