import { setTimeout as sleep } from 'node:timers/promises';
import { badConfig } from '../../config/resolve.ts';
import { type GatewayError, hasCode, messageOf } from '../../errors.ts';
import type { Progress } from '../../graph/view.ts';
import { labelPathsOf } from '../../rdf/label-paths.ts';
import { contextFor } from '../../remote/contexts.ts';
import { RemoteGraph } from '../../remote/remote-graph.ts';
import { Session } from '../../remote/transport/session.ts';
import { MS_PER_SECOND } from '../../units.ts';
import type { Connection } from '../connection/connect.ts';
import { PartFetch } from '../parts/fetch.ts';
import { listMembers, type Members } from '../parts/members.ts';
import { endpointSource, type PartSource } from '../parts/source.ts';
import { remoteState } from '../remote-state.ts';
import { BYTES_PER_MB, type DatasetContext, type Naming, type State } from '../state.ts';
import { announcedState, sizeAgainstIndex } from '../whole/index-state.ts';
import { EMPTY_SCOPE_NOTICE, planOf, type Scope } from './plan.ts';
import { type Bystanders, bystanderTerms, mendedBystanders } from './same-items.ts';
import { TrialIndex } from './trial-index.ts';

/** No one waits for a single request, so each gets at least this long. */
const MIN_TIMEOUT_MS = 60_000;
/** The back-off starts here, and doubles with each failure in a row. */
const FIRST_PAUSE_MS = 1000;
const MAX_PAUSE_MS = 300_000;
/** An item with its IRI, its label and a few triples takes at least this much of the index. */
const MIN_BYTES_PER_ITEM = 250;
const FIRST_CLIENT_ERROR = 400;
const FIRST_SERVER_ERROR = 500;

/** What the phases after the listing work on. All that must outlive the process is in `fetch.state`. */
interface Copy {
  readonly fetch: PartFetch;
  readonly members: Members;
  readonly bystanders: Bystanders;
}

/**
 * ```text
 * listing → fetching → indexing → done
 *    ↕         ↕   ↖______↙   more is needed: bystanders, or labels by the data's own properties
 *     waiting                 after a failure that may pass
 * ```
 */
type Phase =
  | { readonly name: 'listing' }
  | { readonly name: 'fetching' | 'indexing'; readonly copy: Copy }
  | { readonly name: 'waiting'; readonly error: GatewayError; readonly until: number; readonly resume: Phase }
  | { readonly name: 'done'; readonly state: State };

const format = (count: number) => count.toLocaleString('en');

/** One load of a scope from an endpoint. */
export class ScopeLoad {
  /** Called whenever `progress` has changed. */
  onProgress = (): void => {};

  private phase: Phase = { name: 'listing' };
  private failuresInARow = 0;
  private nodesDone = 0;
  private nodesLeft = 0;
  private readonly asOf = new Date();
  private readonly source: PartSource;

  constructor(
    private readonly scope: Scope,
    private readonly naming: Naming,
    private readonly connection: Connection,
    private readonly context: DatasetContext,
  ) {
    const timeoutMs = Math.max(context.settings.timeout * MS_PER_SECOND, MIN_TIMEOUT_MS);
    this.source = endpointSource(connection, context, { timeoutMs, signal: context.closed, background: true });
  }

  /** Gives up after `maxFailures` failures with no progress between them. A later call goes on from there. */
  async run(maxFailures: number): Promise<State> {
    this.failuresInARow = 0;
    while (this.phase.name !== 'done') {
      this.onProgress();
      try {
        this.phase = await this.next(this.phase);
      } catch (error) {
        if (!mayPass(error) || ++this.failuresInARow >= maxFailures) throw error;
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
        return { name: 'fetching', copy: await this.list() };
      case 'fetching':
        await phase.copy.fetch.add(phase.copy.members, bystanderTerms(phase.copy.bystanders));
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

  private async list(): Promise<Copy> {
    const { scope, naming, context } = this;
    const { settings, opening, closed } = context;
    const whole = remoteState(this.connection, naming, { scale: undefined, provenRows: 0 }, context);
    const session = new Session(whole.basis.source, { signal: closed, languages: [] }, true);
    try {
      const plan = await planOf(scope, naming, settings, new RemoteGraph(session));
      const limit = Math.floor((settings.cacheMb * BYTES_PER_MB) / MIN_BYTES_PER_ITEM);
      const members = await session.terseIfNeeded(async () =>
        listMembers(this.source, scope.items, await contextFor(session, { items: scope.items }), {
          limit,
          isPatient: true,
        }),
      );
      if (!members.isComplete)
        throw tooLarge(`it has over ${format(limit)} items, too many for --cache-mb ${settings.cacheMb}`);
      if (members.items.length === 0 && !members.blankItems) opening.onNotice?.(EMPTY_SCOPE_NOTICE);
      this.failuresInARow = 0;
      return { fetch: this.watched(new PartFetch(this.source, plan)), members, bystanders: [] };
    } finally {
      whole.retire();
    }
  }

  private watched(fetch: PartFetch): PartFetch {
    fetch.onGrowth = (nodesDone, nodesLeft) => {
      const obstacle = sizeAgainstIndex(fetch.state.table, this.context.settings.cacheMb);
      if (obstacle) throw tooLarge(obstacle);
      this.failuresInARow = 0;
      this.nodesDone += nodesDone;
      this.nodesLeft = nodesLeft;
      this.onProgress();
    };
    return fetch;
  }

  private async index(copy: Copy): Promise<Phase> {
    const { scope, naming, connection, context, asOf } = this;
    const { plan, state } = copy.fetch;
    const trial = await TrialIndex.of(
      await copy.fetch.triples(),
      { ...naming, vocabulary: plan.vocabulary },
      context,
      connection,
    );

    // Only the part shows by which properties of its own the data names things. The rim needs those too.
    if (plan.vocabulary === naming.vocabulary) {
      const { vocabulary } = await trial.withOwnLabels(naming);
      if (labelPathsOf(vocabulary).length > labelPathsOf(plan.vocabulary).length) {
        const fetch = this.watched(new PartFetch(this.source, { ...plan, vocabulary }, state));
        return { name: 'fetching', copy: { ...copy, fetch } };
      }
    }

    const inWhole = [...state.items, ...(state.blankItems ?? [])].map((id) => state.table.terms.keyOf(id));
    const inPart = await trial.membersOf(scope.items);
    const bystanders = mendedBystanders({ inWhole, inPart }, copy.bystanders, { scope, plan, naming });
    if (bystanders) return { name: 'fetching', copy: { ...copy, bystanders } };
    return { name: 'done', state: await announcedState(trial.index, { naming, asOf, connection }, context) };
  }
}

const tooLarge = (reason: string) =>
  badConfig(
    `--scope: the part is too large, because ${reason}. Raise --cache-mb, or narrow the class, --scope-depth or --scope-language.`,
  );

/** Whether the same request may succeed later. One that the endpoint refuses as wrong or as forbidden will not. */
export function mayPass(error: unknown): error is GatewayError {
  if (hasCode(error, 'BUSY', 'ENDPOINT_TIMEOUT')) return true;
  if (!hasCode(error, 'ENDPOINT_ERROR')) return false;
  const status = error.details.endpointStatus ?? 0;
  return status < FIRST_CLIENT_ERROR || status >= FIRST_SERVER_ERROR;
}
