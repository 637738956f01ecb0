import { LRUCache } from 'lru-cache';
import { getOrCreate } from '../collections.ts';
import { canonicalTerm } from '../rdf/canonical.ts';
import type { NamedTerm } from '../rdf/terms.ts';
import type { Vocabulary } from '../rdf/vocabulary.ts';
import { Lazy, type Work } from '../runtime/work.ts';
import { difference, IdList, type IdSet, Marks } from './id-set.ts';
import { type Index, NO_PAIRS, type Relation, statedWith } from './index/index.ts';

/** An entry's key, its wrappers and its place in the cache. */
const ENTRY_BYTES = 400;
/** As many as one question uses at once. */
const SPARE_BUFFERS = 2;

export interface MemoryOptions {
  readonly vocabulary: Vocabulary;
  /** Whether `a c` and `p` follow the hierarchies. */
  readonly hierarchies: boolean;
  /** For results. */
  readonly cacheBytes: number;
  /** A hit is a result that was found in the cache, and a miss one that had to be computed. */
  readonly counters?: { hits: number; misses: number };
  /** The spelling in which the engine that the data came from holds a literal, if it has one of its own. */
  readonly storedForm?: (literal: NamedTerm) => NamedTerm;
}

/** Something with a size: a typed array, or a table that tells its own. */
export type Sized = { readonly byteLength: number } | { readonly bytes: number };

/** Makes something that is derived from the whole index. The function is also its name. */
export type TableMaker<T> = (memory: Memory) => Work<T>;

const sizeOf = (value: Sized) => ('bytes' in value ? value.bytes : value.byteLength);

/**
 * An index, with what has been derived from it. A *table* is made once, when first needed. A *result* depends on a
 * question, so there is no end to them, and the least recently used goes first.
 */
export class Memory {
  readonly vocabulary: Vocabulary;
  readonly marks: Marks;
  /** The terms that occur as properties, and never as a subject or an object. */
  readonly onlyProperties: IdSet;
  private readonly tables = new Map<TableMaker<Sized>, Lazy<Sized>>();
  private readonly results: LRUCache<string, Sized>;
  private readonly underWay = new Map<string, { readonly lazy: Lazy<Sized>; waiting: number }>();
  private readonly spareCounts: Uint32Array[] = [];
  private readonly spareLists: IdList[] = [];

  constructor(
    readonly index: Index,
    private readonly options: MemoryOptions,
  ) {
    this.vocabulary = options.vocabulary;
    this.marks = new Marks(index.dictionary.size);
    this.onlyProperties = difference(Uint32Array.from(index.relations.keys()), index.nodes);
    this.results = new LRUCache({
      maxSize: Math.ceil(options.cacheBytes),
      sizeCalculation: (value, key) => sizeOf(value) + 2 * key.length + ENTRY_BYTES,
    });
  }

  get termCount(): number {
    return this.index.dictionary.size;
  }

  get bytes(): number {
    const tables = [...this.tables.values()].reduce((sum, { value }) => sum + (value ? sizeOf(value) : 0), 0);
    return this.index.bytes + tables + this.results.calculatedSize;
  }

  /** Engines match `01` with the `1` that they stored, so a term that the graph lacks is tried in that spelling too. */
  idOf(term: NamedTerm): number | undefined {
    const { dictionary } = this.index;
    const id = dictionary.idOf(term);
    if (id !== undefined || term.termType !== 'Literal') return id;
    return dictionary.idOf(this.options.storedForm?.(term) ?? term) ?? dictionary.idOf(canonicalTerm(term));
  }

  stated(property: string): Relation {
    return statedWith(this.index, property);
  }

  /** From each class or property to those directly above it. It has no pairs if reasoning is off. */
  hierarchy(kind: 'classes' | 'properties'): Relation {
    const { subClassOf, subPropertyOf } = this.vocabulary;
    return this.options.hierarchies ? this.stated(kind === 'classes' ? subClassOf : subPropertyOf) : NO_PAIRS;
  }

  table<T extends Sized>(make: TableMaker<T>): Work<T> {
    return getOrCreate(this.tables, make, () => new Lazy(() => make(this))).get() as Work<T>;
  }

  /** Undefined until it has been made. */
  finishedTable<T extends Sized>(make: TableMaker<T>): T | undefined {
    return this.tables.get(make)?.value as T | undefined;
  }

  /** For a table that was made earlier, from the same index. */
  setTable<T extends Sized>(make: TableMaker<T>, table: T): void {
    this.tables.set(make, Lazy.of<Sized>(table));
  }

  resultsStartingWith(prefix: string): [key: string, result: Sized][] {
    return [...this.results].filter(([key]) => key.startsWith(prefix));
  }

  setResult(key: string, result: Sized): void {
    this.results.set(key, result);
  }

  /** As `cached`, but it counts as no use of the result. */
  peek<T extends Sized>(key: string): T | undefined {
    return this.results.peek(key) as T | undefined;
  }

  cached<T extends Sized>(key: string): T | undefined {
    const result = this.results.get(key);
    if (result && this.options.counters) this.options.counters.hits += 1;
    return result as T | undefined;
  }

  /** The result under the key. Operations that need it at the same time compute it together. */
  *result<T extends Sized>(key: string, compute: () => Work<T>): Work<T> {
    const cached = this.cached<T>(key);
    if (cached) return cached;
    if (this.options.counters) this.options.counters.misses += 1;
    const shared = getOrCreate(this.underWay, key, () => ({ lazy: new Lazy(compute), waiting: 0 }));
    shared.waiting += 1;
    try {
      const value = (yield* shared.lazy.get()) as T;
      this.results.set(key, value);
      return value;
    } finally {
      shared.waiting -= 1;
      if (shared.waiting === 0) {
        this.underWay.delete(key);
        shared.lazy.abandon();
      }
    }
  }

  /** An array with a 0 for each term. Giving it back, cleared, spares the next user allocating one. */
  borrowCounts(): Uint32Array {
    return this.spareCounts.pop() ?? new Uint32Array(this.termCount);
  }

  /** An empty list. One that was given back has room already, and so is not copied again and again as it grows. */
  borrowList(): IdList {
    return this.spareLists.pop() ?? new IdList();
  }

  giveBack(counts: Uint32Array, list?: IdList): void {
    if (this.spareCounts.length < SPARE_BUFFERS) this.spareCounts.push(counts);
    if (!list || this.spareLists.length >= SPARE_BUFFERS) return;
    list.size = 0;
    this.spareLists.push(list);
  }
}
