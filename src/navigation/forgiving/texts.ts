import { searchWordsOf } from '../../words/search-words.ts';
import { TextSearch } from '../../words/text-search.ts';
import { type Text, WordIndex } from '../../words/word-index.ts';
import type { Visit } from '../visit.ts';

/** A forgiving search in a few texts that are at hand, numbered by their positions. They get a word index of their own. */
export async function searchIn(visit: Visit, texts: readonly Text[], search: string): Promise<TextSearch> {
  const work = (function* () {
    return yield* TextSearch.of(yield* WordIndex.of(texts.length, (number) => texts[number]), search);
  })();
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    const turn = visit.pause();
    if (turn) await turn;
  }
}

/** A search as `called` can best answer it, without the punctuation around its words and the words that say nothing. */
export function spelledWordsOf(search: string): string {
  const words = searchWordsOf(search).filter(({ isOptional }) => !isOptional);
  const pieces = Array.from(search.matchAll(/\S+/g), ({ 0: piece, index }) => {
    const own = words.filter(({ start }) => start >= index && start < index + piece.length);
    return search.slice(own[0]?.start ?? 0, own.at(-1)?.end ?? 0);
  });
  return pieces.filter(Boolean).join(' ');
}
