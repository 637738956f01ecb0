import { groupBy } from '../../collections.ts';
import { digest } from '../../digest.ts';
import { languageDistance } from '../../rdf/languages.ts';
import { collationOf } from '../../rdf/value-order.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import type { Memory } from '../memory.ts';
import { labelColumnsOf } from './label-columns.ts';

const TAG_BYTES = 40;

/** The language tags that the graph's labels have, in lower case. */
export function* labelLanguagesOf(memory: Memory): Work<{ tags: string[]; bytes: number }> {
  const { dictionary } = memory.index;
  const tags = new Set<string>();
  for (const { targets } of (yield* memory.table(labelColumnsOf)).byRank) {
    yield* inSlices(targets.length, SLICE.costly, (from, to) => {
      for (const label of targets.subarray(from, to)) {
        if (dictionary.isLiteral(label)) tags.add(dictionary.languageOf(label).toLowerCase());
      }
    });
  }
  return { tags: [...tags], bytes: tags.size * TAG_BYTES };
}

/**
 * Two lists of languages get the same key if they choose the same labels in this graph, and sort them alike. So a browser
 * that asks for `en-us, en` uses the ranks that were prepared for `en`, unless some label is in `en-us`.
 */
export function* labelOrderKey(memory: Memory, languages: readonly string[]): Work<string> {
  const { key } = yield* memory.result(`label order ${languages}`, function* () {
    const { tags } = yield* memory.table(labelLanguagesOf);
    const byDistance = [...groupBy(tags, (tag) => languageDistance(tag, languages))].sort(([a], [b]) => a - b);
    const preferences = byDistance.map(([, equallyGood]) => equallyGood);
    return { key: digest(JSON.stringify([collationOf(languages), preferences])), bytes: TAG_BYTES };
  });
  return key;
}
