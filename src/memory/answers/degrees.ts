import type { Work } from '../../runtime/work.ts';
import type { Memory } from '../memory.ts';

/** For each term, the number of triples in which it is the subject, plus that in which it is the object. */
export function* degreesOf({ index }: Memory): Work<Uint32Array> {
  const degrees = new Uint32Array(index.dictionary.size);
  for (const { forward } of index.relations.values()) {
    for (const ids of [forward.sources, forward.targets]) {
      for (let i = 0; i < ids.length; i++) (degrees[ids[i] as number] as number)++;
      yield;
    }
  }
  return degrees;
}
