import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';
import { codeOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';
import { ALBUMS, testMeasures } from '../support/measures.ts';

const TRACKS = 'count(track : ?)';

describeBothWays(ALBUMS, (gateway) => {
  testMeasures(gateway);

  test('ticked bars join as alternatives, and the others keep their counts', async () => {
    const steps = [`where ${TRACKS} 0 .. 0`, `where ${TRACKS} >= 3`].map((feature) => ({ kind: 'TICK', feature }));
    const bars = `ranges(of: "${TRACKS}", multiSelect: true) { label kind ticked count { value } }`;
    const { transform } = (await gateway.transform('a Album', 0, steps, `lisql count { value } ${bars}`)).data;
    expect(transform.lisql).toBe(`a Album and (where ${TRACKS} 0 .. 0 or where ${TRACKS} >= 3)`);
    expect(transform.count.value).toBe(2);
    expect(transform.ranges.map(({ label, kind, ticked, count }) => [label, kind, ticked, count.value])).toEqual([
      ['3 or more', 'RANGE', true, 1],
      ['0', 'RANGE', true, 1],
      ['1', 'RANGE', false, 1],
      ['2', 'RANGE', false, 2],
      ['3', 'RANGE', false, 1],
    ]);
  });

  test('a where is one step of a path, and one part for a repair to remove', async () => {
    const { path } = await gateway.place(`a Album and where ${TRACKS} > 2`, 'path { kind feature }');
    expect(path[1]).toEqual({ kind: 'AND', feature: `where ${TRACKS} > 2` });
    const { repairs } = await gateway.place(`a Album and where ${TRACKS} > 9`, 'repairs { target { lisql } }');
    expect(repairs).toEqual([{ target: { lisql: 'a Album' } }]);
  });

  test.each([
    ['statistics(of: "avg(price : ?)") { sum }', 'SYNTAX', /^In "of": .*count, sum, mean, min or max/],
    ['items(sortBy: [{ feature: "count(track" }]) { complete }', 'SYNTAX', /^In "sortBy"/],
    ['ranges(of: "track : ?") { lisql }', 'SYNTAX', /count, sum/],
    [`ranges(of: "${TRACKS}", buckets: 0) { lisql }`, 'BAD_ARGUMENT', /buckets/],
  ])('%s is refused', async (field, code, message) => {
    const answer = await gateway.askPlace('a Album', field);
    expect([codeOf(answer), answer.errors[0].message]).toEqual([code, expect.stringMatching(message)]);
  });

  test('a qualified property that is named like a statistic starts a chain', async () => {
    const { statistics } = await gateway.place('a Album', 'statistics(of: "count(source : ?) : ?") { count }');
    expect(statistics.count).toBe(0);
  });
});

const twins = useGateway(
  ':ann :owns [ a :Cup ] . :bo :owns [ a :Cup ] . :cy :owns _:jug . :di :owns _:jug . _:jug a :Cup .',
);

test('through SPARQL, blank nodes that say the same have a measure only if it is the same for all', async () => {
  const column = (of) => twins.askPlace('a Cup', `items(first: 1) { nodes { measure(of: "${of}") } }`);
  expect((await column('min(owns of ?, 1)')).data.place.items.nodes).toEqual([{ measure: 1 }]);
  expect(codeOf(await column('count(owns of ?)'))).toBe('NOT_APPLICABLE');
});
