// How soon a gateway is of use after its start.
import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startJena } from '../test/support/engines/jena.ts';
import { runCli } from '../test/support/processes.ts';
import { assertSame, baselineClick, countOf } from './baseline.ts';
import { startBenchGateway } from './client.ts';
import { scratchPath } from './graph.ts';
import { geometricMean, median, printTable, timed } from './measures.ts';
import { sessionOn, WALKS } from './session.ts';

const STARTS = 3;
const FIRST_PAGE = `{
  search: place(lisql: "about \\"perso\\"") { count { value } items(orderBy: RELEVANCE) { nodes { label } } }
  sorted: place(lisql: "rdf:type : ?") { items(orderBy: LABEL) { nodes { label } } }
}`;

/** From the start of the process to the answer to a search and a page that is sorted by label. */
export async function benchSnapshot({ name, files }) {
  const snapshot = scratchPath(`${name}.snapshot`);
  const built = await runCli(['snapshot', ...files, '--reasoning', 'none', '--output', snapshot]);
  assert.equal(built.code, 0, built.stderr);
  const firstAnswer = async (source) => {
    const { ms, result } = await timed(async () => {
      const gateway = await startBenchGateway(...source);
      return { gateway, answer: await gateway.ask(FIRST_PAGE) };
    });
    await result.gateway.stop('SIGKILL');
    assert.equal(result.answer.errors, undefined);
    return { ms, data: result.answer.data };
  };
  const fromFiles = await firstAnswer(files);
  const fromSnapshot = [];
  for (let start = 0; start < STARTS; start++) fromSnapshot.push(await firstAnswer([snapshot]));
  assert.deepEqual(fromSnapshot[0].data, fromFiles.data);
  const snapshotMs = median(fromSnapshot.map(({ ms }) => ms));
  printTable(`From a start to a first search and sorted page, on ${name}`, [
    {
      'From files, s': fromFiles.ms / 1000,
      'From the snapshot, s': snapshotMs / 1000,
      'Times faster': fromFiles.ms / snapshotMs,
      'Snapshot, MB': statSync(snapshot).size / 2 ** 20,
    },
  ]);
}

const FIRST_KINDS = ['range', 'regular expression', 'closure', 'variable', 'negation'];
const LABEL = 'http://www.w3.org/2004/02/skos/core#prefLabel';
const MAX_OTHER_CLICKS = 120;
const PAUSE_MS = 100;
const isPlain = (lisql) => !/ \.\. |\btrans |\bnot |\?v\d/.test(lisql);

/** At each class that a walk starts at, the items with a label that has two vowels in a row. */
async function regexClicks(url, session) {
  const clicks = session
    .filter(({ kind }) => kind === 'start')
    .map(({ target, where, boxes }) => ({
      kind: 'regular expression',
      lisql: target.replace(/^\d+ /, ''),
      focus: 0,
      steps: [{ kind: 'AND', feature: `<${LABEL}> : match "[aeiou]{2}"` }],
      where: `${where} FILTER EXISTS { ?x <${LABEL}> ?label FILTER REGEX(?label, "[aeiou]{2}") }`,
      boxes,
    }));
  const found = [];
  for (const click of clicks) if (found.length < STARTS && (await countOf(url, click.where)) > 0) found.push(click);
  return found;
}

/**
 * Each new process gets the session's clicks that have none of these kinds, and then its first click of each kind. As in
 * `clicks`, the baseline's clicks come first, and the gateway's follow one another. A second process gets the same clicks
 * with a pause before each, in which the machine's caches go cold.
 */
export async function benchFirstClicks({ name, files, database }) {
  const jena = await startJena(files, database);
  const session = await sessionOn(jena.url, name, WALKS);
  const others = session.filter(({ target }) => isPlain(target)).slice(0, MAX_OTHER_CLICKS);
  const candidates = [...session, ...(await regexClicks(jena.url, session))].filter(({ lisql }) => isPlain(lisql));
  const rows = [];
  for (let start = 0; start < STARTS; start++) {
    const [busy, paused] = [await startBenchGateway(...files), await startBenchGateway(...files)];
    await Promise.all([busy.idle(), paused.idle()]);
    const firsts = FIRST_KINDS.flatMap((kind) => candidates.filter((click) => click.kind === kind)[start] ?? []);
    const clicks = [...others, ...firsts].map((click) => ({ ...click }));
    for (const click of clicks) click.baseline = await timed(() => baselineClick(jena.url, click));
    const checkedMs = async (gateway, click) => {
      const { ms, place } = await gateway.click(click);
      assertSame(place, click.baseline.result, click.where);
      return ms;
    };
    for (const click of clicks) click.ms = await checkedMs(busy, click);
    for (const click of clicks) click.pausedMs = await sleep(PAUSE_MS).then(() => checkedMs(paused, click));
    rows.push(...clicks.slice(others.length));
    await Promise.all([busy.stop(), paused.stop()]);
  }
  await jena.stop();
  for (const { baseline, ms, pausedMs, where } of process.env.VERBOSE ? rows : []) {
    console.log([baseline.ms, ms, pausedMs].map((one) => one.toFixed(1)).join('\t'), where);
  }
  const summary = (kind, own) => ({
    'First click': `${kind} (${own.length})`,
    'Baseline, ms': geometricMean(own.map(({ baseline }) => baseline.ms)),
    'Index, ms': geometricMean(own.map(({ ms }) => ms)),
    'Times faster': geometricMean(own.map(({ baseline, ms }) => baseline.ms / ms)),
    'After a pause, ms': geometricMean(own.map(({ pausedMs }) => pausedMs)),
  });
  const ofKind = (kind) => rows.filter((row) => row.kind === kind);
  printTable(`The first click of each kind on ${name}, after ${others.length} others`, [
    summary('all', rows),
    ...FIRST_KINDS.map((kind) => summary(kind, ofKind(kind))),
  ]);
}
