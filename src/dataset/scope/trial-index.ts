import type { Graph } from '../../graph/graph.ts';
import type { Query } from '../../lisql/tree.ts';
import { extensionOf } from '../../memory/evaluation/planner.ts';
import { buildIndex } from '../../memory/index/build.ts';
import type { Index } from '../../memory/index/index.ts';
import { IndexGraph } from '../../memory/index-graph.ts';
import { Memory } from '../../memory/memory.ts';
import { labelColumnsOf } from '../../memory/text/label-columns.ts';
import type { TripleTable } from '../../rdf/triple-table.ts';
import { runnerFor } from '../../runtime/runner.ts';
import type { Runner } from '../../runtime/work.ts';
import { storedForm } from '../../sparql/dialects/exact-terms.ts';
import type { Connection } from '../connection/connect.ts';
import { BYTES_PER_MB, type DatasetContext, type Naming, withInferredLabels } from '../state.ts';

const RESULT_BYTES = 16 * BYTES_PER_MB;

/** An index that only the loading of a scope asks: that of whole files, or of a part that has yet to be checked. */
export class TrialIndex {
  private constructor(
    readonly index: Index,
    readonly graph: Graph,
    private readonly memory: Memory,
    private readonly run: Runner,
    private readonly context: DatasetContext,
  ) {}

  /** Uses the table up. `connection` is where the triples came from, unless from files. */
  static async of(
    triples: TripleTable,
    { vocabulary }: Naming,
    context: DatasetContext,
    connection?: Connection,
  ): Promise<TrialIndex> {
    const run = runnerFor('load', { signal: context.closed });
    const index = await run(buildIndex(triples, { typeProperty: vocabulary.type, respells: !connection }));
    const memory = new Memory(index, {
      vocabulary,
      hierarchies: context.settings.reasoning !== 'none',
      cacheBytes: RESULT_BYTES,
      storedForm: connection && ((literal) => storedForm(literal, connection.dialect)),
    });
    const graph = new IndexGraph(memory, await run(memory.table(labelColumnsOf)), [], run);
    return new TrialIndex(index, graph, memory, run, context);
  }

  /** The `termKey`s of the members of a class. Blank nodes have the labels that they had in the table. */
  async membersOf(items: Query): Promise<string[]> {
    const ids = await this.run(extensionOf(this.memory, items));
    return Array.from(ids, (id) => this.index.dictionary.keyOf(id));
  }

  /** The naming with the label properties that this data suggests. The state that is served will report them. */
  withOwnLabels(naming: Naming): Promise<Naming> {
    return withInferredLabels(naming, this.graph, { ...this.context, opening: {} });
  }
}
