import { expect, test } from '@jest/globals';
import { getIntrospectionQuery } from 'graphql';
import { EXAMPLE_OPERATIONS } from '../../src/server/api/graphiql.ts';
import { eventually, things } from '../support/fake-endpoint.ts';
import { codeOf, gatewayOver } from '../support/gateways.ts';
import { TABLE_1 } from '../support/genealogy.ts';
import { useGateway, useRemote } from '../support/hooks.ts';

const gateway = useGateway();
const startRemote = useRemote();
const times = (count, part) => Array.from({ length: count }, (_, i) => part(i)).join(' ');
const place = (lisql, selection = 'count { value }') => `{ place(lisql: ${JSON.stringify(lisql)}) { ${selection} } }`;
const ARGUMENT = 'fragment Argument on __InputValue { name description defaultValue type { name kind } }';

test.each([
  ['body', `{ dataset { home } } # ${'x'.repeat(1_100_000)}`],
  ['lines', `{ dataset { home } } ${'#\n'.repeat(300_000)}`],
  [
    'fields that validation compares',
    place(
      '?',
      times(1000, () => '... { lisql }'),
    ),
  ],
  [
    'introspection',
    `{ ${times(50, (i) => `s${i}: __schema { types { fields { args { ...Argument } } } }`)} } ${ARGUMENT}`,
  ],
  ['languages', place('?', `items { nodes { label(languages: [${times(51, () => '"de"')}]) } }`)],
  ['a language', place('?', `items { nodes { label(languages: ["${'a'.repeat(71)}"]) } }`)],
  ['a search', place('?', `items(search: "${'a'.repeat(20_001)}") { complete }`)],
  ['a cursor', place('?', `items(after: "${'a'.repeat(20_001)}") { complete }`)],
  ['kinds', place('?', `facets(kinds: [${times(501, () => 'CLASS')}]) { complete }`)],
  [
    'fields in the rows of pages',
    place('?', `${times(12, (i) => `p${i}: items(first: 5000) { ...Rows }`)}`) +
      `fragment Rows on TermConnection { ${times(14, (i) => `n${i}: nodes { kind value lisql datatype language __typename }`)} }`,
  ],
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

test('variables are bounded before they are read', async () => {
  const languages = Array.from({ length: 10_000 }, (_, i) => `x-${i}`);
  const query = 'query($languages: [String!]) { place { items(first: 0) { nodes { label(languages: $languages) } } } }';
  expect((await gateway.ask(query, { languages })).errors[0].message).toBe('The variables hold more than 7500 values.');
});

test('an Accept-Language header of any length is read as far as it is sane', async () => {
  const headers = { 'accept-language': `${'a'.repeat(5000)},${'fr,'.repeat(2000)}` };
  const { items } = await gateway.place('Norfolk', 'items { nodes { label } }', 0, headers);
  expect(items.nodes).toEqual([{ label: 'Norfolk' }]);
});

test('a document that is padded within the limits runs, and its errors come without their places', async () => {
  const padding = '# comment\n'.repeat(2000);
  expect(await gateway.data(`${padding}{ dataset { home } }`)).toEqual({ dataset: { home: '?' } });
  expect((await gateway.ask('{ nothing }')).errors[0].locations).toEqual([{ line: 1, column: 3 }]);
  expect((await gateway.ask(`${padding}{ nothing }`)).errors).toEqual([
    { message: 'Cannot query field "nothing" on type "Query".', extensions: { code: 'GRAPHQL_VALIDATION_FAILED' } },
  ]);
});

test('of many errors, a hundred are listed and the rest counted', async () => {
  const { errors } = await gateway.askPlace('?', 'items(first: 150) { nodes { values(feature: "(") { lisql } } }');
  expect(errors).toHaveLength(101);
  expect(errors.at(-1)).toEqual({ message: '50 more fields failed, and are null.', extensions: { code: 'SYNTAX' } });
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
