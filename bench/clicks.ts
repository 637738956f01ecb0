import assert from 'node:assert/strict';
import { startJena } from '../test/support/engines/jena.ts';
import { assertSame, baselineClick } from './baseline.ts';
import { gatewayBefore, geometricMean, median, printTable, timed } from './client.ts';
import { sessionOn } from './session.ts';

async function checkedClick(gateway, click) {
  const outcome = await gateway.click(click);
  assert.equal(outcome.errors, undefined);
  assertSame(outcome.place, click.answer, click.target);
  return outcome;
}

/** The same clicks through the baseline and through gateways with and without a cache, on one Jena. */
export async function benchClicks({ name, files, database }) {
  const jena = await startJena(files, database);
  const session = await sessionOn(jena.url, 40, 2011);
  const clicks = session.slice(session.length / 4);
  // The first quarter is not timed. It is repeated, on places of its own, until JavaScript's compiler has warmed up.
  const rehearse = async (gateway, times) => {
    for (let i = 0; i < times; i++)
      for (const click of session.slice(0, -clicks.length)) await checkedClick(gateway, click);
  };
  const rows = clicks.map((click) => ({ ...click }));

  const cold = await gatewayBefore(jena.url, '--cache-mb', '0');
  await cold.idle();
  await rehearse(cold, 1);
  for (const row of rows) {
    row.baseline = (await timed(() => baselineClick(jena.url, row.where))).ms;
    row.uncached = await checkedClick(cold, row);
  }
  await cold.stop();

  const warm = await gatewayBefore(jena.url, '--warm', 'on');
  const warming = await timed(warm.warmed);
  await rehearse(warm, 50);
  for (const visit of ['first', 'again']) {
    for (const row of rows) {
      await warm.idle();
      row[visit] = await checkedClick(warm, row);
    }
  }
  await Promise.all([warm.stop(), jena.stop()]);

  for (const { baseline, uncached, first, again, answer, target } of process.env.VERBOSE ? rows : []) {
    const requests = [uncached, first].map((one) => `[${one.requests.map(({ ms }) => Math.round(ms)).join('+')}]`);
    console.log(
      [baseline, uncached.ms, first.ms, again.ms].map((ms) => ms.toFixed(1)).join('\t'),
      answer.count,
      ...requests,
      target,
    );
  }
  const summary = (kind, some) => ({
    Clicks: `${kind} (${some.length})`,
    'Baseline, ms': geometricMean(some.map(({ baseline }) => baseline)),
    'Warm index, ms': geometricMean(some.map(({ first }) => first.ms)),
    'Times faster': geometricMean(some.map(({ baseline, first }) => baseline / first.ms)),
    'Without a request': some.filter(({ first }) => first.requests.length === 0).length,
    'Revisit, median ms': median(some.map(({ again }) => again.ms)),
    'Revisit requests': some.reduce((sum, { again }) => sum + again.requests.length, 0),
    'No cache / baseline': geometricMean(some.map(({ baseline, uncached }) => uncached.ms / baseline)),
  });
  const kinds = [...new Set(rows.map(({ kind }) => kind))].sort();
  printTable(`Clicks on ${name}; warming took ${(warming.ms / 1000).toFixed(1)} s`, [
    summary('all', rows),
    ...kinds.map((kind) =>
      summary(
        kind,
        rows.filter((row) => row.kind === kind),
      ),
    ),
  ]);
}
