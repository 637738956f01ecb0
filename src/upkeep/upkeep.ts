import type { Settings } from '../config/settings.ts';
import { openStore } from '../endpoint/embedded/open.ts';
import { column } from '../endpoint/survey.ts';
import type { Operation, View } from '../graph/view.ts';
import type { CacheCounters } from '../remote/cache.ts';
import { hierarchiesOf } from '../remote/hierarchies.ts';
import { countTriples, measure } from '../remote/scale.ts';
import { SMALL_GRAPH, type Source } from '../remote/source.ts';
import { Session } from '../remote/transport/session.ts';
import { DIALECTS } from '../sparql/dialect.ts';
import { BOOLEAN_PROBE } from '../sparql/probes.ts';
import { connect } from './connect.ts';
import { loadFiles } from './files.ts';
import type { Opening } from './opening.ts';
import { type Naming, namingOf, remoteView, sourceOn } from './states.ts';

const PROBE_TIMEOUT_MS = 5000;

export interface UpkeepFigures extends CacheCounters {
  /** What the index or the cache takes. */
  readonly bytes: number;
  /** Work that no request waits for, queued or under way. */
  readonly jobs: number;
}

/** Holds the state of the data, and hands each operation its view of it. */
export class Upkeep {
  private constructor(
    /** The cache and what is known of the endpoint. */
    readonly source: Source,
    private readonly naming: Naming,
  ) {}

  static async start(settings: Settings, opening: Opening = {}): Promise<Upkeep> {
    const surroundings = { settings, opening, counters: { hits: 0, misses: 0 } };
    const files = settings.endpoint ? undefined : await loadFiles(settings, opening);
    const naming = namingOf(settings, files?.prefixes);
    const store = files && (await openStore(files.triples, { queue: settings.queue, oneShot: opening.oneShot }));
    const dialect = DIALECTS[settings.dialect === 'auto' ? 'standard' : settings.dialect];
    const source = sourceOn(store ? { ...store, dialect } : await connect(settings, opening), naming, surroundings);
    if (store) {
      source.scale = store.scale;
      // The embedded store has no row cap.
      source.provenRows = Number.POSITIVE_INFINITY;
    } else {
      const first = await countTriples(new Session(source), SMALL_GRAPH).catch(() => undefined);
      if (first && first.triples < SMALL_GRAPH) source.scale = first;
      else
        source.later('measure', async () =>
          Object.assign(source, { scale: await measure(Session.background(source)) }),
        );
    }
    // If this fails, the first request asks again and reports why.
    await hierarchiesOf(new Session(source)).catch(() => {});
    return new Upkeep(source, naming);
  }

  view(operation: Operation): View {
    return remoteView(this.source, this.naming, operation);
  }

  /** Whether operations can be answered now. */
  async isReady(): Promise<boolean> {
    const { endpoint, timeoutMs } = this.source.options;
    return column(endpoint, BOOLEAN_PROBE.sparql, Math.min(timeoutMs, PROBE_TIMEOUT_MS)).then(
      () => true,
      () => false,
    );
  }

  figures(): UpkeepFigures {
    const { cache, choresLeft, options } = this.source;
    return { ...options.cacheCounters, bytes: cache.bytes, jobs: choresLeft };
  }

  /** Resolves when no background work is left. */
  idle(): Promise<void> {
    return this.source.idle();
  }

  async close(): Promise<void> {
    this.source.retire();
    await this.source.options.endpoint.close();
  }
}
