// A seeded session: walks that start at a class and go on by steps of other kinds.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { transform } from '../src/index.ts';
import { startJena } from '../test/support/engines/jena.ts';
import { countOf, facetsOf, PAGE } from './baseline.ts';
import { randomFrom, scratchPath } from './graph.ts';
import { movesOn, TYPE } from './moves.ts';

export const WALKS = 44;
const SEED = 2011;
const REHEARSALS = 60;
const STEPS_PER_WALK = 4;
const LATER_KINDS = ['zoom', 'negation', 'value', 'crossing', 'chain', 'closure', 'range', 'variable'];

/**
 * Each click has the place before it, its steps, and for the place after it the baseline's pattern and two properties
 * whose boxes are open. Making a session takes many queries, so it is kept under the graph's name for later runs.
 */
export async function sessionOn(url, name, walks) {
  const path = pathOf(name, walks);
  if (!existsSync(path)) writeFileSync(path, JSON.stringify(await makeSession(url, walks)));
  return JSON.parse(readFileSync(path, 'utf8'));
}

/** The first quarter of a session is not timed. It warms up the compilers of Node.js and Java, on places of its own. */
export function splitSession(session) {
  const quarter = Math.floor(session.length / 4);
  return { rehearsal: session.slice(0, quarter), clicks: session.slice(quarter) };
}

export async function rehearse(gateway, clicks, times = REHEARSALS, query = undefined) {
  for (let round = 0; round < times; round++) for (const click of clicks) await gateway.click(click, query);
}

/** For benchmarks that need Jena only to make the session. */
export async function keptSession({ name, files, database }, walks) {
  if (existsSync(pathOf(name, walks))) return sessionOn(undefined, name, walks);
  const jena = await startJena(files, database);
  return sessionOn(jena.url, name, walks).finally(jena.stop);
}

const pathOf = (name, walks) => scratchPath(`${name} ${walks} walks.json`);

async function makeSession(url, walks) {
  const random = randomFrom(SEED);
  const moves = await movesOn(url, random);
  const clicks = [];
  const timesUsed = (kind) => clicks.filter((click) => click.kind === kind).length;

  for (let walk = 0; walk < walks; walk++) {
    let place = { lisql: '?', focus: 0 };
    let seen = { where: '', count: 0, facets: [] };
    const tryMove = async (kind) => {
      const { step, where } = (await moves[kind](seen)) ?? {};
      if (!step) return false;
      // OR leaves the focus on the new alternative alone.
      const steps = kind === 'alternative' ? [step, { kind: 'FOCUS', focus: 0 }] : [step];
      const next = transform(place, steps);
      const target = `${next.focus} ${next.lisql}`;
      seen = { where, count: await countOf(url, where), facets: await facetsOf(url, where) };
      const isNew = clicks.every((click) => click.target !== target);
      if (isNew) clicks.push({ kind, ...place, steps, target, where, count: seen.count, boxes: boxesAt(seen) });
      place = next;
      return true;
    };
    await tryMove('start');
    if (walk % 2 === 1) await tryMove('alternative');
    // Not every place has a step of every kind, so the kinds that have come up least are tried first.
    const kinds = LATER_KINDS.map((kind) => ({ kind, rank: timesUsed(kind) + random() })).sort(
      (a, b) => a.rank - b.rank,
    );
    let taken = 0;
    for (const { kind } of kinds) {
      // No one goes on narrowing a list that fits on its page.
      if (taken === STEPS_PER_WALK || seen.count <= PAGE) break;
      if (await tryMove(kind)) taken += 1;
    }
  }
  return clicks;
}

/** The two most frequent properties. Literals have none, so their boxes are empty. */
function boxesAt({ facets }) {
  const properties = facets.filter(({ kind, iri }) => kind === 'PROPERTY' && iri !== TYPE);
  const byCount = properties.sort((a, b) => b.count - a.count || a.iri.localeCompare(b.iri));
  return [0, 1].map((position) => byCount[position]?.iri ?? TYPE);
}
