// What the tables of forgiving search add to an index.
import { resolveSettings } from '../dist/config/resolve.js';
import { namingOf } from '../dist/dataset/state.js';
import { readGraph } from '../dist/files/read-graph.js';
import { buildIndex } from '../dist/memory/index/build.js';
import { Memory } from '../dist/memory/memory.js';
import { holdersOf } from '../dist/memory/search/holders.js';
import { termWordsOf } from '../dist/memory/search/term-words.js';
import { printTable, timed } from './measures.ts';

function finished(work) {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}

export async function benchWordIndex(files) {
  const { vocabulary } = namingOf(resolveSettings({ values: {}, nameOf: String }));
  const { ms: loading, result: index } = await timed(async () => {
    const { triples } = await readGraph(files, {});
    return finished(buildIndex(triples, { typeProperty: vocabulary.type, respells: true }));
  });
  const memory = new Memory(index, { vocabulary, hierarchies: true, cacheBytes: index.bytes });
  const { ms, result: tables } = await timed(async () =>
    [holdersOf, termWordsOf].map((make) => finished(memory.table(make))),
  );
  const bytes = tables.reduce((sum, table) => sum + table.bytes, 0);
  printTable('The word index', [
    { '': 'Reading and indexing', s: loading / 1000, MB: index.bytes / 2 ** 20 },
    { '': 'Words and their holders', s: ms / 1000, MB: bytes / 2 ** 20 },
  ]);
}
