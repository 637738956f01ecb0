import { ANY, type Query } from '../lisql/tree.ts';
import { rowCountQuery, triplesQuery } from '../sparql/lookup-queries.ts';
import { type FacetKind, vocabularyQuery } from '../sparql/tally-queries.ts';
import { censusKey, loadCensus } from './census.ts';
import { contextFor } from './contexts.ts';
import { type Extension, extensionKey, loadExtension } from './extension.ts';
import { facetHierarchy } from './facet-counts.ts';
import { FACET_KINDS, facetOf, type Index, indexKey, indexOf } from './feature-index.ts';
import { hierarchiesOf } from './hierarchies.ts';
import { LABEL_TABLE, loadLabelTable } from './labels.ts';
import { LARGE_GRAPH, SMALL_GRAPH, type Source } from './source.ts';
import { numberIn } from './transport/exchange.ts';
import { refresher, Session } from './transport/session.ts';

export type WarmPolicy = 'auto' | 'on' | 'off';

export interface WarmProgress {
  readonly done: number;
  readonly total: number;
  /** Set when warming stops early. */
  readonly problem?: string;
}

const MAX_FEATURES = 10_000;
const RETRY_MS = 5000;

/** What the gateway does when no one asks: it measures the graph, warms the index, and refreshes what is in use. */
export class Upkeep {
  private nextWarming = 0;
  private pauseMs = RETRY_MS;

  constructor(
    private readonly source: Source,
    private readonly policy: WarmPolicy,
    private readonly onProgress: (progress: WarmProgress) => void,
  ) {}

  /** Waits only for a first look at the graph's size, which is bounded. */
  async start(): Promise<void> {
    const { source } = this;
    if (!source.scale) await this.measure(new Session(source), [SMALL_GRAPH]).catch(() => {});
    source.onColdIndex = () => this.warmSoon();
    this.warmSoon();
    if (source.cache.ttlMs === 0 || source.cache.budget === 0) return;
    const timer = setInterval(
      () => source.later('refresh', () => this.refresh()),
      Math.min(source.cache.ttlMs / 10, 60_000),
    ).unref();
    source.closed.addEventListener('abort', () => clearInterval(timer));
  }

  private warmSoon(): void {
    if (Date.now() < this.nextWarming || (this.source.scale && !this.shouldWarm())) return;
    this.source.later('warm', async () => {
      let isWarm = false;
      try {
        if (!this.source.scale)
          await this.measure(Session.background(this.source), [SMALL_GRAPH, LARGE_GRAPH / 10, LARGE_GRAPH + 1]);
        isWarm = !this.shouldWarm() || (await this.warm());
      } finally {
        // An index that does not fit, or an endpoint that fails, is tried ever more rarely.
        this.pauseMs = isWarm ? RETRY_MS : this.pauseMs * 4;
        this.nextWarming =
          Date.now() + (isWarm ? Math.min(RETRY_MS, this.source.cache.ttlMs || RETRY_MS) : this.pauseMs / 4);
      }
    });
  }

  private shouldWarm(): boolean {
    const { cache, scale } = this.source;
    return (
      cache.budget > 0 &&
      (this.policy === 'on' || (this.policy === 'auto' && scale !== undefined && scale.triples <= LARGE_GRAPH))
    );
  }

  /** Counts up to each bound in turn, and stops at one that would take too long. */
  private async measure(session: Session, bounds: readonly number[]): Promise<void> {
    for (const bound of bounds) {
      const { rows, ms } = await session.ask({ query: rowCountQuery(triplesQuery(bound)), read: (row) => row });
      const triples = numberIn(rows[0], 'count');
      const isLarge = triples > LARGE_GRAPH || (bound > SMALL_GRAPH && ms > 5000);
      if (triples < bound || isLarge) {
        this.source.scale = { triples: triples < bound ? triples : Number.POSITIVE_INFINITY, scanMs: ms };
        return;
      }
    }
  }

  /** Loads what is missing, one request at a time. */
  private async warm(): Promise<boolean> {
    const { source } = this;
    const fresh = () => Session.background(source);
    const features: Query[] = [];
    for (const kind of FACET_KINDS) {
      const index = source.cache.get<Index>(indexKey(kind)) ?? (await loadIndex(fresh(), kind));
      if (!index) return this.stop(0, 0, 'the endpoint did not list all classes and properties');
      features.push(...index.map(({ name }) => facetOf(kind, name)));
    }
    const missing = features.filter((feature) => !source.cache.has(extensionKey(feature)));
    const total = missing.length + 1;
    for (const [done, feature] of missing.entries()) {
      this.onProgress({ done, total });
      if (!(await loadExtension(fresh(), feature)))
        return this.stop(done, total, "an extension is beyond the endpoint's row cap or the cache");
    }
    if (!source.cache.has(LABEL_TABLE)) await loadLabelTable(fresh());

    const hasBlanks = features.some((feature) => source.cache.get<Extension>(extensionKey(feature))?.blanks);
    const isCounted = !hasBlanks || source.cache.has(censusKey(ANY)) || Boolean(await loadCensus(fresh(), ANY));
    if (missing.length > 0) this.onProgress({ done: total, total });
    return isCounted && features.every((feature) => source.cache.has(extensionKey(feature)));
  }

  private stop(done: number, total: number, problem: string): false {
    this.onProgress({ done, total, problem });
    return false;
  }

  private async refresh(): Promise<void> {
    for (const refresh of this.source.cache.takeRefreshes()) await refresh();
  }
}

async function loadIndex(session: Session, kind: FacetKind): Promise<Index | undefined> {
  const inherited = kind === 'CLASS' && !(await hierarchiesOf(session)).classes;
  const tally = { selection: { items: ANY }, by: kind, inherited };
  const query = vocabularyQuery(tally, await contextFor(session, tally.selection), MAX_FEATURES);
  const { rows, whole } = await session.ask({ query, read: ({ key }) => key });
  if (!whole || rows.length >= MAX_FEATURES) return undefined;
  const stated = rows.flatMap((term) => (term?.termType === 'NamedNode' ? [term.value] : []));
  const hierarchy = await facetHierarchy(session, kind, stated);
  const index = indexOf(kind, [...new Set(stated.flatMap((name) => [...hierarchy.above(name)]))]);
  session.source.cache.set(indexKey(kind), index, {
    bytes: index.length * 500,
    isExtension: true,
    refresh: refresher(session, loadIndex, kind),
  });
  return index;
}
