// npx tsx bench/reasoning.ts FILE…. See docs/reasoning.md.
import { basename } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { readGraph } from '../src/files/read-graph.ts';
import { materialize } from '../src/ontology/owl/materialize.ts';
import { printTable, timed } from './measures.ts';

const MICROSECONDS_PER_MS = 1000;
const NANOSECONDS_PER_MS = 1e6;

const files = process.argv.slice(2);
const { triples } = await readGraph(files, { maxTriples: Number.POSITIVE_INFINITY });
const stated = triples.size;

const delays = monitorEventLoopDelay({ resolution: 1 });
delays.enable();
const before = process.cpuUsage();
const { ms } = await timed(() => materialize(triples, { witnesses: 0 }));
const { user, system } = process.cpuUsage(before);
delays.disable();

printTable(`Reasoning on ${files.map((file) => basename(file)).join(', ')}`, [
  {
    'Triples read': stated,
    'Triples after': triples.size,
    'Elapsed ms': ms,
    'CPU ms': (user + system) / MICROSECONDS_PER_MS,
    'Longest stall ms': delays.max / NANOSECONDS_PER_MS,
  },
]);
