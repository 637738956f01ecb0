import { LRUCache } from 'lru-cache';
import { bytesOfText, Dictionary } from './dictionary.ts';

export interface Keeping {
  readonly bytes: number;
  /** Whether the value rests on the dictionary or the hierarchies, and so must go when they do. */
  readonly isExtension?: boolean;
  /** A shorter life than usual. */
  readonly ttlMs?: number | undefined;
  /** Loads and stores the value again. */
  readonly refresh?: () => Promise<unknown>;
  /** Frees memory outside the JavaScript heap. */
  readonly free?: () => void;
}

interface Entry extends Keeping {
  readonly value: unknown;
  wasUsed: boolean;
}

const ENTRY_BYTES = 300;
const DICTIONARY_SHARE = 0.75;
/** What was used is loaded again once this much of its life is over, so that it is replaced before it expires. */
const REFRESH_AGE = 0.6;

/**
 * Everything that the gateway remembers of the data, the term dictionary included, within one budget of bytes and age.
 *
 * A value must be read in the synchronous run that got it: an evicted one is freed as soon as that run is over.
 */
export class Cache {
  dictionary = new Dictionary();
  hits = 0;
  misses = 0;
  private readonly entries: LRUCache<string, Entry>;

  /** A `ttlMs` of 0 is for data that cannot change. */
  constructor(
    readonly budget: number,
    readonly ttlMs: number,
  ) {
    this.entries = new LRUCache({
      maxSize: Math.max(1, Math.floor(budget)),
      ttl: Math.ceil(ttlMs),
      dispose: ({ free }) => free && queueMicrotask(free),
    });
  }

  get bytes(): number {
    return this.entries.calculatedSize + this.dictionary.bytes;
  }

  has(key: string): boolean {
    return this.entries.has(key);
  }

  remainingMs(key: string): number {
    return this.entries.getRemainingTTL(key);
  }

  get<T>(key: string): T | undefined {
    const entry = this.entries.get(key);
    if (entry) entry.wasUsed = true;
    this[entry ? 'hits' : 'misses'] += 1;
    return entry?.value as T | undefined;
  }

  set(key: string, value: unknown, keeping: Keeping): void {
    const size = Math.ceil(keeping.bytes) + bytesOfText(key) + ENTRY_BYTES;
    if (size > this.budget / 4) {
      this.entries.delete(key);
      keeping.free?.();
      return;
    }
    this.entries.set(
      key,
      { ...keeping, value, wasUsed: false },
      { size, ttl: Math.ceil(Math.min(this.ttlMs, Math.max(1, keeping.ttlMs ?? this.ttlMs))) },
    );
    this.trim();
  }

  /** The numbers of the terms; undefined if they cannot be kept. A full dictionary starts afresh if `mayReset`. */
  intern(keys: readonly string[], mayReset: boolean): Uint32Array | undefined {
    const room = this.budget * DICTIONARY_SHARE;
    if (this.dictionary.bytes + this.dictionary.bytesFor(keys) > room) {
      if (!mayReset || new Dictionary().bytesFor(keys) > room / 4) return undefined;
      this.dropExtensions();
    }
    const ids = this.dictionary.intern(keys);
    this.trim();
    return ids;
  }

  dropExtensions(): void {
    for (const [key, entry] of [...this.entries.entries()]) if (entry.isExtension) this.entries.delete(key);
    this.dictionary = new Dictionary();
  }

  /** The refreshes that are due. Each is handed out once. */
  takeRefreshes(): (() => Promise<unknown>)[] {
    this.entries.purgeStale();
    const due: (() => Promise<unknown>)[] = [];
    this.entries.forEach((entry, key) => {
      if (!entry.refresh || !entry.wasUsed || this.remainingMs(key) > this.ttlMs * (1 - REFRESH_AGE)) return;
      entry.wasUsed = false;
      due.push(entry.refresh);
    });
    return due;
  }

  clear(): void {
    this.entries.clear();
    this.dictionary = new Dictionary();
  }

  private trim(): void {
    while (this.bytes > this.budget && this.entries.size > 0) this.entries.pop();
  }
}
