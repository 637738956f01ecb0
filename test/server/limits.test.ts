import { expect, test } from '@jest/globals';
import { getIntrospectionQuery } from 'graphql';
import { EXAMPLE_OPERATIONS } from '../../src/server/graphiql.ts';
import { eventually, things } from '../support/fake-endpoint.ts';
import { codeOf, gatewayOver } from '../support/gateways.ts';
import { TABLE_1 } from '../support/genealogy.ts';
import { useGateway, useRemote } from '../support/hooks.ts';

const gateway = useGateway();
const startRemote = useRemote();
const times = (count, part) => Array.from({ length: count }, (_, i) => part(i)).join(' ');
const place = (lisql, selection = 'count { value }') => `{ place(lisql: ${JSON.stringify(lisql)}) { ${selection} } }`;

test.each([
  ['body', `{ dataset { home } } # ${'x'.repeat(1_100_000)}`],
  ['LISQL length', place(`${'x or '.repeat(5000)}x`)],
  ['LISQL nesting', place(`${'not '.repeat(200)}x`)],
  ['LISQL brackets', place('('.repeat(15_000))],
  ['steps', `mutation { transform(steps: [${times(501, () => '{ kind: NAME }')}]) { lisql } }`],
  ['page size', place('?', 'items(first: 5001) { complete }')],
  ['depth', place('?', `${'links { target { '.repeat(11)}lisql${' } }'.repeat(11)}`)],
  ['nesting beyond the stack', `{ place(lisql: ${'['.repeat(100_000)}) { lisql } }`],
  [
    'aliases',
    place(
      '?',
      times(201, (i) => `a${i}: lisql`),
    ),
  ],
  ['cost', place(TABLE_1, `${'links { target { '.repeat(5)}lisql${' } }'.repeat(5)}`)],
  [
    'cost through fragments',
    `${place('?', '...F0')} ${times(40, (i) => `fragment F${i} on Place { lisql ...F${i + 1} ...F${i + 1} }`)}`,
  ],
  [
    'cost that shows only as it runs',
    place(`${'a man or '.repeat(400)}?`, 'links { target { links { target { tokens { text } } } } }'),
  ],
  [
    'alternatives that multiply',
    place(
      `${times(30, (i) => `(?A${i} or ?B${i}) and not (father : ?A${i} and mother : ?B${i} and spouse : ?A${(i + 1) % 30}) and`)} ?Z`,
    ),
  ],
])('past the limit on %s comes LIMIT', async (_, query) => {
  expect(codeOf(await gateway.ask(query))).toBe('LIMIT');
});

test.each([
  [{ sparqlLength: 300 }, `${'number : 1 and '.repeat(10)}a thing`],
  [{ requests: 1 }, 'a thing'],
])('the limit %j can be set', async (limits, lisql) => {
  const remote = await startRemote(things(3), { limits, cacheMb: 0, reasoning: 'none' });
  expect(codeOf(await remote.gateway.askPlace(lisql, 'count { value } facets { complete }'))).toBe('LIMIT');
});

test('an operation ends when its time is up', async () => {
  const remote = await startRemote(things(3), { limits: { operationSeconds: 0.5 } });
  remote.endpoint.fault = () => {};
  expect(codeOf(await remote.gateway.askPlace('a thing', 'count { value }'))).toBe('LIMIT');
});

test('a runaway query ends at its deadline, and the next client has the data', async () => {
  const own = await gatewayOver(undefined, { timeout: 1 });
  const runaway = `${times(6, (i) => `rdf:type : rdf:type of (?V${i} and`)} not (${times(6, (i) => `?V${i} or`)} x)${')'.repeat(6)}`;
  expect(
    codeOf(
      await own.askPlace(
        runaway,
        'feature(lisql: "not ?") { lisql } values: feature(lisql: "rdfs:label : ?") { values { complete } }',
      ),
    ),
  ).toMatch(/ENDPOINT_TIMEOUT|BUSY/);
  await eventually(async () => expect((await own.place('a country', 'count { value }')).count.value).toBe(4)).finally(
    own.stop,
  );
});

test("introspection and GraphiQL's examples stay within the defaults", async () => {
  for (const query of [getIntrospectionQuery(), ...EXAMPLE_OPERATIONS.split(/^(?=query|mutation)/m).slice(1)]) {
    expect((await gateway.ask(query)).errors).toBeUndefined();
  }
});
