import { GatewayError, messageOf } from '../../errors.ts';
import type { Progress } from '../../graph/view.ts';
import type { Connection } from '../connection/connect.ts';
import type { Loader, Occasion, Outcome, Slot } from '../loader.ts';
import type { DatasetContext, Naming, State } from '../state.ts';
import { awaitingState } from './awaiting-state.ts';
import { mayPass, ScopeLoad } from './load.ts';
import { type Scope, scopeOf } from './plan.ts';

/** About half a minute of back-off, for a single query or a refresh. A server that has nothing to serve never gives up. */
const MAX_FAILURES = 6;
const LOG_INTERVAL_MS = 5000;
/** What a client is told to wait while the scope loads. */
const RETRY_AFTER_SECONDS = 2;

/** Serves the part of an endpoint's graph that `--scope` names, and nothing until that is whole. */
export class ScopeLoader implements Loader {
  private readonly scope: Scope;
  /** The load that is under way, or that gave up on a failure that may pass. */
  private unfinished: ScopeLoad | undefined;
  /** Why the last load failed, if trying again soon would not help. */
  private failure: string | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly naming: Naming,
    private readonly context: DatasetContext,
  ) {
    this.scope = scopeOf(context.settings, naming);
  }

  async first(): Promise<State> {
    if (!this.context.opening.oneShot)
      return awaitingState(
        this.naming,
        () => this.progress(),
        () => this.refusal(),
      );
    return this.fetch(MAX_FAILURES).catch(async (error) => {
      await this.close();
      throw error;
    });
  }

  async load(slot: Slot, occasion: Occasion): Promise<Outcome> {
    const { opening, closed } = this.context;
    if (opening.oneShot) return {};
    const isAwaited = slot.state.basis.asOf === undefined;
    if (occasion !== 'again') this.unfinished = undefined;
    this.failure = undefined;
    slot.announceIndex();
    try {
      slot.replace(await this.fetch(isAwaited ? Number.POSITIVE_INFINITY : MAX_FAILURES));
    } catch (error) {
      if (closed.aborted || mayPass(error)) throw error;
      this.unfinished = undefined;
      this.failure = error instanceof GatewayError ? error.message : 'The log of the gateway has the reason.';
      if (occasion === 'asked') throw error;
      // Thrown on, it would have the whole scope fetched again within seconds, only to fail in the same way.
      opening.onNotice?.(`The scope was not loaded${isAwaited ? '' : ', so the old one stays'}. ${messageOf(error)}`);
    }
    return {};
  }

  close(): Promise<void> {
    return this.connection.endpoint.close();
  }

  private async fetch(maxFailures: number): Promise<State> {
    const { onProgress, onInfo } = this.context.opening;
    const load = this.unfinished ?? new ScopeLoad(this.scope, this.naming, this.connection, this.context);
    this.unfinished = load;
    let lastLogged = 0;
    load.onProgress = () => {
      const { message, done } = load.progress;
      if (Date.now() - lastLogged >= LOG_INTERVAL_MS) {
        lastLogged = Date.now();
        onInfo?.(message);
      }
      if (done !== undefined) onProgress?.(done);
    };
    const state = await load.run(maxFailures).finally(() => onProgress?.(1));
    this.unfinished = undefined;
    return state;
  }

  private progress(): Progress {
    return this.unfinished?.progress ?? { message: `The scope was not loaded. ${this.failure ?? ''}`.trim() };
  }

  private refusal(): GatewayError {
    const { message } = this.progress();
    if (this.failure) return new GatewayError('ENDPOINT_ERROR', message);
    return new GatewayError('BUSY', `The scope is still loading. ${message}`, { retryAfter: RETRY_AFTER_SECONDS });
  }
}
