import { setImmediate } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { Visit } from '../../src/navigation/visit.ts';

const navigator = { languages: [], view: () => ({}) };

test('work waits for its turn, and its results keep their order', async () => {
  const events = [];
  const pause = () => setImmediate().then(() => void events.push('turn'));
  const work = async (entry) => events.push(entry) && entry.toUpperCase();
  expect(await new Visit(navigator, { pause }).mapInTurns(['a', 'b'], work)).toEqual(['A', 'B']);
  expect(events).toEqual(['turn', 'a', 'turn', 'b']);
});

test('no more work is started once the client has left', async () => {
  const started = [];
  const pause = () => (started.length > 0 ? Promise.reject(new Error('left')) : undefined);
  const all = new Visit(navigator, { pause }).mapInTurns(['a', 'b'], (entry) => started.push(entry));
  await expect(all).rejects.toThrow('left');
  expect(started).toEqual(['a']);
});
