// Prepares a process in which many test files run, one after the other, as plain modules.
import { register } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import fc from 'fast-check';

// Little code stays hot for long in tests, and V8 would spend nearly a third of the processor time on optimising it.
// So it optimises later, and inlines less. The first flag is particular to the V8 of Node.js 20.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=1000000');
setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');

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
