import { Column } from './column.ts';

/** Facts are numbered from 1, so that an empty slot or the end of a list needs no filling in. */
export const NO_ROW = 0;
export const FIRST_ROW = 1;

export interface Columns {
  readonly subjects: Column;
  readonly predicates: Column;
  readonly objects: Column;
}

/** Lists of rows, newest first. A row that is added later does not disturb a walk that has begun. */
export interface RowLists {
  after(row: number): number;
}

const SHARD_BITS = 8;
const FIRST_SLOTS = 8;
/** A slot holds a row and then its hash, which spares a look at the columns, far away in memory, for other keys. */
const SLOT_WIDTH = 2;
const KEPT = -1;
const IGNORED = 0;

/**
 * A hash table of rows, keyed by their predicate and by their subject, their object or both. It is cut into shards that
 * grow one at a time, so that no single step takes long.
 */
export class RowTable {
  private readonly shards = Array.from({ length: 1 << SHARD_BITS }, () => new Int32Array(FIRST_SLOTS * SLOT_WIDTH));
  private readonly sizes = new Uint32Array(1 << SHARD_BITS);
  private readonly subjectMask: number;
  private readonly objectMask: number;

  constructor(
    private readonly columns: Columns,
    keyedBy: 'subject' | 'object' | 'both',
  ) {
    this.subjectMask = keyedBy === 'object' ? IGNORED : KEPT;
    this.objectMask = keyedBy === 'subject' ? IGNORED : KEPT;
  }

  get(subject: number, predicate: number, object: number): number {
    const hash = this.hash(subject, predicate, object);
    const slots = this.shards[shardOf(hash)] as Int32Array;
    return slots[this.slotOf(slots, hash, subject, predicate, object)] as number;
  }

  /** Stores the row under its key, and returns the row that was there. */
  put(row: number): number {
    const subject = this.columns.subjects.get(row);
    const predicate = this.columns.predicates.get(row);
    const object = this.columns.objects.get(row);
    const hash = this.hash(subject, predicate, object);
    const shard = shardOf(hash);
    const slots = this.shards[shard] as Int32Array;
    const slot = this.slotOf(slots, hash, subject, predicate, object);
    const replaced = slots[slot] as number;
    slots[slot] = row;
    slots[slot + 1] = hash;
    if (replaced !== NO_ROW) return replaced;
    const size = (this.sizes[shard] as number) + 1;
    this.sizes[shard] = size;
    if (2 * size * SLOT_WIDTH > slots.length) this.shards[shard] = doubled(slots);
    return NO_ROW;
  }

  /** The slot that holds the key, or else the empty one where it belongs. */
  private slotOf(slots: Int32Array, hash: number, subject: number, predicate: number, object: number): number {
    const { subjects, predicates, objects } = this.columns;
    const mask = slots.length - SLOT_WIDTH;
    for (let slot = hash & mask; ; slot = (slot + SLOT_WIDTH) & mask) {
      const row = slots[slot] as number;
      if (row === NO_ROW) return slot;
      const isSame =
        slots[slot + 1] === hash &&
        ((subjects.get(row) ^ subject) & this.subjectMask) === 0 &&
        ((objects.get(row) ^ object) & this.objectMask) === 0 &&
        predicates.get(row) === predicate;
      if (isSame) return slot;
    }
  }

  private hash(subject: number, predicate: number, object: number): number {
    return mix(mix(mix(predicate) ^ (subject & this.subjectMask)) ^ (object & this.objectMask));
  }
}

function doubled(old: Int32Array): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(2 * old.length);
  const mask = slots.length - SLOT_WIDTH;
  for (let from = 0; from < old.length; from += SLOT_WIDTH) {
    if (old[from] === NO_ROW) continue;
    const hash = old[from + 1] as number;
    let slot = hash & mask;
    while (slots[slot] !== NO_ROW) slot = (slot + SLOT_WIDTH) & mask;
    slots[slot] = old[from] as number;
    slots[slot + 1] = hash;
  }
  return slots;
}

const HASH_BITS = 32;
/** The odd number nearest to 2³² divided by the golden ratio, which spreads consecutive numbers evenly. */
const GOLDEN_MULTIPLIER = 0x9e3779b1;

export function mix(value: number): number {
  const product = Math.imul(value, GOLDEN_MULTIPLIER);
  return product ^ (product >>> (HASH_BITS / 2));
}

const shardOf = (hash: number): number => hash >>> (HASH_BITS - SHARD_BITS);

/** For each term, the rows that have it in one position. */
export class TermLists implements RowLists {
  private readonly newest = new Column();
  private readonly older = new Column();

  add(term: number, row: number): void {
    this.older.set(row, this.newest.get(term));
    this.newest.set(term, row);
  }

  first(term: number): number {
    return this.newest.get(term);
  }

  after(row: number): number {
    return this.older.get(row);
  }
}

/** For each property and term, the rows that lead on from the term: from their subject, or back from their object. */
export class LinkLists implements RowLists {
  /** Where the rows lead. */
  readonly ends: Column;
  private readonly newest: RowTable;
  private readonly older = new Column();

  constructor(columns: Columns, from: 'subject' | 'object') {
    this.newest = new RowTable(columns, from);
    this.ends = from === 'subject' ? columns.objects : columns.subjects;
  }

  add(row: number): void {
    this.older.set(row, this.newest.put(row));
  }

  first(property: number, term: number): number {
    return this.newest.get(term, property, term);
  }

  after(row: number): number {
    return this.older.get(row);
  }
}
