import { LRUCache } from 'lru-cache';

const ENTRY_BYTES = 300;
/** One entry may take this part of the budget, so that it cannot push out all the others. */
const LARGEST_SHARE = 0.25;
/** A string's header and its slot in a collection. */
const STRING_BYTES = 80;

/** What V8 takes for a string: one byte a character for Latin-1, and else two. */
export const bytesOfText = (text: string): number =>
  STRING_BYTES + text.length * (/[\u0100-\uffff]/.test(text) ? 2 : 1);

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

  has(key: string): boolean {
    return this.entries.has(key);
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
