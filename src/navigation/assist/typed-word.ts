import type { Lexeme } from '../../lisql/lexer.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { readableName } from '../../rdf/terms.ts';
import { lexemesOf } from './unfinished.ts';

/** One way to tell what is being typed at the cursor. A completion replaces the text from `start` to `end`. */
export interface TypedWord {
  /** A phrase is several words without quotes. */
  readonly kind: 'word' | 'phrase' | 'string' | 'variable';
  readonly start: number;
  readonly end: number;
  /** What has been typed of it, without quotes, prefix or question mark. */
  readonly search: string;
  /** What the IRI starts with, if a prefix or an angle bracket says so. */
  readonly iriStart?: string;
}

const QUOTES = /^["'“”„‘]+|["'“”’]+$/g;
const STARTS_WITH_QUOTE = /^["'“”„‘]/;
const REST_OF_WORD = /^[\p{L}\p{N}\p{M}_%-]*(?:[.:][\p{L}\p{N}\p{M}_%-]+)*/u;
/** A label that is typed without quotes is taken to have no more words than this. */
const MAX_WORDS = 8;

const isWord = ({ kind, value }: Lexeme) =>
  kind === 'symbol' ? /^\p{L}/u.test(value) : ['name', 'bound', 'month'].includes(kind);

/**
 * The readings of the text at the cursor. `artist o` may be the start of `artist of`, or of a search for a label such
 * as "Artist One"; the grammar and the data then tell which.
 */
export function typedWordsAt(text: string, at: number, prefixes: Prefixes): TypedWord[] {
  const typed = text.slice(0, at);
  const { lexemes, unreadFrom } = lexemesOf(typed);
  const end = at + (REST_OF_WORD.exec(text.slice(at))?.[0].length ?? 0);
  if (unreadFrom !== undefined) return unreadWord(text, unreadFrom, at, end);
  const last = lexemes.at(-1);
  const nothingYet: TypedWord = { kind: 'word', start: at, end, search: '' };
  if (!last || last.end < at) return [nothingYet, ...severalWords(typed, lexemes, at)];
  const whole = { start: last.start, end };
  if (isWord(last)) {
    return [{ kind: 'word', ...whole, search: typed.slice(last.start) }, ...severalWords(typed, lexemes, end)];
  }
  if (last.kind === 'string') return [{ kind: 'string', ...whole, search: last.value }];
  if (last.kind === 'variable') return [{ kind: 'variable', ...whole, search: last.value }];
  if (last.kind === 'prefixed') {
    const iriStart = prefixes.namespaceOf(last.prefix);
    // Without such a prefix, `year:16` is a property and the start of its value.
    const start = iriStart === undefined ? at - last.value.length : last.start;
    return [{ kind: 'word', start, end, search: last.value.replaceAll('_', ' '), iriStart }];
  }
  if (last.kind !== 'symbol') return [];
  if (last.value === '?') return [{ kind: 'variable', ...whole, search: '' }];
  const before = lexemes.at(-2);
  const isPrefix = last.value === ':' && before?.kind === 'name' && before.end === last.start;
  const iriStart = isPrefix ? prefixes.namespaceOf(before.value) : undefined;
  return before && iriStart ? [{ ...nothingYet, start: before.start, iriStart }, nothingYet] : [nothingYet];
}

/** A string or an IRI that has no end yet, or a word that LISQL has no form for, such as `12th`. */
function unreadWord(text: string, start: number, at: number, endOfWord: number): TypedWord[] {
  const typed = text.slice(start, at);
  const isString = STARTS_WITH_QUOTE.test(typed);
  if (!isString && !typed.startsWith('<')) return [{ kind: 'word', start, end: endOfWord, search: typed }];
  const word: TypedWord = isString
    ? { kind: 'string', start, end: at, search: typed.replace(QUOTES, '') }
    : { kind: 'word', start, end: at, search: localPartOf(typed), iriStart: typed.slice(1) };
  // An editor writes the closing quote ahead of the cursor, but a later quote may as well open another string.
  const [whole, next, datatype] = lexemesOf(text.slice(start)).lexemes;
  if (!whole) return [word];
  const suffix = next?.value === '^^' ? datatype : next?.kind === 'language' && next;
  return [{ ...word, end: start + (suffix || whole).end }, word];
}

const localPartOf = (iri: string) => (/\/\/.*[/#][^/#]+$/.test(iri) ? readableName(iri) : '');

/** The last few words taken together, as in `artist : the night ow`. */
function severalWords(typed: string, lexemes: readonly Lexeme[], end: number): TypedWord[] {
  const isPlain = (lexeme: Lexeme) => isWord(lexeme) && lexeme.kind !== 'symbol';
  const last = lexemes.at(-1);
  if (!last || !isWord(last)) return [];
  // The last word may be cut short, so it counts even if it is spelled like a keyword.
  const earlier = last.end === typed.length ? lexemes.slice(0, -1) : lexemes;
  const run = earlier.slice(earlier.findLastIndex((lexeme) => !isPlain(lexeme)) + 1);
  const first = run[0];
  const count = run.length + lexemes.length - earlier.length;
  if (!first || count < 2 || count > MAX_WORDS) return [];
  return [{ kind: 'phrase', start: first.start, end, search: typed.slice(first.start).trim() }];
}
