// Prepares a process in which many test files run, one after the other, as plain modules.
import { register } from 'node:module';
import fc from 'fast-check';

register('./hooks.mjs', import.meta.url);
process.setSourceMapsEnabled(true);
// Otherwise the reason why a property failed is only the error's `cause`, which this runner does not print.
fc.configureGlobal({ includeErrorInReport: true });

// The runner has no timeouts, so a test that hangs would hold up the run for ever.
const TIMEOUT_MS = 120_000 * Number(process.env.EFFORT ?? 1);
let lastSeen;
setInterval(() => {
  const { testPath, currentTestName } = globalThis.expect.getState();
  const running = `${testPath}: ${currentTestName}`;
  if (running === lastSeen) {
    console.error(`This test has not ended after ${TIMEOUT_MS / 1000} s. ${running}`);
    process.exit(1);
  }
  lastSeen = running;
}, TIMEOUT_MS).unref();
