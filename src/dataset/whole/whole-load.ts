import { badConfig } from '../../config/resolve.ts';
import type { Progress } from '../../graph/view.ts';
import type { Load } from '../awaited/loader.ts';
import type { Connection } from '../connection/connect.ts';
import type { DatasetContext, Naming, State } from '../state.ts';
import { download } from './download.ts';
import { Dump, NoIndex } from './dump.ts';
import { hiddenAndEntailed } from './entailment.ts';
import { indexState } from './index-state.ts';

/** One load of all of an endpoint's graph, where SPARQL cannot stand in for the index: for OWL, or for a snapshot. */
export class WholeLoad implements Load {
  progress: Progress = { message: 'Counting the triples.' };
  onProgress = (): void => {};

  constructor(
    private readonly naming: Naming,
    private readonly connection: Connection,
    private readonly context: DatasetContext,
  ) {}

  async run(): Promise<State> {
    const { naming, connection, context } = this;
    const { settings, opening, closed } = context;
    const asOf = new Date();
    const dump = new Dump(connection, context);
    try {
      const total = await dump.count({});
      if (total >= dump.maxTriples) throw new NoIndex(`the index needs more than --cache-mb ${settings.cacheMb}`);
      dump.onGrowth = () => this.report(dump.progressTowards(total));
      await download(dump, total);
    } catch (error) {
      if (!(error instanceof NoIndex)) throw error;
      throw badConfig(`The whole graph cannot be loaded, because ${error.message}. --scope loads a part of it.`);
    }
    this.report({ message: 'Building the index.' });
    const triples = await hiddenAndEntailed({ triples: dump.triples, prefixes: {} }, settings, opening, closed);
    return indexState({ triples, naming, asOf, connection }, context);
  }

  private report(progress: Progress): void {
    this.progress = progress;
    this.onProgress();
  }
}
