import { isChain } from './lisql.ts';
import type { SearchClientOptions, SearchParams } from './types.ts';
import { Values } from './values.ts';

/** The names that hierarchical menus give their levels, such as `place.lvl0`. */
const LEVEL = /^(.+)\.lvl(\d+)$/;

export interface Level {
  readonly menu: string;
  readonly depth: number;
  /** All levels come from one chain that ends in a closure, such as `place : in ?`, and not each from its own. */
  readonly isClosure: boolean;
}

/** The configured attributes, and what has been learnt of their values. */
export class Attributes {
  private readonly lisqlByName: ReadonlyMap<string, string>;
  private readonly valuesByChain = new Map<string, Promise<Values>>();

  constructor(readonly options: SearchClientOptions) {
    this.lisqlByName = new Map(Object.entries(options.attributes ?? {}));
    for (const name of options.searchable ?? []) this.chainOf(name);
  }

  get names(): string[] {
    return [...this.lisqlByName.keys()];
  }

  /** What the search box looks in: the item itself, as `label`, and the searchable attributes, unless a request names some. */
  searchedBy({ restrictSearchableAttributes: wanted = [] }: SearchParams): {
    isItem: boolean;
    names: readonly string[];
  } {
    const { searchable = [] } = this.options;
    if (wanted.length === 0) return { isItem: true, names: searchable };
    const unknown = wanted.find((name) => name !== 'label' && !searchable.includes(name));
    if (unknown !== undefined) throw new Error(`The attribute "${unknown}" is not among the "searchable" ones.`);
    return { isItem: wanted.includes('label'), names: searchable.filter((name) => wanted.includes(name)) };
  }

  /** `about` looks in all of an item's texts, so a search that is restricted to some cannot use it. */
  isForgiving({ restrictSearchableAttributes: wanted = [] }: SearchParams): boolean {
    return this.options.forgiving !== false && wanted.length === 0;
  }

  has(name: string): boolean {
    return this.lisqlByName.has(name) || this.lisqlByName.has(this.levelOf(name)?.menu ?? name);
  }

  levelOf(name: string): Level | undefined {
    const [, menu, depth] = LEVEL.exec(name) ?? [];
    return menu ? { menu, depth: Number(depth), isClosure: !this.lisqlByName.has(name) } : undefined;
  }

  lisqlOf(name: string): string {
    const lisql = this.lisqlByName.get(name) ?? this.lisqlByName.get(this.levelOf(name)?.menu ?? name);
    if (lisql !== undefined) return lisql;
    throw new Error(`The attribute "${name}" is unknown. Add it to the "attributes" of createSearchClient.`);
  }

  chainOf(name: string): string {
    const lisql = this.lisqlOf(name);
    if (isChain(lisql)) return lisql;
    throw new Error(`The attribute "${name}" must be a chain that ends in ?, such as "year : ?", but is "${lisql}".`);
  }

  valuesOf(name: string): Promise<Values> {
    const chain = this.chainOf(name);
    const known = this.valuesByChain.get(chain);
    if (known) return known;
    const values = Values.survey(this.options, chain);
    this.valuesByChain.set(chain, values);
    // The next search tries again.
    values.catch(() => this.valuesByChain.delete(chain));
    return values;
  }

  forget(): void {
    this.valuesByChain.clear();
  }
}
