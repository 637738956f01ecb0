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
  // The first walks are not timed: they let the compilers of Java and JavaScript warm up, on other places.
  const all = await sessionOn(jena.url, 14, 2011);
  const firstTimed = all.findLastIndex(({ kind }, i) => kind === 'start' && i < 15);
  const cold = await gatewayBefore(jena.url, '--cache-mb', '0');
  const warm = await gatewayBefore(jena.url, '--warm', 'on');
  const warming = await timed(warm.warmed);
  const rows = [];
  for (const click of all) {
    const baseline = await timed(() => baselineClick(jena.url, click.where));
    const [uncached, first, again] = [
      await checkedClick(cold, click),
      await checkedClick(warm, click),
      await checkedClick(warm, click),
    ];
    rows.push({ kind: click.kind, baseline: baseline.ms, uncached, first, again });
    if (process.env.VERBOSE) {
      const requests = ({ requests }) => requests.map(({ ms }) => Math.round(ms)).join('+');
      console.log(
        [baseline, uncached, first, again].map(({ ms }) => Math.round(ms)).join('\t'),
        click.answer.count,
        requests(uncached),
        `[${requests(first)}]`,
        click.target,
      );
    }
  }
  await Promise.all([cold, warm, jena].map((one) => one.stop()));

  const summary = (kind, some) => ({
    Clicks: `${kind} (${some.length})`,
    'Baseline, ms': geometricMean(some.map(({ baseline }) => baseline)),
    'Warm index, ms': geometricMean(some.map(({ first }) => first.ms)),
    'Times faster': geometricMean(some.map(({ baseline, first }) => baseline / first.ms)),
    'Revisit, median ms': median(some.map(({ again }) => again.ms)),
    'Revisit requests': some.reduce((sum, { again }) => sum + again.requests.length, 0),
    'No cache / baseline': geometricMean(some.map(({ baseline, uncached }) => uncached.ms / baseline)),
  });
  const measured = rows.slice(firstTimed);
  const kinds = [...new Set(measured.map(({ kind }) => kind))].sort();
  printTable(`Clicks on ${name}; warming took ${(warming.ms / 1000).toFixed(1)} s`, [
    summary('all', measured),
    ...kinds.map((kind) =>
      summary(
        kind,
        measured.filter((row) => row.kind === kind),
      ),
    ),
  ]);
}
