import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { Allowance } from '../../src/endpoint/allowance.ts';
import { Turns } from '../../src/endpoint/turns.ts';

let turns;
beforeEach(() => jest.useFakeTimers({ now: 0 }));
afterEach(() => {
  turns.close();
  jest.useRealTimers();
});

const pass = (seconds) => jest.advanceTimersByTimeAsync(seconds * 1000);

/** Requests that take a given number of seconds on a simulated clock. Notes when each started, and how each failed. */
function scene(rates, concurrency = 4) {
  const allowance = new Allowance(rates);
  turns = new Turns({ concurrency, queue: 1000 }, allowance);
  const started = {};
  const failed = {};
  const ask = (name, seconds, options = {}) => {
    const work = () => {
      started[name] = Math.round(Date.now() / 1000);
      return allowance.charge(() => new Promise((resolve) => setTimeout(resolve, seconds * 1000)));
    };
    turns.take({ timeoutMs: 60_000, ...options }, work).catch((error) => Object.assign(failed, { [name]: error }));
  };
  return { allowance, ask, started, failed };
}

test("a minute's allowance may be spent at once, and a debt is paid off before the next request", async () => {
  const { ask, started } = scene({ workPerMinute: 30 });
  for (const name of 'abcde') ask(name, 10);
  await pass(60);
  expect(started).toEqual({ a: 0, b: 0, c: 0, d: 0, e: 20 });
});

test('an idle hour saves up no more than a minute', async () => {
  const { ask, started } = scene({ workPerMinute: 30 });
  await pass(3600);
  for (const name of 'abcde') ask(name, 10);
  await pass(60);
  expect(started.e).toBe(3620);
});

test('a request holds others back while it still runs', async () => {
  const { ask, started, failed } = scene({ workPerMinute: 6 });
  ask('long', 50);
  await pass(20);
  ask('next', 1);
  await pass(0);
  expect([started, failed.next.code]).toEqual([{ long: 0 }, 'BUSY']);
});

test('what cannot start in the first half of its time is refused at once, and told when to come back', async () => {
  const { ask, started, failed } = scene({ workPerMinute: 30 });
  for (const name of 'abcd') ask(name, 10);
  await pass(10);
  ask('hasty', 1, { timeoutMs: 19_000 });
  ask('patient', 1, { timeoutMs: 21_000 });
  await pass(0);
  expect(failed.hasty.extensions).toEqual({ code: 'BUSY', retryAfter: 10 });
  await pass(20);
  expect([started.hasty, started.patient, failed.patient]).toEqual([undefined, 20, undefined]);
});

test('background work leaves half the allowance to visitors, and its time runs from its start', async () => {
  const { ask, started, failed } = scene({ workPerMinute: 30 });
  for (const name of 'abcd') ask(name, 10);
  await pass(10);
  ask('job', 4, { background: true, timeoutMs: 5000 });
  ask('visitor', 1);
  await pass(60);
  expect([started.visitor, started.job, failed]).toEqual([20, 52, {}]);
});

test('a request whose caller leaves keeps its turn, as the engine goes on working', async () => {
  const { ask, started, failed } = scene({ workPerMinute: 60 }, 1);
  const caller = new AbortController();
  ask('left', 10, { signal: caller.signal });
  ask('next', 1);
  await pass(1);
  caller.abort('gone');
  await pass(0);
  expect(failed).toEqual({ left: 'gone' });
  await pass(10);
  expect(started.next).toBe(10);
});

test('errors have an allowance of their own', async () => {
  const { allowance, ask, started } = scene({ errorsPerMinute: 6 });
  for (let i = 0; i < 8; i++) allowance.chargeError();
  ask('next', 1);
  await pass(30);
  expect(started.next).toBe(20);
});

test('under endless demand, no request starts beyond the allowance, and little of it is left unused', async () => {
  const { ask, started } = scene({ workPerMinute: 20 });
  const cost = (second) => 1 + (second % 7);
  for (let second = 0; second < 600; second++) {
    ask(second, cost(second), { timeoutMs: 20_000 });
    await pass(1);
  }
  const workUntil = (time) =>
    Object.entries(started).reduce((sum, [name, start]) => sum + Math.max(0, Math.min(cost(name), time - start)), 0);
  const ROUNDING = 2;
  for (const start of Object.values(started)) expect(workUntil(start)).toBeLessThan(20 + start / 3 + ROUNDING);
  expect(workUntil(600)).toBeGreaterThan(200);
});
