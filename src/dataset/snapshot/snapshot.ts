import type { Settings } from '../../config/settings.ts';
import { digest } from '../../digest.ts';
import { Column } from '../../memory/index/column.ts';
import { Dictionary } from '../../memory/index/dictionary.ts';
import type { Index, Relation } from '../../memory/index/index.ts';
import { type Prepared, preparedIn } from '../../memory/warm-up.ts';
import { VERSION } from '../../package.ts';
import type { PrefixTable } from '../../rdf/prefixes.ts';
import { TripleTable } from '../../rdf/triple-table.ts';
import type { Vocabulary } from '../../rdf/vocabulary.ts';
import { runnerFor } from '../../runtime/runner.ts';
import { BYTES_PER_MB, type DatasetContext, type IndexedState, type Naming, namingOf, type State } from '../state.ts';
import { announcedState, indexState } from '../whole/index-state.ts';
import { Container, writeContainer } from './container.ts';
import { addCore, type Core, coreBlocksOf, type Header, headerSchema, readCore } from './core.ts';
import { buildId, derivedBlocksOf, readDerived } from './derived.ts';

/** They say which properties give labels, classes and hierarchies. A store's key has their values in this order. */
export const NAMING_SETTINGS = [
  'labels',
  'languages',
  'typeProperty',
  'subclassProperty',
  'subpropertyProperty',
  'propertyEntity',
] as const;

/** What the triples mean depends on these. The prefixes are kept apart, because files bring some of them. */
const KEPT_SETTINGS = ['in', 'home', 'title', 'reasoning', ...NAMING_SETTINGS] as const satisfies (keyof Settings)[];

/** All of an index and its tables that is not in the core. */
interface Derived extends Omit<Index, 'dictionary' | 'relations'> {
  /** In the order of the core's properties. */
  readonly inverse: readonly Column[];
  /** With the label properties that were inferred from the data. */
  readonly vocabulary: Vocabulary;
  readonly prepared: Prepared;
}

const keptSettingsOf = (settings: Settings): Header['settings'] =>
  Object.fromEntries(KEPT_SETTINGS.map((key) => [key, settings[key]]));

/** The derived tables hold only for this code, and for the settings that they were built with. */
function derivedKeyOf(settings: Settings, prefixes: PrefixTable): string {
  const { vocabulary } = namingOf(settings, prefixes);
  return digest(JSON.stringify([buildId(), vocabulary, settings.labels === undefined, settings.reasoning]));
}

/** `storeKey` is for a store, which knows by it what the snapshot was made from. */
export function writeSnapshot(
  path: string,
  { basis, naming }: IndexedState,
  settings: Settings,
  storeKey?: string,
): Promise<void> {
  const { memory, asOf, mergesNumbers } = basis;
  const { table, namespace } = naming.names.prefixes;
  const prefixes: Header['prefixes'] = namespace === undefined ? [...table] : [...table, ['', namespace]];
  const { scope, vocabulary } = naming;
  const kept = keptSettingsOf(settings);
  const header: Header = {
    asOf: asOf.toISOString(),
    prefixes,
    settings: kept,
    scope,
    graphs: settings.graphs,
    mergesNumbers,
  };

  const { relations, nodes, profiles, triples, bytes } = memory.index;
  const inverse = [...relations.values()].map((relation) => relation.inverse);
  const derived: Derived = { nodes, profiles, triples, bytes, inverse, vocabulary, prepared: preparedIn(memory) };
  const derivedKey = derivedKeyOf(settings, Object.fromEntries(prefixes));
  const blocks = { ...coreBlocksOf(memory.index), ...derivedBlocksOf(derived) };
  return writeContainer(path, { ...header, writtenBy: VERSION, derivedKey, storeKey }, blocks);
}

/** An open snapshot. */
export class Snapshot {
  readonly header: Header;

  private constructor(private readonly container: Container) {
    this.header = container.checked(() => headerSchema.parse(container.header));
  }

  /** Undefined if the file is something else. Fails if it is a damaged snapshot, or one of a later format. */
  static open(path: string): Snapshot | undefined {
    const container = Container.open(path);
    try {
      return container && new Snapshot(container);
    } catch (error) {
      container?.close();
      throw error;
    }
  }

  get prefixes(): PrefixTable {
    return Object.fromEntries(this.header.prefixes);
  }

  get storeKey(): unknown {
    return this.container.header.storeKey;
  }

  /** Whether its index is within `--cache-mb`. That has the core, and the same triples from their other end. */
  fitsIn(cacheMb: number): boolean {
    const bytesOf = (names: string[]) =>
      this.container.header.blocks.reduce((sum, { name, bytes }) => sum + (names.includes(name) ? bytes : 0), 0);
    return bytesOf(['terms', 'termStarts']) + 2 * bytesOf(['subjects', 'objects']) <= cacheMb * BYTES_PER_MB;
  }

  async addTo(table: TripleTable, signal?: AbortSignal, blankPrefix?: string): Promise<void> {
    await runnerFor('load', { signal })(addCore(await readCore(this.container), table, blankPrefix));
  }

  /** The state that was written. Its index is read if it can be, and else built again from the core. */
  async state(context: DatasetContext): Promise<State> {
    const { settings, opening, closed } = context;
    const { container, header, prefixes } = this;
    const naming: Naming = { ...namingOf(settings, prefixes), scope: header.scope };
    const input = { naming, asOf: new Date(header.asOf), stored: header };
    if (container.header.derivedKey !== derivedKeyOf(settings, prefixes)) {
      opening.onInfo?.(
        "The snapshot's tables are from another release or for other settings, so they are built again.",
      );
      const triples = new TripleTable();
      await this.addTo(triples, closed);
      return indexState({ ...input, triples }, context);
    }
    const core = await readCore(container);
    const { vocabulary, prepared, ...derived } = await readDerived<Derived>(container);
    return announcedState(indexOf(core, derived), { ...input, naming: { ...naming, vocabulary }, prepared }, context);
  }

  close(): void {
    this.container.close();
  }
}

function indexOf({ terms, properties }: Core, { inverse, ...rest }: Omit<Derived, 'vocabulary' | 'prepared'>): Index {
  const relations = properties.map(({ property, subjects, objects }, i): [number, Relation] => [
    property,
    { forward: new Column(subjects, objects), inverse: inverse[i] as Column },
  ]);
  return { ...rest, dictionary: new Dictionary(terms), relations: new Map(relations) };
}
