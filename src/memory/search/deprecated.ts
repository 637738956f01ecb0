import { DEPRECATION_MARKS } from '../../rdf/vocabularies/deprecation.ts';
import { SLICE, type Work } from '../../runtime/work.ts';
import { filterInSlices, type IdSet, union } from '../id-set.ts';
import type { Memory } from '../memory.ts';

/** The terms that are marked as no longer to be used. */
export function* deprecatedOf(memory: Memory): Work<IdSet> {
  const { dictionary } = memory.index;
  const sets: IdSet[] = [];
  for (const { property, values } of DEPRECATION_MARKS) {
    const { inverse } = memory.stated(property);
    const isMark = (value: number) => !values || values.includes(dictionary.valueOf(value));
    sets.push(inverse.image(yield* filterInSlices(inverse.domain, SLICE.costly, isMark)));
  }
  return union(sets);
}
