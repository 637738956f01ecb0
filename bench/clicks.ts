import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { startJena } from '../test/support/engines/jena.ts';
import { assertSame, baselineClick } from './baseline.ts';
import { startBenchGateway } from './client.ts';
import { geometricMean, printTable, timed } from './measures.ts';
import { rehearse, sessionOn, splitSession, WALKS } from './session.ts';

const REMOTE_REHEARSALS = 3;
const INDEX_STARTS = 5;
const SIGNAL_MS = 200;

/** The same clicks through the baseline, and through gateways with an index and without, on one Jena. */
export async function benchClicks({ name, files, database }) {
  const jena = await startJena(files, database);
  const { rehearsal, clicks } = splitSession(await sessionOn(jena.url, name, WALKS));
  const rows = clicks.map((click) => ({ ...click }));
  const checkedMs = async (gateway, row) => {
    const { ms, place, errors } = await gateway.click(row);
    assert.equal(errors, undefined);
    assertSame(place, row.answer, row.target);
    return ms;
  };

  const remote = await startBenchGateway('--endpoint', jena.url, '--warm', 'off');
  await remote.idle();
  for (let round = 0; round < REMOTE_REHEARSALS; round++) {
    await rehearse(remote, rehearsal, 1);
    // That drops the cache, so that the next round runs the same code again, and the timed clicks start with none.
    process.kill(remote.pid, 'SIGHUP');
    await sleep(SIGNAL_MS);
    await remote.idle();
  }
  for (const row of rows) {
    const { ms, result } = await timed(() => baselineClick(jena.url, row));
    row.baselineMs = ms;
    row.answer = result;
    row.remoteMs = await checkedMs(remote, row);
    await remote.idle();
  }
  await remote.stop();

  // All the clicks on the index take a fraction of a second, and so catch the machine at just one moment of its speed.
  const runs = [];
  for (let start = 0; start < INDEX_STARTS; start++) {
    const indexed = await startBenchGateway('--endpoint', jena.url);
    const loading = await timed(indexed.indexed);
    const requestsToLoad = await indexed.endpointRequests();
    await indexed.idle();
    await rehearse(indexed, rehearsal);
    const times = [];
    for (const row of rows) times.push(await checkedMs(indexed, row));
    runs.push({ times, loadingMs: loading.ms, requests: (await indexed.endpointRequests()) - requestsToLoad });
    await indexed.stop();
  }
  await jena.stop();
  const middle = runs.toSorted((a, b) => geometricMean(a.times) - geometricMean(b.times))[INDEX_STARTS >> 1];
  for (const [i, row] of rows.entries()) row.indexMs = middle.times[i];

  for (const { baselineMs, remoteMs, indexMs, count, target } of process.env.VERBOSE ? rows : []) {
    console.log([baselineMs, remoteMs, indexMs].map((ms) => ms.toFixed(1)).join('\t'), count, target);
  }
  const kinds = [...new Set(rows.map(({ kind }) => kind))].sort();
  const ofKind = (kind) => rows.filter((row) => row.kind === kind);
  const means = runs.map(({ times }) => geometricMean(times).toFixed(2));
  const title =
    `Clicks on ${name}. The index loaded in ${(middle.loadingMs / 1000).toFixed(1)} s; requests since: ${middle.requests}. ` +
    `The means of its ${INDEX_STARTS} starts were ${means.join(', ')} ms, and the table has the median one.`;
  printTable(title, [summary('all', rows), ...kinds.map((kind) => summary(kind, ofKind(kind)))]);
}

function summary(kind, rows) {
  const mean = (pick) => geometricMean(rows.map(pick));
  return {
    Clicks: `${kind} (${rows.length})`,
    Items: mean(({ count }) => count),
    'Baseline, ms': mean(({ baselineMs }) => baselineMs),
    'Index, ms': mean(({ indexMs }) => indexMs),
    'Times faster': mean(({ baselineMs, indexMs }) => baselineMs / indexMs),
    'No index / baseline': mean(({ baselineMs, remoteMs }) => remoteMs / baselineMs),
  };
}
