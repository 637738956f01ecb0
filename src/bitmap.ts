// Sets of small numbers, with one bit for each. Number `n` is bit `n % 32` of the word `n >>> 5`.

const WORD_BITS = 32;

/** An empty one, with room for the numbers below `size`. */
export const bitmapFor = (size: number): Int32Array => new Int32Array(Math.ceil(size / WORD_BITS));

/** Its members in rising order. `count` is how many there are. */
export function membersOf(bitmap: Int32Array, count: number): Uint32Array {
  const members = new Uint32Array(count);
  let at = 0;
  for (let w = 0; w < bitmap.length; w++) {
    // `word & -word` is the lowest bit that is set.
    for (let word = bitmap[w] as number; word !== 0; word ^= word & -word) {
      members[at++] = (w + 1) * WORD_BITS - 1 - Math.clz32(word & -word);
    }
  }
  return members;
}
