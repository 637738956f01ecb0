// Clicks that count each item's values: one kind keeps the items with at least two, and the other sorts by the count.
import assert from 'node:assert/strict';
import { startJena } from '../test/support/engines/jena.ts';
import { assertSame, baselineClick, PAGE } from './baseline.ts';
import { clickSortedBy, startBenchGateway } from './client.ts';
import { generated } from './graph.ts';
import { geometricMean, printTable, timed } from './measures.ts';
import { TYPE } from './moves.ts';
import { splitSession } from './session.ts';

const CLASSES = 12;
const COUNTS_PER_CLASS = 6;
const REHEARSALS = 30;
const KINDS = ['where', 'sort'];

const FACETS = `query($lisql: String!, $kinds: [FeatureKind!]!) {
  place(lisql: $lisql) { facets(kinds: $kinds) { nodes { kind term { value } } } }
}`;
const HAS_ITEMS = 'query($lisql: String!) { place(lisql: $lisql) { count { value } } }';

/** For the largest classes, their most frequent properties and inverse properties of which some item has several values. */
async function clicksOn(args) {
  const gateway = await startBenchGateway(...args);
  await gateway.indexed();
  const facetsAt = async (lisql, kinds) => (await gateway.ask(FACETS, { lisql, kinds })).data.place.facets.nodes;
  const ofClasses = [];
  for (const { term } of (await facetsAt('?', ['CLASS'])).slice(0, CLASSES)) {
    const lisql = `a <${term.value}>`;
    const facets = (await facetsAt(lisql, ['PROPERTY', 'INVERSE'])).filter((facet) => facet.term.value !== TYPE);
    const properties = facets.filter(({ kind }) => kind === 'PROPERTY').map((facet) => facet.term.value);
    const boxes = [0, 1].map((position) => properties[position] ?? TYPE);
    const counts = [];
    for (const facet of facets) {
      const count = countOf(term.value, facet);
      const { data } = await gateway.ask(HAS_ITEMS, { lisql: `${lisql} and where ${count.measure} >= 2` });
      if (data.place.count.value > 0 && counts.length < COUNTS_PER_CLASS) counts.push({ ...count, lisql, boxes });
    }
    ofClasses.push(counts);
  }
  await gateway.stop();
  // The classes take turns, so that the untimed quarter is like the rest. No count of a class is used twice.
  const inTurns = Array.from({ length: COUNTS_PER_CLASS }, (_, round) =>
    ofClasses.flatMap((counts, i) =>
      counts[round] ? [clickOf(KINDS[(round + i) % KINDS.length], counts[round])] : [],
    ),
  );
  return splitSession(inTurns.flat());
}

function countOf(type, { kind, term }) {
  const isForward = kind === 'PROPERTY';
  return {
    measure: `count(<${term.value}> ${isForward ? ':' : 'of'} ?)`,
    members: `?x a <${type}> .`,
    link: isForward ? `?x <${term.value}> ?counted` : `?counted <${term.value}> ?x`,
  };
}

function clickOf(kind, { lisql, boxes, measure, members, link }) {
  const common = { kind, boxes, focus: 0, target: `${kind} ${lisql} ${measure}` };
  if (kind === 'where') {
    const where = `{ SELECT ?x { ${members} ${link} } GROUP BY ?x HAVING (COUNT(?counted) >= 2) }`;
    return { ...common, lisql, steps: [{ kind: 'TICK', feature: `where ${measure} >= 2` }], where };
  }
  const pageQuery = `SELECT ?x { ${members} OPTIONAL { ${link} } } GROUP BY ?x ORDER BY DESC(COUNT(?counted)) ?x LIMIT ${PAGE}`;
  const steps = [{ kind: 'AND', feature: lisql }];
  return { ...common, lisql: '?', steps, where: members, pageQuery, query: clickSortedBy(measure) };
}

/** In a new gateway, so that no timed click finds its measure in the cache. */
async function play(args, { rehearsal, clicks }) {
  const gateway = await startBenchGateway(...args);
  await gateway.indexed();
  await gateway.idle();
  for (let round = 0; round < REHEARSALS; round++)
    for (const click of rehearsal) await gateway.click(click, click.query);
  const outcomes = [];
  for (const click of clicks) {
    const outcome = await gateway.click(click, click.query);
    assert.equal(outcome.errors, undefined);
    outcomes.push(outcome);
  }
  await gateway.stop();
  return outcomes;
}

const byKind = (rows, summary) => [
  summary('all', rows),
  ...KINDS.map((kind) =>
    summary(
      kind,
      rows.filter((row) => row.kind === kind),
    ),
  ),
];

export async function benchWhere({ name, files, database }) {
  const session = await clicksOn(files);
  const jena = await startJena(files, database);
  const baselines = [];
  for (const click of session.rehearsal) await baselineClick(jena.url, click);
  for (const click of session.clicks) baselines.push(await timed(() => baselineClick(jena.url, click)));
  await jena.stop();
  const rows = (await play(files, session)).map(({ ms, place }, i) => {
    const { kind, target } = session.clicks[i];
    assertSame(place, baselines[i].result, target);
    if (process.env.VERBOSE) console.log(baselines[i].ms.toFixed(1), ms.toFixed(1), place.count.value, target);
    return { kind, ms, baselineMs: baselines[i].ms };
  });
  const summary = (kind, some) => ({
    Clicks: `${kind} (${some.length})`,
    'Baseline, ms': geometricMean(some.map(({ baselineMs }) => baselineMs)),
    'Index, ms': geometricMean(some.map(({ ms }) => ms)),
    'Times faster': geometricMean(some.map(({ baselineMs, ms }) => baselineMs / ms)),
  });
  printTable(`Clicks with a measure on ${name}`, byKind(rows, summary));
}

/** `npm run bench -- where-growth [TRIPLES]`, which is the smaller size. */
export async function benchWhereGrowth([triples = 4e5]) {
  const [small, large] = [await generated(Number(triples)), await generated(10 * triples)];
  const session = await clicksOn(small.files);
  const before = await play(small.files, session);
  const after = await play(large.files, session);
  const rows = session.clicks.map(({ kind }, i) => ({ kind, smallMs: before[i].ms, largeMs: after[i].ms }));
  const summary = (kind, some) => ({
    Clicks: `${kind} (${some.length})`,
    [`${small.name}, ms`]: geometricMean(some.map(({ smallMs }) => smallMs)),
    [`${large.name}, ms`]: geometricMean(some.map(({ largeMs }) => largeMs)),
    Growth: geometricMean(some.map(({ smallMs, largeMs }) => largeMs / smallMs)),
  });
  printTable('Clicks with a measure on ten times the data', byKind(rows, summary));
}
