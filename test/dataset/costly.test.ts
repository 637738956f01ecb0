import { expect, test } from '@jest/globals';
import { runnerFor } from '../../src/runtime/runner.ts';
import { codeOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';

const NODES = 2000;
const ring = Array.from({ length: NODES }, (_, i) => `:n${i} :next :n${(i + 1) % NODES} .`).join('\n');
const gateway = useGateway(`${ring} :n0 :text "${'a'.repeat(80)}!" .`, { warm: 'on', limits: { operationSeconds: 2 } });
/** Three variables that each range over the whole ring, and a negation that none of their choices passes. */
const ENDLESS = 'trans next : ?X and trans next : ?Y and trans next : ?Z and not trans next : (?X or ?Y or ?Z)';

function* endless(state) {
  try {
    for (;;) yield;
  } finally {
    state.hasEnded = true;
  }
}

test('a costly query ends at its deadline, and others are answered meanwhile', async () => {
  const order = [];
  const costly = gateway.askPlace(ENDLESS, 'count { value }').finally(() => order.push('costly'));
  for (let i = 0; i < 3; i++) order.push((await gateway.place(`next : n${i}`, 'count { value }')).count.value);
  expect(codeOf(await costly)).toBe('LIMIT');
  expect(order).toEqual([1, 1, 1, 'costly']);
});

test('work stops when its client leaves', async () => {
  const state = {};
  const client = new AbortController();
  const result = runnerFor('work', { signal: client.signal })(endless(state));
  client.abort(new Error('left'));
  await expect(result).rejects.toThrow('left');
  expect(state.hasEnded).toBe(true);
});

test('a regular expression that would backtrack for ever gets its answer', async () => {
  expect((await gateway.place('match "^(a+)+$"', 'count { value }')).count.value).toBe(0);
  expect((await gateway.place('match "^(a+)+!$"', 'count { value }')).count.value).toBe(1);
});

test('a regular expression that is too large is refused by name', async () => {
  const { errors } = await gateway.askPlace('match "(\\\\w{500}){500}"', 'count { value }');
  expect(errors[0]).toMatchObject({
    message: expect.stringMatching(/size limit/),
    extensions: { code: 'BAD_ARGUMENT' },
  });
});
