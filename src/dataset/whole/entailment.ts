import type { Settings } from '../../config/settings.ts';
import type { ReadGraph } from '../../files/read-graph.ts';
import { materialize } from '../../ontology/owl/materialize.ts';
import type { TripleTable } from '../../rdf/triple-table.ts';
import { hiderFor } from '../hiding/table.ts';
import type { Opening } from '../opening.ts';

/** The triples without the hidden ones and, with `--reasoning owl`, with all that they entail. It uses the table up. */
export async function hiddenAndEntailed(
  graph: Pick<ReadGraph, 'triples' | 'prefixes'>,
  settings: Settings,
  opening: Opening,
  signal?: AbortSignal,
): Promise<TripleTable> {
  const { reasoning, witnesses, endpoint } = settings;
  // An endpoint's hidden triples were never fetched, so the report would say that --hide hides nothing.
  const hide = await hiderFor(graph, settings, endpoint ? {} : opening, signal);
  const triples = await hide(graph.triples);
  if (reasoning !== 'owl') return triples;
  for (const notice of await materialize(triples, { witnesses, signal })) opening.onNotice?.(notice);
  // Nothing follows from a hidden triple. But a hidden triple may follow from others, such as those of its inverse.
  return hide(triples);
}
