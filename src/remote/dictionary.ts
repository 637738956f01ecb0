/** What V8 takes for a string, with a slot in a map and one in an array. */
export const bytesOfText = (text: string): number => 80 + text.length * (/[\u0100-\uffff]/.test(text) ? 2 : 1);

/** Numbers the keys of terms. A number is never given back, as bitmaps may hold it; the dictionary is replaced whole. */
export class Dictionary {
  private readonly ids = new Map<string, number>();
  private readonly keys: string[] = [];
  bytes = 0;

  get size(): number {
    return this.keys.length;
  }

  idOf(key: string): number | undefined {
    return this.ids.get(key);
  }

  keyOf(id: number): string {
    return this.keys[id] as string;
  }

  /** Its own copy of the key if it has one, so that a long answer does not hold each a second time. */
  shared(key: string): string {
    const id = this.ids.get(key);
    return id === undefined ? key : this.keyOf(id);
  }

  /** What it would take to add these. */
  bytesFor(keys: readonly string[]): number {
    return keys.reduce((sum, key) => (this.ids.has(key) ? sum : sum + bytesOfText(key)), 0);
  }

  intern(keys: readonly string[]): Uint32Array {
    return Uint32Array.from(keys, (key) => this.ids.get(key) ?? this.add(key));
  }

  private add(key: string): number {
    this.ids.set(key, this.keys.length);
    this.bytes += bytesOfText(key);
    return this.keys.push(key) - 1;
  }
}
