import { availableParallelism } from 'node:os';

const isolated = {
  testEnvironment: 'node',
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023' } }] },
};

/** Only Jest's own runner can advance fake timers between promises. */
const WITH_FAKE_TIMERS = '<rootDir>/test/endpoint/allowance.test.ts';

export default {
  testTimeout: 120_000,
  // Many tests wait for a timeout or for another process, so there is work for one more than there are cores.
  maxWorkers: availableParallelism() + 1,
  testSequencer: '<rootDir>/test/support/runner/sequencer.mjs',
  projects: [
    {
      displayName: 'unit',
      // Jest's own runner loads the whole gateway again for each test file, which takes longer than most of them run.
      runner: 'jest-light-runner/child-process',
      setupFiles: ['<rootDir>/test/support/runner/setup.mjs'],
      testMatch: ['<rootDir>/test/**/*.test.ts'],
      testPathIgnorePatterns: ['<rootDir>/test/(engines|browser|package)/', WITH_FAKE_TIMERS],
    },
    { ...isolated, displayName: 'unit', testMatch: [WITH_FAKE_TIMERS] },
    ...['engines', 'browser', 'package'].map((name) => ({
      ...isolated,
      displayName: name,
      testMatch: [`<rootDir>/test/${name}/*.test.ts`],
    })),
  ],
};
