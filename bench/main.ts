// npm run bench -- [clicks|growth|deadline|load|open] [FILE…]. See docs/performance.md.
import { basename } from 'node:path';
import { startCli } from '../test/support/processes.ts';
import { benchClicks } from './clicks.ts';
import { megabytesOf, printTable, timed } from './client.ts';
import { generated } from './graph.ts';
import { benchDeadline, benchGrowth, benchLoad } from './scale.ts';

/** From the start of `serve` with these arguments until it is ready. */
async function benchOpen(args) {
  const { ms, result: server } = await timed(() => startCli(args));
  printTable(`serve ${args.map((arg) => basename(arg)).join(' ')}`, [
    { 'Ready after s': ms / 1000, 'Peak resident MB': megabytesOf(server.pid, 'VmHWM') },
  ]);
  await server.stop();
}

const BENCHMARKS = {
  clicks: async (files) =>
    benchClicks(
      files.length > 0 ? { name: files.map((file) => basename(file)).join(', '), files } : await generated(1e6),
    ),
  growth: benchGrowth,
  deadline: benchDeadline,
  load: benchLoad,
  open: benchOpen,
};

const args = process.argv.slice(2);
await BENCHMARKS[Object.hasOwn(BENCHMARKS, args[0]) ? args.shift() : 'clicks'](args);
