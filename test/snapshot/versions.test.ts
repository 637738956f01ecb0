// Snapshots that released versions wrote. Every later release must open them: add one for each format, and change none.
//
//   lisql-gateway snapshot 1.ttl --scope "a Crop" --reasoning owl --hide donor --in "inside :" --label known \
//     --language de --title "Seed bank" --output 1.snapshot
import { expect, test } from '@jest/globals';
import { useGateways } from '../support/hooks.ts';

const start = useGateways();

test('format version 1 opens whole, with its settings', async () => {
  const gateway = await start({ files: ['test/snapshot/versions/1.snapshot'], namespace: undefined });
  expect((await gateway.data('{ dataset { title scope home namespace index asOf } }')).dataset).toEqual({
    title: 'Seed bank',
    scope: 'a Crop',
    home: 'a Crop',
    namespace: 'http://example.org/seeds#',
    index: 'READY',
    asOf: '2026-12-24T21:06:50.698Z',
  });
  expect(gateway.log).toContainEqual(expect.stringContaining('index: 27 triples'));
  const labelsOf = async (lisql) => {
    const { items } = await gateway.place(lisql, 'items(orderBy: LABEL) { nodes { label } }', 0, {
      'accept-language': '',
    });
    return items.nodes.map(({ label }) => label);
  };
  for (const [lisql, labels] of [
    ['a Crop and grownAt : in valley', ['Ackerbohne', 'Feuerbohne', 'Roggen']],
    ['bot:height : 2.50 and packet : grams : > 39 and collected : during 1998', ['Feuerbohne']],
    ['grows of meadow', ['Ackerbohne', 'Roggen']],
    ['known : "紅花隠元"@ja', ['Feuerbohne']],
    ['note of rye', ['Sown in\nautumn "early" 🌾']],
    ['a Crop and about "runer beans"', ['Feuerbohne']],
    ['donor : ?', []],
  ]) {
    expect([lisql, await labelsOf(`(${lisql}) and not known of ?`)]).toEqual([lisql, labels]);
  }
});
