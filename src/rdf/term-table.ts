import { grown } from '../collections.ts';

const FIRST_CAPACITY = 1 << 10;
/** UTF-8 takes at most this many bytes for one UTF-16 code unit. */
const BYTES_PER_CODE_UNIT = 3;
const EMPTY_SLOT = 0;
const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** Texts in one buffer, end to end, in UTF-8. Text number `n` lies between `starts[n]` and `starts[n + 1]`. */
export interface PackedTexts {
  readonly text: Buffer;
  readonly starts: Uint32Array;
}

/**
 * Numbers the keys of terms (see `termKey`) from 0, in the order in which they come. The keys are kept outside the
 * JavaScript heap, where millions of them cost the garbage collector nothing.
 */
export class TermTable {
  size = 0;
  private text = Buffer.allocUnsafeSlow(FIRST_CAPACITY);
  private starts = new Uint32Array(FIRST_CAPACITY);
  private hashes = new Int32Array(FIRST_CAPACITY);
  /** A hash table with open addressing. A slot holds a term's number plus one. */
  private slots = new Uint32Array(2 * FIRST_CAPACITY);

  /** The size of the keys. */
  get textBytes(): number {
    return this.starts[this.size] as number;
  }

  /** A view, which holds until the next key is added. */
  get packed(): PackedTexts {
    return { text: this.text, starts: this.starts.subarray(0, this.size + 1) };
  }

  keyOf(id: number): string {
    return this.text.toString('utf8', this.starts[id], this.starts[id + 1]);
  }

  /** The number of the key, if it has been added. */
  find(key: string): number | undefined {
    const end = this.stage(key);
    const found = this.slots[this.slotOfStaged(end, this.hashOfStaged(end))] as number;
    return found === EMPTY_SLOT ? undefined : found - 1;
  }

  /** The number of the key, which gets one if it is new. */
  add(key: string): number {
    const end = this.stage(key);
    const hash = this.hashOfStaged(end);
    const slot = this.slotOfStaged(end, hash);
    const found = this.slots[slot] as number;
    if (found !== EMPTY_SLOT) return found - 1;

    const id = this.size++;
    this.starts = grown(this.starts, this.size + 1);
    this.hashes = grown(this.hashes, this.size);
    this.starts[this.size] = end;
    this.hashes[id] = hash;
    this.slots[slot] = id + 1;
    if (2 * this.size > this.slots.length) this.doubleSlots();
    return id;
  }

  /** Writes the key behind the last one, where it can be compared, and stay if it is new. Returns where it ends. */
  private stage(key: string): number {
    const start = this.textBytes;
    const needed = start + key.length * BYTES_PER_CODE_UNIT;
    if (needed > this.text.length) {
      const larger = Buffer.allocUnsafeSlow(Math.ceil(needed * 1.5));
      this.text.copy(larger, 0, 0, start);
      this.text = larger;
    }
    return start + this.text.write(key, start);
  }

  private hashOfStaged(end: number): number {
    const { text } = this;
    let hash = FNV_OFFSET | 0;
    for (let at = this.textBytes; at < end; at++) hash = Math.imul(hash ^ (text[at] as number), FNV_PRIME);
    // A slot is chosen by the low bits, in which FNV mixes least.
    return hash ^ (hash >>> 15);
  }

  /** The slot that holds the staged key, or else the empty one where it belongs. */
  private slotOfStaged(end: number, hash: number): number {
    const mask = this.slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const found = this.slots[slot] as number;
      if (found === EMPTY_SLOT || (this.hashes[found - 1] === hash && this.equalsStaged(found - 1, end))) return slot;
    }
  }

  private equalsStaged(id: number, end: number): boolean {
    const { text } = this;
    const start = this.textBytes;
    const own = this.starts[id] as number;
    const length = end - start;
    if ((this.starts[id + 1] as number) - own !== length) return false;
    for (let i = 0; i < length; i++) if (text[own + i] !== text[start + i]) return false;
    return true;
  }

  private doubleSlots(): void {
    const slots = new Uint32Array(2 * this.slots.length);
    const mask = slots.length - 1;
    for (let id = 0; id < this.size; id++) {
      let slot = (this.hashes[id] as number) & mask;
      while (slots[slot] !== EMPTY_SLOT) slot = (slot + 1) & mask;
      slots[slot] = id + 1;
    }
    this.slots = slots;
  }
}
