import assert from 'node:assert/strict';
import { startJena } from '../test/support/engines/jena.ts';
import { startBenchGateway } from './client.ts';
import { generated } from './graph.ts';
import { geometricMean, median, megabytesOf, printTable, timed } from './measures.ts';
import { TYPE } from './moves.ts';
import { keptSession, rehearse, splitSession } from './session.ts';

const WALKS = 8;

/** Made on a million triples. The generated graphs all have the same vocabulary and the same frequent values. */
const session = async () => keptSession(await generated(1e6), WALKS);

async function onJena(triples, work) {
  const { files, database } = await generated(triples);
  const jena = await startJena(files, database);
  return work(jena.url).finally(jena.stop);
}

/** One outcome for each click; none for a click that leads nowhere on this graph. */
async function play(gateway, clicks) {
  const outcomes = [];
  for (const click of clicks) {
    const outcome = await gateway.click(click);
    if (process.env.VERBOSE)
      console.log(outcome.ms.toFixed(1), outcome.place?.count, outcome.errors?.[0].message ?? '', click.target);
    outcomes.push(outcome.errors?.[0].extensions.code === 'DEAD_END' ? undefined : outcome);
  }
  return outcomes;
}

/** Loads an index, and clicks through the session. */
async function measure(args, { rehearsal, clicks }) {
  const { ms, result: gateway } = await timed(async () => {
    const started = await startBenchGateway(...args);
    await started.indexed();
    return started;
  });
  await gateway.idle();
  await rehearse(gateway, rehearsal);
  const outcomes = await play(gateway, clicks);
  const peak = megabytesOf(gateway.pid, 'VmHWM');
  await gateway.stop();
  assert.deepEqual(
    outcomes.flatMap((outcome) => outcome?.errors ?? []),
    [],
  );
  return { seconds: ms / 1000, outcomes, peak };
}

function printGrowth(title, sizes, runs) {
  const isOnBoth = (_, position) => runs.every(({ outcomes }) => outcomes[position]);
  const rows = runs.map(({ seconds, outcomes, peak }, i) => ({
    Triples: sizes[i],
    'Loading, s': seconds,
    'Click, ms': geometricMean(outcomes.filter(isOnBoth).map(({ ms }) => ms)),
    'Peak resident MB': peak,
  }));
  const growth = Object.keys(rows[0]).map((column) => [column, `${(rows[1][column] / rows[0][column]).toFixed(1)}×`]);
  printTable(title, [...rows, Object.fromEntries(growth)]);
}

/** `npm run bench -- growth [TRIPLES]`, which is the smaller size. */
export async function benchGrowth([triples = 4e5]) {
  const split = splitSession(await session());
  const sizes = [Number(triples), 10 * triples];
  const runs = [];
  for (const size of sizes) runs.push(await measure([...(await generated(size)).files, '--cache-mb', '3000'], split));
  printGrowth('Ten times the data, from a file', sizes, runs);
}

export async function benchEndpointGrowth() {
  const split = splitSession(await session());
  const sizes = [1e6, 1e7];
  const runs = [];
  for (const size of sizes) runs.push(await onJena(size, (url) => measure(['--endpoint', url, '--warm', 'on'], split)));
  printGrowth('Ten times the data, from Jena with --warm on', sizes, runs);
}

const isExact = ({ place }) => place?.count?.exact && place.facets?.nodes.every(({ count }) => count.exact);
const isFilled = ({ place, errors }) => !errors && place.items.nodes.length > 0 && place.facets.nodes.length > 0;

export async function benchDeadline() {
  const clicks = [{ lisql: '?', focus: 0, steps: [], target: '?', boxes: [TYPE, TYPE] }, ...(await session())];
  await onJena(1e7, async (url) => {
    const gateway = await startBenchGateway('--endpoint', url, '--timeout', '2', '--cache-mb', '0');
    await gateway.idle();
    const outcomes = (await play(gateway, clicks)).filter(Boolean);
    await gateway.stop();
    const times = outcomes.map(({ ms }) => ms);
    printTable('Ten million triples with --timeout 2, and neither index nor cache', [
      {
        Clicks: outcomes.length,
        'With items and facets': outcomes.filter(isFilled).length,
        Exact: outcomes.filter(isExact).length,
        'Median, ms': median(times),
        'Slowest, ms': Math.max(...times),
      },
    ]);
  });
}
