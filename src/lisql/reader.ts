import { GatewayError } from '../errors.ts';
import { isWord, type Lexeme, Lexer, type LexerMode } from './lexer.ts';
import { syntaxError } from './syntax-error.ts';

/** How much of an unexpected lexeme an error message quotes. */
const QUOTED_LENGTH = 40;

/** The parser's position in a text. It looks one lexeme ahead, and keeps count of how deep the parser is. */
export class Reader {
  private readonly lexer: Lexer;
  private next: Lexeme | undefined;
  private depth = 0;

  constructor(
    readonly text: string,
    private readonly maxDepth: number,
  ) {
    this.lexer = new Lexer(text);
  }

  get ahead(): Lexeme {
    this.next ??= this.lexer.next();
    return this.next;
  }

  /** Moves past `ahead`, which must have been looked at. */
  advance(): void {
    this.next = undefined;
  }

  accept<const Text extends string>(...symbols: Text[]): Text | undefined {
    const { kind, value } = this.ahead;
    const found = symbols.find((symbol) => kind === 'symbol' && value === symbol);
    if (found) this.advance();
    return found;
  }

  /** Takes a word for a keyword only before something that cannot follow a name, so that it remains a name too. */
  acceptBefore(word: string, mayFollow: (next: Lexeme) => boolean): boolean {
    const isKeyword = isWord(this.ahead, word) && mayFollow(this.peek());
    if (isKeyword) this.advance();
    return isKeyword;
  }

  /** The lexeme after `ahead`. */
  peek(): Lexeme {
    return new Lexer(this.text, this.lexer.mode, this.ahead.end).next();
  }

  /** Reads by the rules of that mode, from the first lexeme that has not been looked at. */
  inMode<T>(mode: LexerMode, read: () => T): T {
    const outer = this.lexer.mode;
    this.lexer.mode = mode;
    const result = read();
    this.lexer.mode = outer;
    return result;
  }

  /** Reads something one level further down. */
  nested<T>(read: () => T): T {
    if (++this.depth > this.maxDepth) {
      throw new GatewayError('LIMIT', `The query is nested more than ${this.maxDepth} levels deep.`);
    }
    const result = read();
    this.depth -= 1;
    return result;
  }

  expected(what: string): Error {
    const { kind, start, end } = this.ahead;
    const quoted = JSON.stringify(this.text.slice(start, end).slice(0, QUOTED_LENGTH));
    return this.error(`Expected ${what}, but found ${kind === 'end' ? 'the end of the query' : quoted}`);
  }

  error(problem: string, offset = this.ahead.start): Error {
    return syntaxError(this.text, offset, problem);
  }
}
