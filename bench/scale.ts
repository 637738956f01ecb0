import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { startJena } from '../test/support/engines/jena.ts';
import { cpuSecondsOf, gatewayBefore, geometricMean, median, megabytesOf, printTable, timed } from './client.ts';
import { generated } from './graph.ts';
import { sessionOn } from './session.ts';

async function onJena(triples, work) {
  const { files, database } = await generated(triples);
  const jena = await startJena(files, database);
  return work(jena.url).finally(jena.stop);
}

/** Made on the smaller graph. Both have the same vocabulary and the same frequent values. */
const session = (walks) => onJena(1e6, (url) => sessionOn(url, walks, 2011));

/** The clicks that lead somewhere on this graph too. */
async function play(gateway, clicks) {
  const outcomes = [];
  for (const click of clicks) {
    const outcome = await gateway.click(click);
    if (process.env.VERBOSE)
      console.log(
        Math.round(outcome.ms),
        outcome.place?.count,
        outcome.requests.map(({ ms, error = '' }) => Math.round(ms) + error).join('+'),
        outcome.errors?.[0].message ?? '',
        click.target,
      );
    if (outcome.errors?.[0].extensions.code !== 'DEAD_END') outcomes.push(outcome);
  }
  return outcomes;
}

const isExact = ({ place }) => place?.count?.exact && place.facets?.nodes.every(({ count }) => count.exact);

export async function benchGrowth() {
  const clicks = await session(6);
  const rows = [];
  for (const triples of [1e6, 1e7]) {
    await onJena(triples, async (url) => {
      const gateway = await gatewayBefore(url, '--warm', 'on');
      const warming = await timed(gateway.warmed);
      const cpuSeconds = cpuSecondsOf(gateway.pid);
      const outcomes = await play(gateway, clicks);
      assert.deepEqual(
        outcomes.flatMap(({ errors = [] }) => errors),
        [],
      );
      rows.push({
        Triples: triples,
        'Warming, s': warming.ms / 1000,
        "Of it the gateway's CPU, s": cpuSeconds,
        'Click, ms': geometricMean(outcomes.map(({ ms }) => ms)),
        Exact: `${outcomes.filter(isExact).length} of ${outcomes.length}`,
        'Peak resident MB': megabytesOf(gateway.pid, 'VmHWM'),
      });
      await gateway.stop();
    });
  }
  printTable('Ten times the data, with --warm on and the default cache of 512 MB', rows);
}

export async function benchDeadline() {
  const clicks = [{ lisql: '?', focus: 0, steps: [], target: '?' }, ...(await session(8))];
  await onJena(1e7, async (url) => {
    const gateway = await gatewayBefore(url, '--timeout', '2', '--cache-mb', '0');
    const outcomes = await play(gateway, clicks);
    await gateway.stop();
    const times = outcomes.map(({ ms }) => ms);
    printTable('Ten million triples with --timeout 2 and no cache', [
      {
        Clicks: outcomes.length,
        'With items and facets': outcomes.filter(
          ({ place, errors }) => !errors && place.items.nodes.length > 0 && place.facets.nodes.length > 0,
        ).length,
        Exact: outcomes.filter(isExact).length,
        'Median, ms': median(times),
        'Slowest, ms': Math.max(...times),
      },
    ]);
  });
}

export async function benchLoad() {
  const clicks = await session(14);
  await onJena(1e6, async (url) => {
    const gateway = await gatewayBefore(url);
    await gateway.warmed();
    let [outcomes, isOver] = [[], false];
    const client = async (_, id) => {
      for (let turn = id; !isOver; turn++) {
        const { ms, errors } = await gateway.click(clicks[turn % clicks.length]);
        outcomes.push({ ms, errors });
      }
    };
    const clients = Array.from({ length: 50 }, client);
    const rows = [];
    for (const seconds of [15, 30, 45, 60]) {
      await sleep(15_000);
      const errors = outcomes.filter((outcome) => outcome.errors).length;
      rows.push({
        'After s': seconds,
        'Clicks a second': outcomes.length / 15,
        'Median, ms': median(outcomes.map(({ ms }) => ms)),
        Errors: errors,
        'Resident MB': megabytesOf(gateway.pid, 'VmRSS'),
      });
      outcomes = [];
    }
    isOver = true;
    await Promise.all(clients);
    await gateway.stop();
    printTable('50 clients without pause on one million triples', rows);
  });
}
