import { hasCode } from '../../errors.ts';
import { type Lexeme, Lexer } from '../../lisql/lexer.ts';
import type { Query } from '../../lisql/tree.ts';

export interface Lexed {
  readonly lexemes: readonly Lexeme[];
  /** Where the part that could not be read starts, such as a string with no end. */
  readonly unreadFrom?: number;
}

export const isNameLexeme = ({ kind }: Lexeme): boolean => kind === 'name' || kind === 'prefixed' || kind === 'iri';

/** Reads as far as the text allows. */
export function lexemesOf(text: string): Lexed {
  const lexer = new Lexer(text);
  const lexemes: Lexeme[] = [];
  try {
    for (let next = lexer.next(); next.kind !== 'end'; next = lexer.next()) lexemes.push(next);
    return { lexemes };
  } catch (error) {
    if (!hasCode(error, 'SYNTAX')) throw error;
    const end = lexemes.at(-1)?.end ?? 0;
    return { lexemes, unreadFrom: text.length - text.slice(end).trimStart().length };
  }
}

/** What closes each open bracket, innermost first. One that follows a name holds a qualifier, and needs an operand. */
export function closersOf(text: string): string[] {
  const { lexemes } = lexemesOf(text);
  const closers: string[] = [];
  for (const [i, { kind, value }] of lexemes.entries()) {
    const before = lexemes[i - 1];
    if (kind === 'symbol' && value === '(') closers.push(before && isNameLexeme(before) ? ') : ?' : ')');
    if (kind === 'symbol' && value === ')') closers.pop();
  }
  return closers.reverse();
}

/** For text that is whole, that lacks an operand, and that lacks a marker as well. */
const ENDINGS = ['', ' ?', ' : ?'];

/** The query that the text is once its brackets and open restrictions are closed, if it is one. */
export function closed(text: string, parse: (text: string) => Query): Query | undefined {
  const closers = closersOf(text).join('');
  for (const ending of ENDINGS) {
    try {
      return parse(text + ending + closers);
    } catch (error) {
      if (!hasCode(error, 'SYNTAX')) throw error;
    }
  }
  return undefined;
}
