// npm run bench -- [NAME] [FILE…]. See docs/performance.md.
import { basename } from 'node:path';
import { startCli } from '../test/support/processes.ts';
import { benchClicks } from './clicks.ts';
import { benchFlatFacets } from './flat-facets.ts';
import { graphOf } from './graph.ts';
import { benchLoad } from './load.ts';
import { megabytesOf, printTable, timed } from './measures.ts';
import { benchParts, benchScopeMemory } from './parts.ts';
import { benchDeadline, benchEndpointGrowth, benchGrowth } from './scale.ts';
import { benchSearch, benchSearchGrowth } from './search.ts';
import { benchSearchPage } from './search-page.ts';
import { benchFirstClicks, benchSnapshot } from './start.ts';
import { benchWhere, benchWhereGrowth } from './where.ts';
import { benchWordIndex } from './word-index.ts';

/** From the start of `serve` with these arguments until it is ready. */
async function benchOpen(args) {
  const { ms, result: server } = await timed(() => startCli(args));
  printTable(`serve ${args.map((arg) => basename(arg)).join(' ')}`, [
    { 'Ready after s': ms / 1000, 'Peak resident MB': megabytesOf(server.pid, 'VmHWM') },
  ]);
  await server.stop();
}

const onGraph = (bench) => async (files) => bench(await graphOf(files));

const BENCHMARKS = {
  clicks: onGraph(benchClicks),
  'search-page': onGraph(benchSearchPage),
  search: benchSearch,
  'search-growth': benchSearchGrowth,
  'word-index': benchWordIndex,
  'flat-facets': onGraph(benchFlatFacets),
  snapshot: onGraph(benchSnapshot),
  'first-clicks': onGraph(benchFirstClicks),
  where: onGraph(benchWhere),
  'where-growth': benchWhereGrowth,
  growth: benchGrowth,
  'endpoint-growth': benchEndpointGrowth,
  deadline: benchDeadline,
  parts: benchParts,
  'scope-memory': benchScopeMemory,
  load: benchLoad,
  open: benchOpen,
};

const args = process.argv.slice(2);
await BENCHMARKS[Object.hasOwn(BENCHMARKS, args[0]) ? args.shift() : 'clicks'](args);
