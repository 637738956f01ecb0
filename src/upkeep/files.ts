import type { Settings } from '../config/settings.ts';
import { MAX_EMBEDDED_TRIPLES } from '../endpoint/embedded/open.ts';
import { type ReadGraph, readGraph } from '../files/read-graph.ts';
import { materialize } from '../ontology/owl/materialize.ts';
import { packaged } from '../package.ts';
import type { Opening } from './opening.ts';

export const isDemo = ({ files, endpoint }: Settings): boolean => files.length === 0 && !endpoint;

/** The triples of the configured files, with what they entail if reasoning is on. */
export async function loadFiles(settings: Settings, { onNotice, onProgress }: Opening): Promise<ReadGraph> {
  const { files, graphs, lenient, reasoning, witnesses } = settings;
  const paths = isDemo(settings) ? [packaged('#fixtures/genealogy.ttl')] : files;
  const graph = await readGraph(paths, { graphs, lenient, onProgress, maxTriples: MAX_EMBEDDED_TRIPLES });
  const fromReasoning = reasoning === 'owl' ? await materialize(graph.triples, { witnesses }) : [];
  for (const notice of [...graph.notices, ...fromReasoning]) onNotice?.(notice);
  return graph;
}
