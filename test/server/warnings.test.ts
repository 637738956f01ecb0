import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';
import { requestsOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';

const RECORDS = `
:dusk a :Album ; :track :t1 , :t2 . :demo a :Album .
:t1 :length 200 ; :writer :ann . :t2 :length 50 .`;
const MESSAGE = 'Nothing in the graph has the property `trakc`. Did you mean `track`?';
const inPlace = (fields) => `{ place(lisql: "a Album") { ${fields} } }`;
const inTerm = (fields) => `{ term(lisql: "dusk") { ${fields} } }`;

describeBothWays(RECORDS, (gateway) => {
  test.each([
    [inPlace('items(sortBy: [{ feature: "trakc : length : ?" }]) { nodes { lisql } }'), ['place', 'items']],
    [inPlace('box(chain: "trakc : ?") { lisql }'), ['place', 'box']],
    [inPlace('feature(lisql: "trakc : ?") { lisql }'), ['place', 'feature']],
    [inPlace('total: statistics(of: "trakc : length : ?") { sum }'), ['place', 'total']],
    [inPlace('feature(lisql: "dusk") { statistics(of: "trakc : ?") { count } }'), ['place', 'feature', 'statistics']],
    [inTerm('statistics(of: "trakc : ?") { count }'), ['term', 'statistics']],
    [inTerm('values(feature: "trakc : ?") { lisql }'), ['term', 'values']],
    [inTerm('values(feature: "opt trakc : ?") { lisql }'), ['term', 'values']],
    [inTerm('linked(feature: "trakc : ?") { nodes { lisql } }'), ['term', 'linked']],
    [inTerm('linked(feature: "trakc : [t1]") { nodes { lisql } }'), ['term', 'linked']],
    [inTerm('measure(of: "1 + count(trakc : ?)")'), ['term', 'measure']],
    [inTerm('measure(of: "count([where count(trakc : ?) = 0])")'), ['term', 'measure']],
    [inPlace('statistics(of: "count(trakc : ?)") { count }'), ['place', 'statistics']],
    [inPlace('ranges(of: "sum(?, count(trakc : ?))") { lisql }'), ['place', 'ranges']],
    [inPlace('items(sortBy: [{ feature: "count(trakc : ?)" }]) { complete }'), ['place', 'items']],
  ])('%s warns of the unknown name', async (query, path) => {
    const { errors, extensions } = await gateway.ask(query);
    expect([errors, extensions.warnings]).toEqual([undefined, [{ message: MESSAGE, path }]]);
  });

  test('a column gets one warning, however many rows it has', async () => {
    const { extensions } = await gateway.ask(inPlace('items { nodes { values(feature: "trakc : ?") { lisql } } }'));
    expect(extensions.warnings.map(({ message }) => message)).toEqual([MESSAGE]);
  });

  test('every unknown name of a chain is named, with or without a guess', async () => {
    const { extensions } = await gateway.ask(inTerm('values(feature: "trakc : zzzzzz : ?") { lisql }'));
    expect(extensions.warnings.map(({ message }) => message)).toEqual([
      MESSAGE,
      'Nothing in the graph has the property `zzzzzz`.',
    ]);
  });

  test('a chain of known names that leads nowhere gets none', async () => {
    const { data, extensions } = await gateway.ask(inTerm('values(feature: "writer : ?") { lisql }'));
    expect([data.term.values, extensions.warnings]).toEqual([[], undefined]);
  });
});

const remote = useGateway(RECORDS, { cacheMb: 0 });

test('a chain that has values costs the endpoint no look-up of its names', async () => {
  const requests = async (chain) =>
    requestsOf(await remote.ask(inTerm(`values(feature: "${chain}") { kind }`))).map(({ sparql }) => sparql);
  expect((await requests('track : writer : ?')).filter((sparql) => sparql.includes('writer'))).toHaveLength(1);
});
