import type { Settings } from '../../config/settings.ts';
import { MAX_EMBEDDED_TRIPLES } from '../../endpoint/embedded/open.ts';
import { type ReadGraph, readGraph } from '../../files/read-graph.ts';
import { BYTES_PER_TRIPLE } from '../../memory/index/build.ts';
import { materialize } from '../../ontology/owl/materialize.ts';
import { packaged } from '../../package.ts';
import { hiderFor } from '../hiding/table.ts';
import type { Opening } from '../opening.ts';
import { BYTES_PER_MB, settingAgainstIndex } from '../state.ts';

export const isDemo = ({ files, endpoint }: Settings): boolean => files.length === 0 && !endpoint;

export const pathsOf = (settings: Settings): readonly string[] =>
  isDemo(settings) ? [packaged('#fixtures/genealogy.ttl')] : settings.files;

/** The triples of the configured files, with what they entail if reasoning is on, and without the hidden ones. */
export async function loadFiles(settings: Settings, opening: Opening, signal?: AbortSignal): Promise<ReadGraph> {
  const { onNotice, onProgress } = opening;
  const { graphs, lenient, reasoning, witnesses, cacheMb } = settings;
  const indexable = settingAgainstIndex(settings) ? 0 : Math.floor((cacheMb * BYTES_PER_MB) / BYTES_PER_TRIPLE);
  const maxTriples = Math.max(MAX_EMBEDDED_TRIPLES, indexable);
  const graph = await readGraph(pathsOf(settings), { graphs, lenient, onProgress, maxTriples, signal });
  for (const notice of graph.notices) onNotice?.(notice);
  const hide = await hiderFor(graph, settings, opening, signal);
  const triples = await hide(graph.triples);
  if (reasoning !== 'owl') return { ...graph, triples };
  for (const notice of await materialize(triples, { witnesses, signal })) onNotice?.(notice);
  // Nothing follows from a hidden triple. But a hidden triple may follow from others, such as those of its inverse.
  return { ...graph, triples: await hide(triples) };
}
