import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { badConfig } from '../../config/resolve.ts';
import type { Settings } from '../../config/settings.ts';
import { digest } from '../../digest.ts';
import { causeOf, messageOf } from '../../errors.ts';
import { DRAFT_EXTENSION } from '../../files/replace.ts';
import { preparedIn } from '../../memory/warm-up.ts';
import type { Opening } from '../opening.ts';
import { type DatasetContext, hasIndex, type IndexedState, type State, settingAgainstIndex } from '../state.ts';
import { NAMING_SETTINGS, Snapshot, writeSnapshot } from './snapshot.ts';

/** With the source, these decide which triples there are, and what they mean. */
const DATA_SETTINGS = [
  'preset',
  'lenient',
  'hide',
  'scopeDepth',
  'scopeFollow',
  'scopeLanguages',
  'namespace',
  'prefixes',
  'in',
  'reasoning',
  'witnesses',
  ...NAMING_SETTINGS,
  'dialect',
] as const satisfies (keyof Settings)[];

/** The tables of a smaller index are built in a moment, and are not worth a second write. */
const MIN_TRIPLES_FOR_TABLES = 10_000;
/** A draft that has not grown for this long was left by a process that was killed. */
const ABANDONED_DRAFT_MS = 600_000;

/** The folder of `--store`. It has one snapshot for each source, named by a digest of that. */
export class Store {
  readonly checkpointPath: string;
  private readonly path: string;
  /** Writes run one at a time, so that an older state cannot overtake a newer one. */
  private lastWrite = Promise.resolve();
  /** The `contentOf` the state that the snapshot holds, if this process read or wrote it. */
  private content: string | undefined;
  private lastFailure = '';

  private constructor(
    private readonly folder: string,
    private readonly settings: Settings,
    private readonly opening: Opening,
  ) {
    const { endpoint, files, graphs, scope } = settings;
    const source = endpoint ? withoutPassword(endpoint) : files.map((file) => resolve(file));
    const name = digest(JSON.stringify([source, graphs, scope]));
    this.path = join(folder, `${name}.snapshot`);
    this.checkpointPath = join(folder, `${name}.checkpoint`);
  }

  /** Undefined without `--store`, and where the settings allow no index to keep. */
  static async open(settings: Settings, opening: Opening): Promise<Store | undefined> {
    if (settings.store === undefined) return undefined;
    const obstacle = settings.scope && settings.endpoint ? undefined : settingAgainstIndex(settings);
    if (obstacle) return void opening.onNotice?.(`--store is ignored: there is no index to keep, because ${obstacle}.`);
    const store = new Store(settings.store, settings, opening);
    try {
      await mkdir(settings.store, { recursive: true });
      await store.removeAbandonedDrafts();
    } catch (error) {
      throw badConfig(`--store: cannot use the folder ${settings.store}: ${causeOf(error)}.`);
    }
    return store;
  }

  /** Two users of one endpoint may see different data, so who asks is part of the key. Only its digest is stored. */
  keyOf(versionOfFiles = ''): string {
    const { user, token, headers = {} } = this.opening.credentials ?? {};
    const values = DATA_SETTINGS.map((key) => this.settings[key]);
    return digest(JSON.stringify([basename(this.path), versionOfFiles, user, token, headers, values]));
  }

  /** The state that was kept for this source and these settings, if there is one that can be read. */
  async read(context: DatasetContext, versionOfFiles?: string): Promise<State | undefined> {
    const { onInfo, onNotice, oneShot } = this.opening;
    if (oneShot) return undefined;
    let snapshot: Snapshot | undefined;
    try {
      snapshot = Snapshot.open(this.path);
      if (!snapshot) return await this.reportOtherFile();
      if (snapshot.storeKey !== this.keyOf(versionOfFiles)) {
        onInfo?.('The stored index was made with other settings or older files, so the data is read again.');
        // It may have the triples that are now to be hidden.
        if (this.settings.hide.length > 0) await rm(this.path, { force: true });
        return undefined;
      }
      if (!snapshot.fitsIn(this.settings.cacheMb)) return undefined;
      const state = await snapshot.state(context);
      if (hasIndex(state)) this.content = contentOf(state);
      return state;
    } catch (error) {
      onNotice?.(`The store is not used. ${messageOf(error)}`);
      return undefined;
    } finally {
      snapshot?.close();
    }
  }

  /** Never fails: the gateway can serve without a store, and the last good state stays in it. */
  write(state: IndexedState): Promise<void> {
    const key = this.keyOf(state.basis.versionOfFiles);
    const writeIfNew = async () => {
      const content = contentOf(state);
      // An empty graph may be an endpoint that is still starting. For a pipe, a restart could not tell if the data is the same.
      const isWorthless = state.basis.memory.index.triples === 0 || state.basis.versionOfFiles === '';
      if (isWorthless || content === this.content || this.hasLater(state.basis.asOf, key)) return;
      await writeSnapshot(this.path, state, this.settings, key);
      this.content = content;
    };
    this.lastWrite = this.lastWrite.then(writeIfNew).catch((error) => this.reportFailure(error));
    return this.lastWrite;
  }

  /** A full disk fails every write in the same way, which is said once. */
  reportFailure(error: unknown): void {
    const cause = causeOf(error);
    if (cause !== this.lastFailure) this.opening.onNotice?.(`--store: cannot write in ${this.folder}: ${cause}.`);
    this.lastFailure = cause;
  }

  /** Whether another process has put a later state of the same data there. */
  private hasLater(asOf: Date, key: string): boolean {
    try {
      const snapshot = Snapshot.open(this.path);
      snapshot?.close();
      return snapshot?.storeKey === key && new Date(snapshot.header.asOf) > asOf;
    } catch {
      return false;
    }
  }

  private async reportOtherFile(): Promise<undefined> {
    if (await stat(this.path).catch(() => false))
      this.opening.onNotice?.(`The store is not used. ${this.path} is no snapshot.`);
  }

  private async removeAbandonedDrafts(): Promise<void> {
    const isDraft = (name: string) => /\.(?:snapshot|checkpoint)\./.test(name) && name.endsWith(DRAFT_EXTENSION);
    for (const name of (await readdir(this.folder)).filter(isDraft)) {
      const path = join(this.folder, name);
      const status = await stat(path).catch(() => undefined);
      if (status && Date.now() - status.mtimeMs > ABANDONED_DRAFT_MS) await rm(path, { force: true });
    }
  }
}

/** It changes with the state, and whenever the warm-up adds a table to it. So the same content is not written twice. */
function contentOf({ basis }: IndexedState): string {
  if (basis.memory.index.triples < MIN_TRIPLES_FOR_TABLES) return String(basis.asOf.getTime());
  const { tables, results } = preparedIn(basis.memory);
  return `${basis.asOf.getTime()} ${Object.keys(tables)} ${Object.keys(results)}`;
}

function withoutPassword(endpoint: string): string {
  return Object.assign(new URL(endpoint), { password: '' }).href;
}
