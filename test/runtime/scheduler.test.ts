import { expect, test } from '@jest/globals';
import { Pace } from '../../src/runtime/pace.ts';
import { Scheduler } from '../../src/runtime/scheduler.ts';

/** Uses up a slice, however fast the machine is. */
function useUp(pace) {
  while (!pace.isDue());
}

async function work(pace, slices, onSlice) {
  for (let slice = 0; slice < slices; slice++) {
    await pace.turn();
    onSlice();
    useUp(pace);
  }
}

/** The names of the jobs, in the order of their slices. */
async function orderOf(jobs, scheduler = new Scheduler()) {
  const order = [];
  const start = ({ name, kind, isLarge = true, slices = 2 }) => {
    const pace = new Pace(kind, scheduler);
    if (isLarge) pace.markLarge();
    return work(pace, slices, () => order.push(name));
  };
  await Promise.all(jobs.map(start));
  return order;
}

test('the event loop turns between two slices', async () => {
  const events = [];
  await work(new Pace('answer', new Scheduler()), 3, () => {
    events.push('slice');
    setImmediate(() => events.push('other'));
  });
  expect(events).toEqual(['slice', 'other', 'slice', 'other', 'slice']);
});

test('a new operation goes before large answers, and those go one after the other', async () => {
  const order = await orderOf([
    { name: 'first', kind: 'answer' },
    { name: 'second', kind: 'answer' },
    { name: 'new', kind: 'answer', isLarge: false, slices: 1 },
  ]);
  expect(order).toEqual(['new', 'first', 'first', 'second', 'second']);
});

test('large work on the index takes turns with other work and with a large answer', async () => {
  const order = await orderOf([
    { name: 'query', kind: 'work' },
    { name: 'answer', kind: 'answer' },
    { name: 'load', kind: 'load' },
  ]);
  expect(order).toEqual(['query', 'answer', 'load', 'query', 'answer', 'load']);
});

test('while large jobs rest for an overrun, small ones and a load go on', async () => {
  const scheduler = new Scheduler();
  scheduler.noteSmallOperation();
  scheduler.makeUpFor(60_000);
  const clicking = setInterval(() => scheduler.noteSmallOperation(), 10);
  const jobs = [
    { name: 'query', kind: 'work', slices: 1 },
    { name: 'load', kind: 'load', slices: 1 },
    { name: 'click', kind: 'answer', isLarge: false, slices: 1 },
  ];
  expect(await orderOf(jobs, scheduler).finally(() => clearInterval(clicking))).toEqual(['click', 'load', 'query']);
});
