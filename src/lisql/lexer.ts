import { BARE_NAME, LOCAL_NAME } from '../rdf/prefixes.ts';
import { FORBIDDEN_IN_IRI, hasScheme, type Literal, literal } from '../rdf/terms.ts';
import { xsd } from '../rdf/vocabulary.ts';
import { bareLiteralAt, bareNumberAt, isImpossibleDate } from './literals.ts';
import { syntaxError } from './syntax-error.ts';

export const KEYWORDS: ReadonlySet<string> = new Set(
  'a and or not of with in opt trans match keyword true false'.split(' '),
);

type Content =
  | { readonly kind: 'symbol' | 'name' | 'iri' | 'variable' | 'string' | 'language' | 'end'; readonly value: string }
  | { readonly kind: 'prefixed'; readonly prefix: string; readonly value: string }
  | { readonly kind: 'bound' | 'month'; readonly value: Literal };

/** Keywords are symbols, in lower case. */
export type Lexeme = Content & { readonly start: number; readonly end: number };

export const isSymbol = ({ kind, value }: Lexeme, ...symbols: readonly string[]): boolean =>
  kind === 'symbol' && symbols.some((symbol) => symbol === value);

/** Whether it is a bare name with this spelling, in any letter case. Such a word is a keyword only in some places. */
export const isWord = ({ kind, value }: Lexeme, word: string): boolean =>
  kind === 'name' && value.toLowerCase() === word;

/** A measure has no dates, so there `2020-10` is a subtraction. */
export type LexerMode = 'query' | 'measure';

const SPACE = /[\s\u200B\u2060]*/y;
const NAME = new RegExp(`(${BARE_NAME})(?::(${LOCAL_NAME}))?`, 'uy');
const VARIABLE = /\?([\p{L}_][\p{L}\p{N}_]*)/uy;
const LANGUAGE = /@([a-zA-Z]+(?:[-_]+[a-zA-Z0-9]+)*)/y;
const SYMBOL = /<=|>=|\.\.|\^\^|[()?:<>=[\],+*/-]/y;
/** Any other `<` is a comparison: with a number, or with a measure. */
const IRI_START = /<(?![\s=(]|[+-]?\.?\d|(?:count|sum|mean|min|max)\s*\()/iy;
/** Most IRIs have only such characters, and are read in one step. */
const PLAIN_IRI_TEXT = /[\w:/#.~%-]+/y;
const MONTH = /-?\d{4,9}-\d\d(?![\p{L}\p{N}_-])/uy;
const NAME_CHARACTER = /[\p{L}\p{N}_-]/uy;
const LETTER = /[\p{L}_]/uy;
const ESCAPE = /\\(?:u([0-9a-fA-F]{4})|U([0-9a-fA-F]{8})|([tbnrf"'\\]))/y;
const ESCAPED: Readonly<Record<string, string>> = { t: '\t', b: '\b', n: '\n', r: '\r', f: '\f' };
const QUOTES: readonly (readonly [string, readonly string[]])[] = [
  ['"""', ['"""']],
  ["'''", ["'''"]],
  ['"', ['"']],
  ["'", ["'"]],
  ['“', ['”', '"']],
  ['”', ['”', '"']],
  ['„', ['“', '”', '"']],
  ['‘', ['’', "'"]],
];

export class Lexer {
  constructor(
    private readonly text: string,
    public mode: LexerMode = 'query',
    private offset = 0,
  ) {}

  next(): Lexeme {
    this.take(SPACE);
    const start = this.offset;
    return Object.assign(this.content(), { start, end: this.offset });
  }

  private content(): Content {
    if (this.offset >= this.text.length) return { kind: 'end', value: '' };
    const quote = QUOTES.find(([opening]) => this.text.startsWith(opening, this.offset));
    if (quote) return this.string(...quote);
    if (this.take(IRI_START)) return this.iri();
    const number = this.mode === 'measure' && bareNumberAt(this.text, this.offset);
    if (number) return this.bound(number, LETTER);
    const month = this.take(MONTH)?.[0];
    if (month) return { kind: 'month', value: literal(month, xsd.gYearMonth) };
    const bound = bareLiteralAt(this.text, this.offset);
    if (bound) return this.bound(bound, NAME_CHARACTER);
    const [, name, local] = this.take(NAME) ?? [];
    if (name && local) return { kind: 'prefixed', prefix: name, value: local };
    if (name && KEYWORDS.has(name.toLowerCase())) return { kind: 'symbol', value: name.toLowerCase() };
    if (name) return { kind: 'name', value: name };
    const variable = this.take(VARIABLE)?.[1];
    if (variable) return { kind: 'variable', value: variable };
    const language = this.take(LANGUAGE)?.[1];
    if (language) return { kind: 'language', value: language };
    const symbol = this.take(SYMBOL)?.[0];
    if (symbol) return { kind: 'symbol', value: symbol };
    throw this.error(`Unexpected character ${JSON.stringify([...this.text.slice(this.offset, this.offset + 2)][0])}`);
  }

  private bound(value: Literal, cannotFollow: RegExp): Content {
    const start = this.offset;
    if (isImpossibleDate(value)) throw this.error(`${value.value} is not a day of the calendar`);
    this.offset += value.value.length;
    if (this.take(cannotFollow)) throw this.error('Expected a number such as 1.5 or a date such as 1732-02-11', start);
    return { kind: 'bound', value };
  }

  private string(opening: string, closings: readonly string[]): Content {
    const start = this.offset;
    this.offset += opening.length;
    let value = '';
    while (this.offset < this.text.length) {
      // An apostrophe inside a word does not end a text in curly single quotes.
      const apostrophe = opening === '‘' && /\p{L}/u.test(this.text.charAt(this.offset + 1));
      const closing = closings.find((one) => this.text.startsWith(one, this.offset));
      if (closing && !apostrophe) {
        this.offset += closing.length;
        return { kind: 'string', value };
      }
      value += this.character();
    }
    throw this.error(`Expected ${closings[0]} to close this string`, start);
  }

  /** An IRI that a store returned may be malformed; it is then written with escapes. */
  private iri(): Content {
    const start = this.offset - 1;
    const escapedStart = this.text[this.offset] === '\\' || this.text[this.offset] === '>';
    let value = this.take(PLAIN_IRI_TEXT)?.[0] ?? '';
    while (this.text[this.offset] !== '>') {
      const next = this.text.charAt(this.offset);
      if (next === '') throw this.error('Expected > to close this IRI', start);
      if (next !== '\\' && next.search(FORBIDDEN_IN_IRI) === 0) {
        throw this.error(`An IRI cannot contain ${JSON.stringify(next)}; expected > to close it`);
      }
      value += this.character();
    }
    this.offset += 1;
    if (!escapedStart && !hasScheme(value)) throw this.error('Expected an absolute IRI, such as <http://…>', start);
    return { kind: 'iri', value };
  }

  private character(): string {
    if (this.text[this.offset] !== '\\') return this.text.charAt(this.offset++);
    const start = this.offset;
    const [, short, long, letter] = this.take(ESCAPE) ?? [];
    if (letter) return ESCAPED[letter] ?? letter;
    const code = Number.parseInt(short ?? long ?? '', 16);
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    throw this.error('Expected an escape such as \\n, \\" or \\u00E9; write a backslash as \\\\', start);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text);
    if (found) this.offset = pattern.lastIndex;
    return found;
  }

  private error(problem: string, offset = this.offset): Error {
    return syntaxError(this.text, offset, problem);
  }
}
