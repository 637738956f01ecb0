import type { Query } from '../../lisql/tree.ts';
import { extensionOf } from '../../memory/evaluation/planner.ts';
import { runnerFor } from '../../runtime/runner.ts';
import type { DatasetContext, IndexedState } from '../state.ts';
import { type IndexInput, indexState } from '../whole/index-state.ts';

/** An index that is built only to check a scope while it loads. It writes nothing to the log or the metrics. */
export const trialState = (input: IndexInput, context: DatasetContext): Promise<IndexedState> =>
  indexState(input, { ...context, opening: {}, counters: { hits: 0, misses: 0 } });

/** The `termKey`s of the members of a class. Blank nodes have the labels that they had in the table. */
export async function membersIn(
  { basis: { memory } }: IndexedState,
  items: Query,
  signal: AbortSignal,
): Promise<string[]> {
  const ids = await runnerFor('load', { signal })(extensionOf(memory, items));
  return Array.from(ids, (id) => memory.index.dictionary.keyOf(id));
}
