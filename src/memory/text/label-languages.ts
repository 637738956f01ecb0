import { getOrCreate, groupBy } from '../../collections.ts';
import { digest } from '../../digest.ts';
import { languageDistance } from '../../rdf/languages.ts';
import { collationOf } from '../../rdf/value-order.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import type { Memory } from '../memory.ts';
import { labelColumnsOf } from './label-columns.ts';

const TAG_BYTES = 40;

export interface LabelLanguages {
  /** The language tags that the graph's labels have, in lower case. */
  readonly tags: readonly string[];
  /** For each of the label columns, the position in `tags` of the language of each pair's label. */
  readonly byRank: readonly Uint32Array[];
  readonly bytes: number;
}

export function* labelLanguagesOf(memory: Memory): Work<LabelLanguages> {
  const { dictionary } = memory.index;
  const numbers = new Map<string, number>();
  const byRank: Uint32Array[] = [];
  for (const { targets } of (yield* memory.table(labelColumnsOf)).byRank) {
    const languages = new Uint32Array(targets.length);
    yield* inSlices(targets.length, SLICE.costly, (from, to) => {
      for (let i = from; i < to; i++) {
        if (!dictionary.isLiteral(targets[i] as number)) continue;
        const tag = dictionary.languageOf(targets[i] as number).toLowerCase();
        languages[i] = getOrCreate(numbers, tag, () => numbers.size);
      }
    });
    byRank.push(languages);
  }
  const bytes = byRank.reduce((sum, { byteLength }) => sum + byteLength, numbers.size * TAG_BYTES);
  return { tags: [...numbers.keys()], byRank, bytes };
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
