import { setTimeout as sleep } from 'node:timers/promises';
import { badConfig } from '../../config/resolve.ts';
import { type GatewayError, hasCode, messageOf } from '../../errors.ts';
import type { Progress } from '../../graph/view.ts';
import { labelPathsOf } from '../../rdf/label-paths.ts';
import type { TripleTable } from '../../rdf/triple-table.ts';
import { contextFor } from '../../remote/contexts.ts';
import { RemoteGraph } from '../../remote/remote-graph.ts';
import { Session } from '../../remote/transport/session.ts';
import { MS_PER_SECOND } from '../../units.ts';
import { isTransient, type Load } from '../awaited/loader.ts';
import type { Connection } from '../connection/connect.ts';
import { PartFetch } from '../parts/fetch.ts';
import { listedNodesIn } from '../parts/fetch-state.ts';
import { listMembers, type PartItems } from '../parts/members.ts';
import { endpointSource, type PartSource } from '../parts/source.ts';
import { remoteState } from '../remote-state.ts';
import { BYTES_PER_MB, type DatasetContext, type Naming, type State } from '../state.ts';
import { hiddenAndEntailed } from '../whole/entailment.ts';
import { announcedState, indexState, sizeAgainstIndex } from '../whole/index-state.ts';
import { addAxioms } from './axioms.ts';
import { Checkpoints } from './checkpoints.ts';
import { EMPTY_SCOPE_NOTICE, planOf, type Scope } from './plan.ts';
import { type ExtraRoots, extraRootTerms, nextExtraRoots } from './same-items.ts';
import { membersIn, trialState } from './trial.ts';

/** No one waits for a single request, so each gets at least this long. */
const MIN_TIMEOUT_MS = 60_000;
/** The back-off starts here, and doubles with each failure in a row. */
const FIRST_PAUSE_MS = 1000;
const MAX_PAUSE_MS = 300_000;
/** An item with its IRI, its label and a few triples takes at least this much of the index. */
const MIN_BYTES_PER_ITEM = 250;

/** What the phases after the listing work on. All that must outlive the process is in `fetch.state`. */
interface Copy {
  readonly fetch: PartFetch;
  readonly members: PartItems;
  readonly extraRoots: ExtraRoots;
}

/**
 * ```text
 * listing → fetching → indexing → done
 *    ↕         ↕   ↖______↙   more is needed: extra roots, or labels by the data's own properties
 *     waiting                 after a transient failure
 * ```
 */
type Phase =
  | { readonly name: 'listing' }
  | { readonly name: 'fetching' | 'indexing'; readonly copy: Copy }
  | { readonly name: 'waiting'; readonly error: GatewayError; readonly until: number; readonly resume: Phase }
  | { readonly name: 'done'; readonly state: State };

const format = (count: number) => count.toLocaleString('en');

/**
 * One load of a scope from an endpoint. It retries by itself, not by a library, because its back-off starts anew
 * whenever a request succeeds, and because it shows each wait as progress.
 */
export class ScopeLoad implements Load {
  onProgress = (): void => {};

  private phase: Phase = { name: 'listing' };
  private failuresInARow = 0;
  private nodesDone = 0;
  private nodesLeft = 0;
  private asOf = new Date();
  private readonly checkpoints: Checkpoints | undefined;
  private readonly source: PartSource;

  constructor(
    private readonly scope: Scope,
    private readonly naming: Naming,
    private readonly connection: Connection,
    private readonly context: DatasetContext,
  ) {
    this.checkpoints = context.store && new Checkpoints(context.store, context);
    const timeoutMs = Math.max(context.settings.timeout * MS_PER_SECOND, MIN_TIMEOUT_MS);
    this.source = endpointSource(connection, context, { timeoutMs, signal: context.closed, background: true });
  }

  /** A later call goes on where this one gave up. With a store, so does a later process. */
  async run(maxFailures: number): Promise<State> {
    try {
      const state = await this.finish(maxFailures);
      await this.checkpoints?.remove();
      return state;
    } catch (error) {
      // A mistake in the settings, or data that has changed under the fetch, would be met again from the checkpoint.
      await (hasCode(error, 'BAD_CONFIG') ? this.checkpoints?.remove() : this.checkpoints?.flush());
      throw error;
    }
  }

  private async finish(maxFailures: number): Promise<State> {
    this.failuresInARow = 0;
    while (this.phase.name !== 'done') {
      this.onProgress();
      try {
        this.phase = await this.next(this.phase);
      } catch (error) {
        if (!isTransient(error) || ++this.failuresInARow >= maxFailures) throw error;
        this.phase = this.waitingAfter(error);
      }
    }
    return this.phase.state;
  }

  get progress(): Progress {
    const { phase } = this;
    switch (phase.name) {
      case 'listing':
        return { message: 'Listing the items of the scope.' };
      case 'fetching':
        return this.progressOf(phase.copy);
      case 'waiting': {
        const seconds = Math.max(1, Math.ceil((phase.until - Date.now()) / MS_PER_SECOND));
        return { message: `Waiting for the endpoint. The next try is in ${seconds} s. ${phase.error.message}` };
      }
      default:
        return { message: 'Building the index of the scope.' };
    }
  }

  /** How much lies around the items shows only as they arrive, so each of the two steps has its own share that is done. */
  private progressOf({ fetch: { state }, members }: Copy): Progress {
    const items = members.items.length;
    const soFar = `${format(state.table.size)} triples so far.`;
    if (this.nodesDone < items)
      return { message: `Fetching the ${format(items)} items of the scope: ${soFar}`, done: this.nodesDone / items };
    const around = this.nodesDone - items;
    return { message: `Fetching what the items lead to: ${soFar}`, done: around / (around + this.nodesLeft + 1) };
  }

  private async next(phase: Exclude<Phase, { name: 'done' }>): Promise<Phase> {
    switch (phase.name) {
      case 'listing':
        return { name: 'fetching', copy: await this.askingWhole((session) => this.list(session)) };
      case 'fetching':
        await phase.copy.fetch.add(phase.copy.members, extraRootTerms(phase.copy.extraRoots));
        return { name: 'indexing', copy: phase.copy };
      case 'indexing':
        return this.index(phase.copy);
      case 'waiting':
        await sleep(Math.max(0, phase.until - Date.now()), undefined, { signal: this.context.closed });
        return phase.resume;
    }
  }

  private waitingAfter(error: GatewayError): Phase {
    const backOffMs = Math.min(FIRST_PAUSE_MS * 2 ** (this.failuresInARow - 1), MAX_PAUSE_MS);
    const pauseMs = Math.max(backOffMs, (error.details.retryAfter ?? 0) * MS_PER_SECOND);
    this.context.opening.onNotice?.(
      `The fetch of the scope goes on in ${pauseMs / MS_PER_SECOND} s. ${messageOf(error)}`,
    );
    return { name: 'waiting', error, until: Date.now() + pauseMs, resume: this.phase };
  }

  private async list(session: Session): Promise<Copy> {
    const { scope, naming } = this;
    const { settings, opening } = this.context;
    const plan = await planOf(scope, naming, settings, new RemoteGraph(session));
    const limit = Math.floor((settings.cacheMb * BYTES_PER_MB) / MIN_BYTES_PER_ITEM);
    const members = await session.terseIfNeeded(async () => {
      const context = await contextFor(session, { items: scope.items });
      return listMembers(this.source, scope.items, context, { limit, pagesAfterTimeout: true });
    });
    if (!members.isComplete)
      throw tooLarge(`it has over ${format(limit)} items, too many for --cache-mb ${settings.cacheMb}`);
    if (members.items.length === 0 && !members.blankItems) opening.onNotice?.(EMPTY_SCOPE_NOTICE);
    this.failuresInARow = 0;

    const checkpoint = await this.checkpoints?.read();
    if (checkpoint) {
      opening.onInfo?.(`The fetch of the scope goes on from ${format(checkpoint.state.table.size)} triples.`);
      this.asOf = checkpoint.asOf;
      this.nodesDone = listedNodesIn(checkpoint.state);
    }
    return { fetch: this.watched(new PartFetch(this.source, plan, checkpoint?.state)), members, extraRoots: [] };
  }

  private watched(fetch: PartFetch): PartFetch {
    fetch.onGrowth = (nodesDone, nodesLeft) => {
      const obstacle = sizeAgainstIndex(fetch.state.table, this.context.settings.cacheMb);
      if (obstacle) throw tooLarge(obstacle);
      this.failuresInARow = 0;
      this.checkpoints?.note({ state: fetch.state, asOf: this.asOf });
      this.nodesDone += nodesDone;
      this.nodesLeft = nodesLeft;
      this.onProgress();
    };
    return fetch;
  }

  private async index(copy: Copy): Promise<Phase> {
    const { scope, naming, connection, context, asOf } = this;
    const { plan, state } = copy.fetch;
    const trial = await trialState({ triples: await copy.fetch.triples(), naming, asOf, connection }, context);

    // Only the part shows by which properties of its own the data names things. The rim needs those too.
    const { vocabulary } = trial.naming;
    const hasMoreLabels = labelPathsOf(vocabulary).length > labelPathsOf(plan.vocabulary).length;
    if (hasMoreLabels && plan.vocabulary === naming.vocabulary) {
      const fetch = this.watched(new PartFetch(this.source, { ...plan, vocabulary }, state));
      return { name: 'fetching', copy: { ...copy, fetch } };
    }

    const inWhole = [...state.items, ...(state.blankItems ?? [])].map((id) => state.table.terms.keyOf(id));
    const inPart = await membersIn(trial, scope.items, context.closed);
    const extraRoots = nextExtraRoots({ inWhole, inPart }, copy.extraRoots, { scope, plan, naming });
    if (extraRoots) return { name: 'fetching', copy: { ...copy, extraRoots } };
    const final =
      context.settings.reasoning === 'owl'
        ? await this.entailed(await copy.fetch.triples())
        : await announcedState(trial.basis.memory.index, { naming, asOf, connection }, context);
    return { name: 'done', state: final };
  }

  private async entailed(part: TripleTable): Promise<State> {
    const { naming, connection, context, asOf } = this;
    await this.askingWhole((session) => addAxioms(part, new RemoteGraph(session)));
    const { settings, opening, closed } = context;
    const triples = await hiddenAndEntailed({ triples: part, prefixes: {} }, settings, opening, closed);
    return indexState({ triples, naming, asOf, connection }, context);
  }

  /** For the few questions about the whole graph, which go through SPARQL. */
  private async askingWhole<T>(ask: (session: Session) => Promise<T>): Promise<T> {
    const wholeGraph = remoteState(this.connection, this.naming, { scale: undefined, provenRows: 0 }, this.context);
    const session = new Session(wholeGraph.basis.source, { signal: this.context.closed, languages: [] }, true);
    return ask(session).finally(() => wholeGraph.retire());
  }
}

const tooLarge = (reason: string) =>
  badConfig(
    `--scope: the part is too large, because ${reason}. Raise --cache-mb, or narrow the class, --scope-depth or --scope-language.`,
  );
