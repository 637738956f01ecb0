import { expect, test } from '@jest/globals';
import { rehearse } from '../../src/cli/rehearsal.ts';

// A server only logs a failed rehearsal, so a change to the demo data or to the API could end it unnoticed.
test('every click of the rehearsal leads to items, and others get a turn before each', async () => {
  let pauses = 0;
  const clicks = await rehearse(async () => void pauses++);
  expect([clicks, pauses]).toEqual([200, 200]);
});
