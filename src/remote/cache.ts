import { LRUCache } from 'lru-cache';
import type { Row } from '../endpoint/endpoint.ts';
import type { Term } from '../rdf/terms.ts';

/** The LRU cache's own bookkeeping for one entry. */
const ENTRY_BYTES = 300;
/** One entry may take this part of the budget, so that it cannot push out all the others. */
const LARGEST_SHARE = 0.25;
/** A string's header and its slot in a collection. */
const STRING_BYTES = 80;
/** A row or a term, without its strings. */
const OBJECT_BYTES = 60;

/** What V8 takes for a string: one byte a character for Latin-1, and else two. */
export const bytesOfText = (text: string): number =>
  STRING_BYTES + text.length * (/[\u0100-\uffff]/.test(text) ? 2 : 1);

export function bytesOfTerm(term: Term | undefined): number {
  if (term?.termType !== 'Literal') return OBJECT_BYTES + bytesOfText(term?.value ?? '');
  return 2 * OBJECT_BYTES + bytesOfText(term.value) + bytesOfText(term.language || term.datatype.value);
}

export function bytesOfRows(rows: readonly Row[]): number {
  const bytesOfRow = (row: Row) => Object.values(row).reduce((sum, term) => sum + bytesOfTerm(term), OBJECT_BYTES);
  return rows.reduce((sum, row) => sum + bytesOfRow(row), 0);
}

/** Kept apart from the cache, since the metrics outlive it. */
export interface CacheCounters {
  hits: number;
  misses: number;
}

/** What the endpoint has answered, within a budget of bytes. Entries do not expire: the cache is replaced whole. */
export class Cache {
  private readonly entries: LRUCache<string, { readonly value: unknown }>;

  constructor(
    readonly budget: number,
    private readonly counters: CacheCounters,
  ) {
    const maxSize = Math.max(1, Math.floor(budget));
    this.entries = new LRUCache({ maxSize, maxEntrySize: Math.ceil(maxSize * LARGEST_SHARE) });
  }

  get bytes(): number {
    return this.entries.calculatedSize;
  }

  /** Unlike `get`, it does not count as a hit or a miss. */
  peek<T>(key: string): T | undefined {
    return this.entries.peek(key)?.value as T | undefined;
  }

  get<T>(key: string): T | undefined {
    const entry = this.entries.get(key);
    this.counters[entry ? 'hits' : 'misses'] += 1;
    return entry?.value as T | undefined;
  }

  set(key: string, value: unknown, bytes: number): void {
    this.entries.set(key, { value }, { size: Math.ceil(bytes) + bytesOfText(key) + ENTRY_BYTES });
  }
}
