import { expect, test } from '@jest/globals';
import { eventually, only, refusing, things } from '../support/fake-endpoint.ts';
import { COUNTS, countsOf, requestsOf } from '../support/gateways.ts';
import { useRemote } from '../support/hooks.ts';

const start = useRemote({ isUncapped: true });
const CLICK = `count { value } items(first: 100) { nodes { label } } facets(first: 500) { ${COUNTS} }`;

test('every query of a click ends in a LIMIT', async () => {
  const { endpoint, gateway } = await start(things(30));
  const before = endpoint.requests.length;
  await gateway.place('a calm', `${CLICK} statistics(of: "number : ?") { sum }`);
  const queries = endpoint.requests.slice(before).map(({ query }) => query);
  expect(queries.length).toBeGreaterThan(3);
  expect(queries.filter((query) => !/LIMIT \d+$/.test(query))).toEqual([]);
});

const MAX_ADDRESS = 4000;
function shortGetOnly({ request, response, answer }) {
  if (request.method !== 'GET') return response.writeHead(405).end();
  return request.url.length > MAX_ADDRESS ? response.writeHead(414).end() : answer();
}

test('a server that takes only short addresses gets paths in place of lists, and soon no long address', async () => {
  const kinds = Array.from({ length: 150 }, (_, i) => `:kind${i} rdfs:subClassOf :animal . :pet${i} a :kind${i} .`);
  const data = `${kinds.join('\n')} :pet0 a :kind1 . [] a :kind2 ; rdfs:label "Stray" .`;
  const { endpoint, gateway } = await start(data, { cacheMb: 0 }, { fault: shortGetOnly });
  const click = () => gateway.place('a animal', `${CLICK} last: items(offset: 150) { nodes { label } }`);
  const { count, items, facets, last } = await click();
  expect([count.value, items.nodes.length, last.nodes]).toEqual([151, 100, [{ label: 'Stray' }]]);
  expect(countsOf(facets)).toMatchObject({ 'a animal': 151, 'a kind1': 2, 'a kind149': 1 });

  endpoint.fault = only(({ request }) => request.url.length > MAX_ADDRESS, refusing(500, 'Too long again'));
  expect((await click()).count.value).toBe(151);
});

test('a property with too many below it for a short address has a count that is marked inexact', async () => {
  const links = Array.from({ length: 150 }, (_, i) => `:link${i} rdfs:subPropertyOf :link . :s${i} :link${i} :o .`);
  const { gateway } = await start(links.join('\n'), {}, { fault: shortGetOnly });
  const { facets } = await gateway.place('?', `facets(first: 500, kinds: [PROPERTY]) { ${COUNTS} }`);
  const countOf = (name) => facets.nodes.find(({ lisql }) => lisql === `${name} : ?`).count;
  expect([countOf('link'), countOf('link7')]).toEqual([
    { value: 1, exact: false },
    { value: 1, exact: true },
  ]);
});

test('a small operation is answered while a large one still waits for the endpoint', async () => {
  const { endpoint, gateway } = await start(things(30), { concurrency: 3 });
  const held = [];
  endpoint.fault = only(
    ({ query }) => query.includes('GROUP BY'),
    ({ answer }) => held.push(answer),
  );
  const places = [1, 2, 3, 4].map((i) => `p${i}: place(lisql: "number : > ${i}") { facets { complete } }`);
  const large = gateway.data(`{ ${places.join(' ')} }`);
  await eventually(() => expect(held).toHaveLength(2));
  expect((await gateway.place('a calm', 'count { value }')).count.value).toBe(10);
  endpoint.fault = undefined;
  for (const answer of held) answer();
  expect((await large).p4.facets.complete).toBe(true);
});

test('the rows of a long page share their requests, though they are resolved in slices', async () => {
  const { gateway } = await start(things(300), { cacheMb: 0 });
  const sum = 'statistics(of: "number : ?") { sum }';
  const items = `items(first: 300) { nodes { label ${sum} values(feature: "number : ?") { label } } }`;
  const box = `box(chain: "number : ?") { values(first: 80) { nodes { ${sum} } } }`;
  const answer = await gateway.askPlace('a thing', `${items} ${box}`);
  expect(answer.errors).toBeUndefined();
  expect(requestsOf(answer).length).toBeLessThan(15);
});
