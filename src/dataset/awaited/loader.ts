import { StatusCodes } from 'http-status-codes';
import { GatewayError, hasCode, messageOf } from '../../errors.ts';
import type { Progress } from '../../graph/view.ts';
import type { Connection } from '../connection/connect.ts';
import type { Loader, Occasion, Outcome, StateHolder } from '../loader.ts';
import { progressReporter } from '../progress.ts';
import { type DatasetContext, hasIndex, type Naming, type State } from '../state.ts';
import { awaitingState } from './state.ts';

/** About half a minute of back-off, for a single query or a refresh. A server that has nothing to serve never gives up. */
const MAX_FAILURES = 6;
/** What a client is told to wait while the data loads. */
const RETRY_AFTER_SECONDS = 2;

/** One copy of an endpoint's data into an index. */
export interface Load {
  readonly progress: Progress;
  /** Called whenever `progress` has changed. */
  onProgress: () => void;
  /** Gives up after `maxFailures` failures with no progress between them, or sooner. It may be called again. */
  run(maxFailures: number): Promise<State>;
}

/** Whether the same request may succeed later. One that the endpoint refuses as wrong or as forbidden will not. */
export function isTransient(error: unknown): error is GatewayError {
  if (hasCode(error, 'BUSY', 'ENDPOINT_TIMEOUT')) return true;
  if (!hasCode(error, 'ENDPOINT_ERROR')) return false;
  const status = error.details.endpointStatus ?? 0;
  return status < StatusCodes.BAD_REQUEST || status >= StatusCodes.INTERNAL_SERVER_ERROR;
}

/**
 * Serves nothing until the index is there. That is for data that differs from the endpoint's: a scope has fewer triples,
 * and OWL reasoning adds some.
 */
export class AwaitedLoader implements Loader {
  /** The load that is under way, or that gave up on a transient failure. */
  private unfinished: Load | undefined;
  /** Why the last load failed, if trying again soon would not help. */
  private failure: string | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly naming: Naming,
    private readonly context: DatasetContext,
    private readonly newLoad: () => Load,
  ) {}

  async first(): Promise<State> {
    if (!this.context.opening.oneShot) return awaitingState(this.naming, this);
    return this.fetch(MAX_FAILURES).catch(async (error) => {
      await this.close();
      throw error;
    });
  }

  async load(holder: StateHolder, occasion: Occasion): Promise<Outcome> {
    const { opening, closed } = this.context;
    if (opening.oneShot) return {};
    const isAwaited = !hasIndex(holder.state);
    if (occasion !== 'again') this.unfinished = undefined;
    this.failure = undefined;
    holder.announceIndex();
    try {
      await holder.storeAndReplace(await this.fetch(isAwaited ? Number.POSITIVE_INFINITY : MAX_FAILURES));
    } catch (error) {
      if (closed.aborted || isTransient(error)) throw error;
      this.unfinished = undefined;
      this.failure = error instanceof GatewayError ? error.message : 'The log of the gateway has the reason.';
      if (occasion === 'asked') throw error;
      // If this were rethrown, the data would be fetched again within seconds, and fail in the same way.
      opening.onNotice?.(`The data was not loaded${isAwaited ? '' : ', so the old index stays'}. ${messageOf(error)}`);
    }
    return {};
  }

  close(): Promise<void> {
    return this.connection.endpoint.close();
  }

  private async fetch(maxFailures: number): Promise<State> {
    const { opening } = this.context;
    const load = this.unfinished ?? this.newLoad();
    this.unfinished = load;
    const report = progressReporter(opening);
    load.onProgress = () => report(load.progress);
    const state = await load.run(maxFailures).finally(() => opening.onProgress?.(1));
    this.unfinished = undefined;
    return state;
  }

  progress(): Progress {
    return this.unfinished?.progress ?? { message: `The data was not loaded. ${this.failure ?? ''}`.trim() };
  }

  /** The error for a question that is asked before the data is there. */
  refusal(): GatewayError {
    const { message } = this.progress();
    if (this.failure) return new GatewayError('ENDPOINT_ERROR', message);
    return new GatewayError('BUSY', `The data is still loading. ${message}`, { retryAfter: RETRY_AFTER_SECONDS });
  }
}
