import { GatewayError } from '../errors.ts';
import { wordsOf } from '../lisql/literals.ts';
import { fold, foldedWords } from '../rdf/folding.ts';
import { readableName } from '../rdf/terms.ts';
import type { Visit } from './visit.ts';

const MAX_WORDS = 20;

/** Undefined if there is nothing to look for. */
export function searchText(search: string | null | undefined): string | undefined {
  if (wordsOf(search ?? '').length > MAX_WORDS)
    throw new GatewayError('LIMIT', `A search may have ${MAX_WORDS} words.`);
  return search?.trim() || undefined;
}

export function hasWords(text: string, search: string): boolean {
  const folded = fold(text);
  return foldedWords(search).every((word) => folded.includes(word));
}

/** For classes and properties, which need not be nodes. */
export async function isCalled(visit: Visit, name: string, search: string): Promise<boolean> {
  if (hasWords(readableName(name), search) || hasWords(name.replace(/^.*[/#](?=[^/#])/, ''), search)) return true;
  return (await visit.graph.labels(name)).some(([text]) => hasWords(text, search));
}
