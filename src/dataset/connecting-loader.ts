import { MS_PER_SECOND } from '../units.ts';
import { AwaitedLoader } from './awaited/loader.ts';
import { type Connection, connect } from './connection/connect.ts';
import { connectPatiently } from './connection/first-contact.ts';
import { guarded } from './hiding/connection.ts';
import { GuardedEndpoint } from './hiding/endpoint.ts';
import type { Loader, Occasion, Outcome, StateHolder } from './loader.ts';
import { ScopeLoad } from './scope/load.ts';
import { scopeOf } from './scope/plan.ts';
import { type DatasetContext, type Naming, namingOf, type State } from './state.ts';
import { EndpointLoader } from './whole/endpoint-loader.ts';
import { WholeLoad } from './whole/whole-load.ts';

/**
 * Connects to the endpoint, and leaves the loading to the loader that the settings call for. With a state from the store
 * it connects in the background, so the gateway starts even while the endpoint is down.
 */
export class ConnectingLoader implements Loader {
  private readonly naming: Naming;
  private loader: Loader | undefined;
  private guard: GuardedEndpoint | undefined;

  constructor(private readonly context: DatasetContext) {
    // A mistake in the settings is reported before any request is sent.
    this.naming = namingOf(context.settings);
    if (this.naming.scope) scopeOf(context.settings, this.naming);
  }

  async first(): Promise<State> {
    const { settings, opening, store } = this.context;
    return (
      (await store?.read(this.context)) ?? (await this.loaderOn(await connectPatiently(settings, opening))).first()
    );
  }

  async load(holder: StateHolder, occasion: Occasion): Promise<Outcome> {
    const { settings, opening } = this.context;
    if (this.loader) {
      if (occasion !== 'start') await this.guard?.renew();
      return this.loader.load(holder, occasion);
    }
    // A scope may take a public service many minutes, so a restart alone is no reason to fetch it again.
    const { asOf } = holder.state.basis;
    const isFresh = asOf && Date.now() - asOf.getTime() < settings.cacheTtl * MS_PER_SECOND;
    if (occasion === 'start' && settings.scope && isFresh) return { since: asOf };
    return (await this.loaderOn(await connect(settings, opening))).load(holder, occasion);
  }

  async close(): Promise<void> {
    await this.loader?.close();
  }

  /** The bare connection goes no further than this, so nothing can go round `--hide`. */
  private async loaderOn(bare: Connection): Promise<Loader> {
    const { naming, context } = this;
    const { settings, opening } = context;
    const connection = await guarded(bare, settings, opening);
    const newLoad = () =>
      naming.scope
        ? new ScopeLoad(scopeOf(settings, naming), naming, connection, context)
        : new WholeLoad(naming, connection, context);
    const isAwaited = naming.scope || settings.reasoning === 'owl' || opening.needsIndex;
    if (connection.endpoint instanceof GuardedEndpoint) this.guard = connection.endpoint;
    this.loader = isAwaited
      ? new AwaitedLoader(connection, naming, context, newLoad)
      : new EndpointLoader(connection, naming, context);
    return this.loader;
  }
}
