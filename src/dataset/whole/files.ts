import { stat } from 'node:fs/promises';
import { badConfig } from '../../config/resolve.ts';
import type { Settings } from '../../config/settings.ts';
import { MAX_EMBEDDED_TRIPLES } from '../../endpoint/embedded/open.ts';
import { canReadAgain, findFiles } from '../../files/find.ts';
import { readGraph } from '../../files/read-graph.ts';
import { BYTES_PER_TRIPLE } from '../../memory/index/build.ts';
import { packaged } from '../../package.ts';
import type { PrefixTable } from '../../rdf/prefixes.ts';
import { TripleTable } from '../../rdf/triple-table.ts';
import type { Opening } from '../opening.ts';
import type { Header } from '../snapshot/core.ts';
import { Snapshot } from '../snapshot/snapshot.ts';
import { BYTES_PER_MB, settingAgainstIndex } from '../state.ts';
import { hiddenAndEntailed } from './entailment.ts';

export interface LoadedFiles {
  readonly triples: TripleTable;
  readonly prefixes: PrefixTable;
  /** Those of the files that are snapshots. */
  readonly snapshots: readonly Header[];
}

export const isDemo = ({ files, endpoint }: Settings): boolean => files.length === 0 && !endpoint;

export const pathsOf = (settings: Settings): readonly string[] =>
  isDemo(settings) ? [packaged('#fixtures/genealogy.ttl')] : settings.files;

/** Changes whenever one of the files does. Empty if one is a pipe. */
export async function versionOfFiles(settings: Settings): Promise<string> {
  const paths = pathsOf(settings);
  if (!(await canReadAgain(paths))) return '';
  const describe = async ({ path }: { path: string }) => {
    const { size, mtimeMs, ctimeMs } = await stat(path);
    return [path, size, mtimeMs, ctimeMs];
  };
  return JSON.stringify(await Promise.all((await findFiles(paths)).map(describe)));
}

/** The triples of the configured files, with what they entail if reasoning is on, and without the hidden ones. */
export async function loadFiles(settings: Settings, opening: Opening, signal?: AbortSignal): Promise<LoadedFiles> {
  const snapshots = new Map<string, Snapshot>();
  try {
    for (const path of new Set(pathsOf(settings))) {
      const snapshot = Snapshot.open(path);
      if (snapshot) snapshots.set(path, snapshot);
      if (snapshot) checkGraphs(path, snapshot, settings);
    }
    const { triples, prefixes } = await readRdf(
      pathsOf(settings).filter((path) => !snapshots.has(path)),
      settings,
      opening,
      signal,
    );
    const allPrefixes: Record<string, string> = {};
    for (const [i, snapshot] of [...snapshots.values()].entries()) {
      await snapshot.addTo(triples, signal, triples.size > 0 ? `s${i}_` : '');
      Object.assign(allPrefixes, snapshot.prefixes);
    }
    const graph = { triples, prefixes: { ...allPrefixes, ...prefixes } };
    const headers = [...snapshots.values()].map(({ header }) => header);
    return { ...graph, triples: await hiddenAndEntailed(graph, settings, opening, signal), snapshots: headers };
  } finally {
    for (const snapshot of snapshots.values()) snapshot.close();
  }
}

/** A snapshot no longer knows which named graph a triple was in. */
export function checkGraphs(path: string, { header }: Snapshot, { graphs }: Settings): void {
  if (graphs.length === 0 || graphs.toSorted().join(' ') === header.graphs.toSorted().join(' ')) return;
  throw badConfig(`--graph: ${path} is a snapshot, which has no named graphs. Choose them when you build it.`);
}

async function readRdf(
  paths: readonly string[],
  settings: Settings,
  { onNotice, onProgress }: Opening,
  signal?: AbortSignal,
) {
  if (paths.length === 0) return { triples: new TripleTable(), prefixes: {} };
  const { graphs, lenient, cacheMb } = settings;
  const indexable = settingAgainstIndex(settings) ? 0 : Math.floor((cacheMb * BYTES_PER_MB) / BYTES_PER_TRIPLE);
  const maxTriples = Math.max(MAX_EMBEDDED_TRIPLES, indexable);
  const graph = await readGraph(paths, { graphs, lenient, onProgress, maxTriples, signal });
  for (const notice of graph.notices) onNotice?.(notice);
  return graph;
}
