import { badConfig } from '../../config/resolve.ts';
import { MAX_EMBEDDED_TRIPLES, openStore } from '../../endpoint/embedded/open.ts';
import type { Endpoint } from '../../endpoint/endpoint.ts';
import { GatewayError } from '../../errors.ts';
import { canReadAgain } from '../../files/find.ts';
import type { TripleTable } from '../../rdf/triple-table.ts';
import { hierarchiesOf } from '../../remote/hierarchies.ts';
import { Session } from '../../remote/transport/session.ts';
import { embeddedDialect } from '../../sparql/dialects/dialect.ts';
import { MS_PER_SECOND } from '../../units.ts';
import type { Loader, Occasion, Outcome, StateHolder } from '../loader.ts';
import { remoteState, withOwnLabels } from '../remote-state.ts';
import { scopeWithin } from '../scope/files.ts';
import { Snapshot } from '../snapshot/snapshot.ts';
import { allowsParts, type DatasetContext, type Naming, namingOf, type State, settingAgainstIndex } from '../state.ts';
import { checkGraphs, loadFiles, pathsOf, versionOfFiles } from './files.ts';
import { indexState, sizeAgainstIndex } from './index-state.ts';

/** Reads files straight into an index or, where there is to be none, into the embedded store. */
export class FileLoader implements Loader {
  private readonly stores = new Set<Endpoint>();
  /** The files' names, sizes and times when they were last read. */
  private lastVersion = '';
  /** Those of the snapshot that the gateway started with. They became part of its own. */
  private storedSettings: string | undefined;
  private isEmpty = false;

  constructor(private readonly context: DatasetContext) {}

  async first(): Promise<State> {
    const { context } = this;
    const version = await versionOfFiles(context.settings).catch(() => '');
    this.lastVersion = version;
    return withVersion((await context.store?.read(context, version)) ?? (await this.read(version, false)), version);
  }

  async load(holder: StateHolder, occasion: Occasion): Promise<Outcome> {
    if (!(await canReadAgain(pathsOf(this.context.settings)))) {
      if (occasion === 'asked') throw new GatewayError('BAD_FILE', 'Standard input or a pipe cannot be read again.');
      return {};
    }
    if (occasion !== 'start') {
      const version = await versionOfFiles(this.context.settings);
      if (occasion === 'asked' || version !== this.lastVersion) {
        // Files that could not be read are not tried again until they change.
        this.lastVersion = version;
        const oldStore = holder.state.basis.source?.options.endpoint;
        await holder.storeAndReplace(withVersion(await this.read(version, true), version));
        if (oldStore) this.closeWhenUnused(oldStore);
      }
    }
    return this.isEmpty ? { again: 'empty' } : {};
  }

  async close(): Promise<void> {
    await Promise.all([...this.stores].map((store) => store.close()));
  }

  private async read(version: string, isReload: boolean): Promise<State> {
    const { context } = this;
    const { settings, opening, closed } = context;
    const stored = await this.readSnapshotAlone();
    if (stored) return stored;

    const startedAt = Date.now();
    const { triples: all, prefixes, snapshots } = await loadFiles(settings, opening, closed);
    if (isReload && (await versionOfFiles(settings)) !== version) {
      throw new GatewayError('BAD_FILE', 'The files changed while they were being read.');
    }
    const asOf = new Date(Math.min(startedAt, ...snapshots.map((header) => Date.parse(header.asOf))));
    const own = namingOf(settings, prefixes);
    const triples = own.scope ? await scopeWithin(all, own, context) : all;
    const [only] = pathsOf(settings).length === 1 ? snapshots : [];
    const naming = { ...own, scope: own.scope ?? only?.scope };
    this.isEmpty = all.size === 0;
    const obstacle = settingAgainstIndex(settings) ?? sizeAgainstIndex(triples, settings.cacheMb);
    return obstacle
      ? this.embedded(triples, naming, obstacle)
      : indexState({ triples, naming, asOf, stored: only }, context);
  }

  /** Undefined unless the only file is a snapshot, and the settings leave its triples as they are. */
  private async readSnapshotAlone(): Promise<State | undefined> {
    const { settings } = this.context;
    const [path, ...others] = settings.files;
    const snapshot = path === undefined || others.length > 0 ? undefined : Snapshot.open(path);
    if (!snapshot) return undefined;
    try {
      checkGraphs(path as string, snapshot, settings);
      const storedSettings = JSON.stringify(snapshot.header.settings);
      this.storedSettings ??= storedSettings;
      if (storedSettings !== this.storedSettings) {
        throw new GatewayError('BAD_FILE', `${path}: the new snapshot has other settings, which take a restart.`);
      }
      const addsTriples =
        settings.witnesses > 0 || (settings.reasoning === 'owl' && snapshot.header.settings.reasoning !== 'owl');
      const dropsTriples = settings.hide.length > 0 || settings.scope !== undefined;
      const fits = !settingAgainstIndex(settings) && snapshot.fitsIn(settings.cacheMb);
      return fits && !addsTriples && !dropsTriples ? await snapshot.state(this.context) : undefined;
    } finally {
      snapshot.close();
    }
  }

  private async embedded(triples: TripleTable, naming: Naming, obstacle: string): Promise<State> {
    const { context } = this;
    const { settings, opening } = context;
    if (opening.needsIndex) throw badConfig(`The graph cannot be loaded, because ${obstacle}.`);
    if (triples.size > MAX_EMBEDDED_TRIPLES) {
      throw new GatewayError(
        'BAD_FILE',
        `The files hold ${triples.size.toLocaleString('en')} triples, too many for the embedded store, and ${obstacle}. ` +
          'Raise --cache-mb, or load them into a SPARQL server and use --endpoint.',
      );
    }
    const { endpoint, scale } = await openStore(triples, { queue: settings.queue, oneShot: opening.oneShot });
    this.stores.add(endpoint);
    // The embedded store has no row cap.
    const knowledge = { scale, provenRows: Number.POSITIVE_INFINITY };
    const connection = { endpoint, dialect: embeddedDialect(settings.dialect) };
    const state = await withOwnLabels(
      remoteState(connection, naming, knowledge, context, allowsParts(context)),
      context,
    );
    // If this fails, the first request asks again and reports why.
    await hierarchiesOf(new Session(state.basis.source)).catch(() => {});
    opening.onInfo?.(`Answering through SPARQL on the embedded store, because ${obstacle}.`);
    return state;
  }

  /** An operation does not say when it ends, but none outlasts its limit. */
  private closeWhenUnused(store: Endpoint): void {
    const close = () => this.stores.delete(store) && store.close();
    setTimeout(close, this.context.settings.limits.operationSeconds * MS_PER_SECOND).unref();
  }
}

const withVersion = (state: State, versionOfFiles: string): State => ({
  ...state,
  basis: { ...state.basis, versionOfFiles },
});
