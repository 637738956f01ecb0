// A long file that starts late runs on alone while the other cores are idle. Jest starts the longest first only once it
// has timed them. In a new checkout it goes by their size, which says little: the longest of all has five lines.
import Sequencer from '@jest/test-sequencer';

/** The files that take more than about five seconds, longest first. */
const LONGEST = [
  'properties',
  'cli/commands',
  'endpoint/faults',
  'sparql/compiler',
  'hiding/every-field',
  'snapshot/snapshot',
  'dataset/refresh',
  'sparql/qlever',
  'hiding/equivalence',
  'agents/transports',
  'navigation/assist/safety',
  'snapshot/interruptions',
  'navigation/path',
  'dataset/covers',
].map((name) => `/test/${name}.test.ts`);

function rankOf({ path, duration }) {
  const rank = duration === undefined ? LONGEST.findIndex((end) => path.endsWith(end)) : -1;
  return rank < 0 ? LONGEST.length : rank;
}

export default class LongestFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => rankOf(a) - rankOf(b));
  }
}
