import { hierarchiesOf } from '../../remote/hierarchies.ts';
import { countTriples } from '../../remote/scale.ts';
import { LARGE_GRAPH, type Scale, SMALL_GRAPH } from '../../remote/source.ts';
import { Session } from '../../remote/transport/session.ts';
import { MS_PER_SECOND } from '../../units.ts';
import type { Connection } from '../connection/connect.ts';
import type { Loader, Occasion, Outcome, StateHolder } from '../loader.ts';
import { progressReporter } from '../progress.ts';
import { type Knowledge, type RemoteState, remoteState, withOwnLabels } from '../remote-state.ts';
import { allowsParts, type DatasetContext, type Naming, type State, settingAgainstIndex } from '../state.ts';
import { download } from './download.ts';
import { Dump, NoIndex } from './dump.ts';
import { indexState } from './index-state.ts';

/** Each count follows a tenfold smaller one, so that a huge endpoint is never sent one that cannot end. */
const COUNT_BOUNDS = [SMALL_GRAPH, LARGE_GRAPH / 10, LARGE_GRAPH + 1];
/** With `--warm parts` it is enough to know that a graph is larger than this. */
const COUNT_BOUNDS_FOR_PARTS = COUNT_BOUNDS.slice(0, -1);
/** A graph that takes longer than this part of `--timeout` to count is answered from samples first. */
const SLOW_COUNT_SHARE = 0.1;
const TOO_MANY = Number.POSITIVE_INFINITY;
const EMPTY_GRAPH_NOTICE =
  'The graph is empty, so it is looked at again every few seconds. Is it in a named graph (--graph)?';

/** Answers through SPARQL at first, and from an index once that is loaded, if there is to be one. */
export class EndpointLoader implements Loader {
  private scale: Scale | undefined;
  private hasInferredLabels = false;
  /** The last verdict against an index. It holds, with no download, for as long as the graph has that size. */
  private verdict: { readonly reason: string; readonly triples: number } | undefined;
  private lastReport = '';
  /** Not while an index may yet come. */
  private usesParts: boolean;

  constructor(
    private readonly connection: Connection,
    private readonly naming: Naming,
    private readonly context: DatasetContext,
  ) {
    this.usesParts = context.settings.warm === 'parts' && allowsParts(context);
  }

  /** Waits only for a first look at the graph's size, which is bounded. */
  async first(): Promise<State> {
    const { settings, opening } = this.context;
    let state = this.remote(this.naming);
    const start = await countTriples(new Session(state.basis.source), SMALL_GRAPH).catch(() => undefined);
    if (start && start.triples < SMALL_GRAPH) this.scale = start;
    // Whether the first visitor gets a sample depends on the size.
    else if (start && this.usesParts) this.scale = await this.measure(state, false, start).catch(() => undefined);
    state.basis.source.scale = this.scale;
    // An index will find the labels by itself, and a large graph is not worth the wait.
    const isFinal = opening.oneShot || settingAgainstIndex(settings) !== undefined;
    if (opening.oneShot || (isFinal && state.basis.source.isSmall)) state = await this.labelled(state);
    // If this fails, the first request asks again and reports why.
    await hierarchiesOf(new Session(state.basis.source)).catch(() => {});
    return state;
  }

  async load(holder: StateHolder, occasion: Occasion): Promise<Outcome> {
    const { settings, opening } = this.context;
    const setting = opening.oneShot ? 'this is a single query' : settingAgainstIndex(settings);
    const wantsIndex = setting === undefined;
    const isFirstLook = occasion === 'start' || (occasion === 'again' && !this.scale);
    if (wantsIndex && isFirstLook) holder.announceIndex();
    if (occasion === 'asked' || occasion === 'expired') this.dropCache(holder);

    const wasEmpty = this.scale?.triples === 0;
    const scale = this.scaleThatHolds(occasion) ?? (await this.measure(holder.state, wantsIndex));
    this.scale = scale;
    if (holder.state.basis.source) holder.state.basis.source.scale = scale;
    const isEmpty = scale.triples === 0;
    const isStillEmpty = occasion === 'again' && wasEmpty && isEmpty;
    const lacksIndex = wantsIndex && holder.state.basis.source !== undefined;
    if (isStillEmpty && !lacksIndex) return { again: 'empty' };
    if (wasEmpty && !isEmpty) this.forgetEmptyGraph(holder);

    const obstacle = setting ?? (await this.loadIndex(holder, scale, occasion));
    if (obstacle) await this.answerThroughSparql(holder, obstacle, scale);
    else this.lastReport = '';
    if (isEmpty) {
      opening.onNotice?.(EMPTY_GRAPH_NOTICE);
      return { again: 'empty' };
    }
    return obstacle && this.isSlow(scale) && settings.warm !== 'parts' ? { again: 'slow' } : {};
  }

  close(): Promise<void> {
    return this.connection.endpoint.close();
  }

  /**
   * Undefined if the graph must be counted. At the start, `first` may have done that. A graph whose count went all the way
   * to its last bound is not counted again unless someone asks.
   */
  private scaleThatHolds(occasion: Occasion): Scale | undefined {
    const isHuge = this.scale?.triples === TOO_MANY && this.scale.scanMs === TOO_MANY;
    return occasion === 'start' || (occasion === 'expired' && isHuge) ? this.scale : undefined;
  }

  private forgetEmptyGraph(holder: StateHolder): void {
    this.hasInferredLabels = false;
    this.dropCache(holder);
  }

  private isSlow({ triples, scanMs }: Scale): boolean {
    return (
      triples >= SMALL_GRAPH &&
      Number.isFinite(scanMs) &&
      scanMs >= this.context.settings.timeout * MS_PER_SECOND * SLOW_COUNT_SHARE
    );
  }

  private remote(naming: Naming, knowledge: Knowledge = { scale: this.scale, provenRows: 0 }): RemoteState {
    return remoteState(this.connection, naming, knowledge, this.context, this.usesParts);
  }

  private dropCache(holder: StateHolder): void {
    const { basis, naming } = holder.state;
    if (basis.source) holder.replace(this.remote(naming, basis.source));
  }

  private async labelled(state: RemoteState): Promise<RemoteState> {
    this.hasInferredLabels = true;
    return withOwnLabels(state, this.context);
  }

  /** Only an index needs the size of a slow graph. Without one, it is enough to know that it is slow. */
  private async measure({ basis }: State, needsSize: boolean, firstCount?: Scale): Promise<Scale> {
    const session = Session.background(basis.source ?? this.remote(this.naming).basis.source);
    const bounds = this.context.settings.warm === 'parts' ? COUNT_BOUNDS_FOR_PARTS : COUNT_BOUNDS;
    for (const bound of bounds) {
      const scale = (bound === SMALL_GRAPH && firstCount) || (await countTriples(session, bound));
      if (scale.triples < bound) return scale;
      if (!needsSize && this.isSlow(scale)) return { triples: TOO_MANY, scanMs: scale.scanMs };
    }
    return { triples: TOO_MANY, scanMs: TOO_MANY };
  }

  /** Returns why there can be no index, if so. */
  private async loadIndex(holder: StateHolder, scale: Scale, occasion: Occasion): Promise<string | undefined> {
    const { connection, naming, context } = this;
    const { warm, cacheMb } = context.settings;
    if (scale.triples > LARGE_GRAPH && warm === 'auto') {
      return `the graph has over ${LARGE_GRAPH.toLocaleString('en')} triples (--warm on loads it all the same)`;
    }
    const asOf = new Date();
    const dump = new Dump(connection, context);
    const total = scale.triples === TOO_MANY ? await dump.count({}) : scale.triples;
    if (total >= dump.maxTriples) return `the index needs more than --cache-mb ${cacheMb}`;
    if (total === this.verdict?.triples && occasion !== 'asked') return this.verdict.reason;

    holder.announceIndex();
    if (holder.state.basis.source)
      this.report(`Answering through SPARQL while the index of ${total.toLocaleString('en')} triples loads.`);
    const report = progressReporter(context.opening);
    dump.onGrowth = () => report(dump.progressTowards(total));
    try {
      await download(dump, total);
    } catch (error) {
      if (!(error instanceof NoIndex)) throw error;
      this.verdict = { reason: error.message, triples: total };
      return error.message;
    } finally {
      context.opening.onProgress?.(1);
    }
    await holder.storeAndReplace(await indexState({ triples: dump.triples, naming, asOf, connection }, context));
    return undefined;
  }

  private async answerThroughSparql(holder: StateHolder, obstacle: string, scale: Scale): Promise<void> {
    const { basis, naming } = holder.state;
    const isKept = basis.source !== undefined && this.usesParts === allowsParts(this.context);
    this.usesParts = allowsParts(this.context);
    if (!isKept) holder.replace(this.remote(naming, basis.source));
    const state = holder.state as RemoteState;
    const slowness = this.isSlow(scale) ? `, as counting it took ${(scale.scanMs / MS_PER_SECOND).toFixed(1)} s` : '';
    const sampling = state.basis.source.isSmall
      ? ''
      : ` The graph is treated as huge${slowness}: answers start from samples.`;
    const parts = this.usesParts ? ' The data around visited places is copied, and answered from memory.' : '';
    this.report(`Answering through SPARQL, because ${obstacle}.${sampling}${parts}`);
    if (this.hasInferredLabels) return;
    const labelled = await this.labelled(state);
    if (labelled !== state) holder.replace(labelled);
  }

  private report(message: string): void {
    if (message !== this.lastReport) this.context.opening.onInfo?.(message);
    this.lastReport = message;
  }
}
