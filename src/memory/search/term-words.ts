import { type Literal, readableName } from '../../rdf/terms.ts';
import { andThen, type Work } from '../../runtime/work.ts';
import { lookUp, type Occurrences, type Sought } from '../../words/look-up.ts';
import { textOfLiteral, textOfName } from '../../words/term-texts.ts';
import { TextSearch } from '../../words/text-search.ts';
import { type Text, WordIndex } from '../../words/word-index.ts';
import type { Dictionary } from '../index/dictionary.ts';
import type { Memory } from '../memory.ts';
import { labelColumnsOf } from '../text/label-columns.ts';

/** What a typed array and the object around it take beside its content. */
const ARRAY_BYTES = 250;

/** The words of each literal, and of the local name of each IRI that has no label. A text's number is its term's. */
export function* termWordsOf(memory: Memory): Work<WordIndex> {
  const { dictionary } = memory.index;
  const isLabelled = new Uint8Array(dictionary.size);
  for (const { sources, targets } of (yield* memory.table(labelColumnsOf)).byRank) {
    for (let i = 0; i < sources.length; i++) {
      if (dictionary.isLiteral(targets[i] as number)) isLabelled[sources[i] as number] = 1;
    }
    yield;
  }
  return yield* WordIndex.of(dictionary.firstBlank, (id) =>
    isLabelled[id] && !dictionary.isLiteral(id) ? undefined : ownTextOf(dictionary, id),
  );
}

/** Of a literal or an IRI. */
export function ownTextOf(dictionary: Dictionary, id: number): Text | undefined {
  if (!dictionary.isLiteral(id)) return textOfName(readableName(dictionary.valueOf(id)));
  if (dictionary.isTyped(id)) return textOfLiteral(dictionary.termOf(id) as Literal);
  return { text: dictionary.valueOf(id), language: dictionary.languageOf(id) };
}

/** A page's count, its order and its highlights all need the same search, one after the other. */
const lastSearches = new WeakMap<Memory, { readonly text: string; readonly search: TextSearch }>();

/** Each word's look-up is cached, so a keystroke only pays for the word that it changes. */
export function* searchFor(memory: Memory, text: string): Work<TextSearch> {
  const last = lastSearches.get(memory);
  if (last?.text === text) return last.search;
  const index = yield* memory.table(termWordsOf);
  const search = yield* TextSearch.of(index, text, (sought, key) => cachedLookUp(memory, index, sought, key));
  lastSearches.set(memory, { text, search });
  return search;
}

function* cachedLookUp(memory: Memory, index: WordIndex, sought: Sought, key: string): Work<Occurrences[]> {
  const sized = (found: Occurrences[]) => ({
    found,
    bytes: found.reduce((sum, { positions }) => sum + positions.byteLength + ARRAY_BYTES, 0),
  });
  return (yield* memory.result(`word ${key}`, () => andThen(lookUp(index, sought), sized))).found;
}
