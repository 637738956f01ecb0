import { expect, test } from '@jest/globals';
import { stringifyInTurns } from '../../src/server/api/large-json.ts';
import { things } from '../support/fake-endpoint.ts';
import { useGateway } from '../support/hooks.ts';

const gateway = useGateway(things(3000), { warm: 'on' });

test('JSON that is written in turns is the same JSON', async () => {
  const rows = Array.from({ length: 2000 }, (_, i) => ({ 'a"b': `\u2028"${i}`, none: null, list: [[], {}, i / 3] }));
  const data = { rows, nested: { rows, empty: [] }, last: true };
  const alwaysDue = { isDue: () => true, turn: async () => {} };
  expect(await stringifyInTurns(data, alwaysDue)).toBe(JSON.stringify(data));
});

test('a large answer is whole and in order, and small ones get through while it is made', async () => {
  await gateway.dataset.idle();
  const aliases = Array.from({ length: 20 }, (_, i) => `a${i}: lisql`).join(' ');
  const { items } = await gateway.place('a thing', 'items(first: 3000) { nodes { lisql } }');
  let isDone = false;
  const large = gateway.askPlace('a thing', `items(first: 3000) { nodes { ${aliases} } }`).finally(() => {
    isDone = true;
  });
  let answered = 0;
  for (; !isDone && answered < 10; answered++) await gateway.data('{ dataset { home } }');
  const { data, extensions } = await large;
  expect(data.place.items.nodes.map(({ a19 }) => a19)).toEqual(items.nodes.map(({ lisql }) => lisql));
  expect(extensions.trace.requests).toEqual([]);
  expect(answered).toBe(10);
});
