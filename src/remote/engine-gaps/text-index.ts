import type { Endpoint } from '../../endpoint/endpoint.ts';
import { rowsIfAccepted } from '../../endpoint/survey.ts';
import { hasCode } from '../../errors.ts';
import { rdfs } from '../../rdf/vocabulary.ts';
import type { Select } from '../../sparql/ast/syntax.ts';
import { toText } from '../../sparql/ast/text.ts';
import { anyHitQuery, someTextsQuery, TEXT, type TextIndex } from '../../sparql/dialects/text-index.ts';

/** Every index takes this for one word. */
const PLAIN_WORD = /(?<!\S)[\p{L}\p{N}]{2,20}(?!\S)/gu;
const WORDS_PER_SAMPLE = 5;

/**
 * Whether the text index finds words that the data is known to hold. An engine without the index does not say so: it
 * finds nothing.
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
    return (await ask(anyHitQuery(index, words))).length > 0;
  } catch (error) {
    // Finding nothing takes no time.
    if (hasCode(error, 'ENDPOINT_TIMEOUT')) return true;
    throw error;
  }
}

/** Long words have few hits, and are no stop words, which an index leaves out. */
function longestWords(texts: readonly string[]): string[] {
  const words = [...new Set(texts.join(' ').match(PLAIN_WORD))];
  return words.sort((a, b) => b.length - a.length).slice(0, WORDS_PER_SAMPLE);
}
