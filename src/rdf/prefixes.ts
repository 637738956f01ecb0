import wellKnown from '@zazuko/prefixes/prefixes';
import { LRUCache } from 'lru-cache';
import { PREFIX_ALIASES } from './vocabularies/prefix-aliases.ts';

export type PrefixTable = Readonly<Record<string, string>>;

const NAME_START = '\\p{L}\\p{Nl}_';
const NAME_PART = `${NAME_START}\\p{N}\\p{M}·-`;
const TAIL = `(?:[.${NAME_PART}]*[${NAME_PART}])?`;
/** As in Turtle, a dot can stand inside a name but not at its end. */
export const BARE_NAME = `[${NAME_START}]${TAIL}`;
export const LOCAL_NAME = `[${NAME_START}\\p{N}%](?:[.%${NAME_PART}]*[${NAME_PART}])?`;

const isBareName = new RegExp(`^${BARE_NAME}$`, 'u');
const isLocalName = new RegExp(`^${LOCAL_NAME}$`, 'u');

export const isPrefixName = (name: string): boolean => isBareName.test(name);

type Prefix = readonly [name: string, namespace: string];

const KEPT_START_CHARACTERS = 200_000;
const ENTRY_CHARACTERS = 100;
const RECENT_NAMES = 2048;
const MAX_RECENT_LENGTH = 300;

/** The default namespace and the prefixes. Of several tables, the later wins. */
export class Prefixes {
  readonly namespace: string | undefined;
  readonly table: ReadonlyMap<string, string>;
  private readonly preferred: readonly Prefix[];
  /** The few prefixes that may fit the IRIs with one start. A page prints hundreds of IRIs, which have few starts. */
  private readonly likely = new LRUCache<string, readonly Prefix[]>({
    maxSize: KEPT_START_CHARACTERS,
    sizeCalculation: (_, start) => start.length + ENTRY_CHARACTERS,
    memoMethod: (start) =>
      this.preferred.filter(([, namespace]) => start.startsWith(namespace) || namespace.startsWith(start)),
  });

  /** What `prefixed` gave lately; empty for none. Each click prints much the same classes and properties again. */
  private readonly recent = new Map<string, string>();

  constructor(...tables: PrefixTable[]) {
    const table = new Map<string, string>();
    for (const [name, value] of [wellKnown, ...tables].flatMap((one) => Object.entries<string>(one))) {
      table.delete(name);
      if (name === '' || isPrefixName(name)) table.set(name, value);
    }
    this.namespace = table.get('');
    table.delete('');
    this.table = table;
    this.preferred = [...table].reverse().sort(([, a], [, b]) => b.length - a.length);
  }

  namespaceOf(prefix: string): string | undefined {
    return this.table.get(prefix) ?? PREFIX_ALIASES.get(prefix);
  }

  /** What is left of the IRI in the default namespace, if that is a name. */
  bare(value: string): string | undefined {
    if (this.namespace === undefined || !value.startsWith(this.namespace)) return undefined;
    const name = value.slice(this.namespace.length);
    return isBareName.test(name) ? name : undefined;
  }

  /** The prefixed name with the longest namespace, and among equals the latest prefix. */
  prefixed(value: string): string | undefined {
    let name = this.recent.get(value);
    if (name === undefined) {
      name = this.shortened(value) ?? '';
      if (this.recent.size === RECENT_NAMES) this.recent.clear();
      if (value.length <= MAX_RECENT_LENGTH) this.recent.set(value, name);
    }
    return name || undefined;
  }

  private shortened(value: string): string | undefined {
    const start = value.slice(0, value.lastIndexOf('/') + 1);
    for (const [prefix, namespace] of this.likely.memo(start)) {
      if (value.startsWith(namespace) && isLocalName.test(value.slice(namespace.length))) {
        return `${prefix}:${value.slice(namespace.length)}`;
      }
    }
    return undefined;
  }
}
