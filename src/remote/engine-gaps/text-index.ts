import { filterAsync } from '../../collections.ts';
import type { Endpoint } from '../../endpoint/endpoint.ts';
import { isObjection, rowsIfAccepted } from '../../endpoint/survey.ts';
import { hasCode } from '../../errors.ts';
import { rdfs } from '../../rdf/vocabulary.ts';
import type { Select } from '../../sparql/ast/syntax.ts';
import { toText } from '../../sparql/ast/text.ts';
import {
  anyHitQuery,
  indexedPieces,
  NONSENSE_WORD,
  refusesNoiseWords,
  someTextsQuery,
  TEXT,
  type TextIndex,
} from '../../sparql/dialects/text-index.ts';
import { bytesOfText } from '../cache.ts';
import type { Session } from '../transport/session.ts';

/** What every text index treats as a single word. */
const PLAIN_WORD = /(?<!\S)[\p{L}\p{N}]{2,20}(?!\S)/gu;
const WORDS_PER_SAMPLE = 5;

/**
 * Whether the text index finds words that the data is known to hold, and no nonsense. An engine without the index does
 * not say so: it finds nothing, or everything.
 */
export async function hasTextIndex(
  endpoint: Endpoint,
  index: TextIndex,
  graphs: readonly string[],
  timeoutMs: number,
): Promise<boolean> {
  const ask = async (query: Select) => (await rowsIfAccepted(endpoint, toText(query, graphs), timeoutMs)) ?? [];
  const words: string[] = [];
  // Many indexes hold the labels only.
  for (const query of [someTextsQuery(rdfs.label), someTextsQuery()]) {
    words.push(...longestWords((await ask(query)).map((row) => row[TEXT.value]?.value ?? '')));
  }
  if (words.length === 0) return false;
  try {
    if ((await ask(anyHitQuery(index, [NONSENSE_WORD]))).length > 0) return false;
    return (await ask(anyHitQuery(index, words))).length > 0;
  } catch (error) {
    // A search without hits is quick, so a timeout means that the index found many.
    if (hasCode(error, 'ENDPOINT_TIMEOUT')) return true;
    throw error;
  }
}

/** Long words have few hits, and are no stop words, which an index leaves out. */
function longestWords(texts: readonly string[]): string[] {
  const words = [...new Set(texts.join(' ').match(PLAIN_WORD))];
  return words.sort((a, b) => b.length - a.length).slice(0, WORDS_PER_SAMPLE);
}

/** The words of these searches that the index refuses. They are tried together and, if that fails, one by one. */
export async function noiseWordsIn(
  session: Session,
  index: TextIndex | undefined,
  searches: readonly string[],
): Promise<ReadonlySet<string>> {
  if (!index || !refusesNoiseWords(index)) return new Set();
  const words = searches.flatMap((search) => indexedPieces(search, index));
  if (words.length === 0 || !(await refusesAny(session, index, words))) return new Set();
  return new Set(await filterAsync(words, (word) => refusesAny(session, index, [word])));
}

function refusesAny(session: Session, index: TextIndex, words: readonly string[]): Promise<boolean> {
  const key = `noise ${words.join(' ')}`;
  return session.memo(key, async () => {
    if (session.cached(key)) return true;
    try {
      // With the nonsense word, the index has nothing to list.
      await session.rows(anyHitQuery(index, [NONSENSE_WORD, ...words], 'AND'));
      return false;
    } catch (error) {
      if (!isObjection(error)) throw error;
      session.source.cache.set(key, true, bytesOfText(key));
      return true;
    }
  });
}
