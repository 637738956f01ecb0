import { setImmediate as settled } from 'node:timers/promises';
import { afterEach, expect, jest, test } from '@jest/globals';
import { Turns } from '../../src/endpoint/turns.ts';

let turns;
afterEach(() => {
  turns.close();
  jest.restoreAllMocks();
});

/** Requests that run until `finish` is called with their name. Those whose names start alike are of one operation. */
function scene(limits) {
  turns = new Turns({ queue: 100, ...limits });
  const operations = { a: {}, b: {}, c: {}, d: {} };
  const running = new Map();
  const refused = {};
  const run = (name) => new Promise((resolve) => running.set(name, resolve));
  return {
    refused,
    running: () => [...running.keys()],
    async ask(names, options = {}) {
      for (const name of names.split(' ')) {
        turns
          .take({ timeoutMs: 60_000, operation: operations[name[0]], ...options }, () => run(name))
          .catch((error) => Object.assign(refused, { [name]: error.code }));
      }
      await settled();
    },
    async finish(name) {
      running.get(name)();
      running.delete(name);
      await settled();
    },
  };
}

test('a large operation leaves a turn free, so a small one starts at once', async () => {
  const { ask, running } = scene({ concurrency: 3 });
  await ask('a1 a2 a3 a4');
  expect(running()).toEqual(['a1', 'a2']);
  await ask('b1');
  expect(running()).toEqual(['a1', 'a2', 'b1']);
});

test('the next turn goes to the operation with the fewest requests in flight', async () => {
  const { ask, finish, running } = scene({ concurrency: 4 });
  await ask('a1 a2 a3 a4 a5 b1 c1');
  await finish('a1');
  expect(running()).toEqual(['a2', 'a3', 'b1', 'c1']);
});

test('an operation that has used the endpoint for long goes after one that has not', async () => {
  const { ask, finish, running } = scene({ concurrency: 1 });
  const clock = jest.spyOn(performance, 'now').mockReturnValue(0);
  await ask('a1 a2 b1 b2');
  clock.mockReturnValue(5000);
  await finish('a1');
  await finish('b1');
  expect(running()).toEqual(['b2']);
});

test('a full queue refuses the longest line, not the newcomer', async () => {
  const { ask, refused } = scene({ concurrency: 1, queue: 3 });
  await ask('a1 a2 a3 a4 b1');
  expect(refused).toEqual({ a4: 'BUSY' });
});

test('with no queue, an operation may use every turn', async () => {
  const { ask, refused, running } = scene({ concurrency: 2, queue: 0 });
  await ask('a1 a2 a3');
  expect([running(), refused]).toEqual([['a1', 'a2'], { a3: 'BUSY' }]);
});

test('a request whose caller has left gives up its place', async () => {
  const { ask, finish, running } = scene({ concurrency: 1 });
  const caller = new AbortController();
  await ask('a1');
  await ask('b1', { signal: caller.signal });
  await ask('c1');
  caller.abort();
  await finish('a1');
  expect(running()).toEqual(['c1']);
});
