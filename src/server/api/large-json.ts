import type { Pace } from '../../runtime/pace.ts';

/** Values up to about this many fields are written in one go. */
const FIELDS_AT_ONCE = 500;

/** How much of `allowance` is left after the value's fields, or a negative number as soon as none is. */
function leftAfter(value: unknown, allowance: number): number {
  let left = allowance - 1;
  if (typeof value !== 'object' || value === null) return left;
  for (const inner of Array.isArray(value) ? value : Object.values(value)) {
    left = leftAfter(inner, left);
    if (left < 0) break;
  }
  return left;
}

/** JSON.stringify in turns, for the data of an answer: plain objects, lists and scalars, none of them undefined. */
export async function stringifyInTurns(data: unknown, pace: Pace): Promise<string> {
  const written: string[] = [];
  let pieces: string[] = [];

  function* write(value: unknown): Generator<void> {
    if (leftAfter(value, FIELDS_AT_ONCE) >= 0) {
      pieces.push(JSON.stringify(value));
      if (pace.isDue()) yield;
      return;
    }
    const isList = Array.isArray(value);
    let separator = isList ? '[' : '{';
    for (const [key, inner] of isList ? value.entries() : Object.entries(value as object)) {
      pieces.push(isList ? separator : `${separator}${JSON.stringify(key)}:`);
      separator = ',';
      yield* write(inner);
    }
    pieces.push(isList ? ']' : '}');
  }

  for (const _ of write(data)) {
    written.push(pieces.join(''));
    pieces = [];
    await pace.turn();
  }
  // What the server does with so long a text takes time too, which must count as this operation's.
  await pace.turn();
  return [...written, ...pieces].join('');
}
