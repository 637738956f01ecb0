import { GatewayError } from '../errors.ts';
import { iri, type Literal, literal, tagged } from '../rdf/terms.ts';
import { xsd } from '../rdf/vocabulary.ts';
import { type Lexeme, Lexer } from './lexer.ts';
import { regexProblem } from './literals.ts';
import { periodOf } from './periods.ts';
import { syntaxError } from './syntax-error.ts';
import {
  ANY,
  closure,
  type Direction,
  instanceOf,
  type Junction,
  junction,
  type Names,
  named,
  not,
  type Period,
  type Query,
  restriction,
  variable,
} from './tree.ts';

export interface SizeLimits {
  readonly lisqlLength: number;
  readonly lisqlDepth: number;
}

const DEFAULT_SIZE_LIMITS: SizeLimits = { lisqlLength: 20_000, lisqlDepth: 100 };

const DIRECTIONS: Readonly<Record<string, Direction>> = { ':': 'forward', of: 'inverse', with: 'both' };

const COMPARISONS = ['<', '<=', '>', '>=', '='] as const;

const isName = ({ kind }: Lexeme) => kind === 'name' || kind === 'prefixed' || kind === 'iri';
const isString = ({ kind }: Lexeme) => kind === 'string';

function startsTime({ kind, value }: Lexeme): boolean {
  return kind === 'bound' || kind === 'month' || (kind === 'symbol' && COMPARISONS.some((one) => one === value));
}

/** Reads a query into its normal form, or throws a SYNTAX or LIMIT error. */
export function parse(text: string, names: Names, limits: SizeLimits = DEFAULT_SIZE_LIMITS): Query {
  if (text.length > limits.lisqlLength) {
    throw new GatewayError('LIMIT', `The query has ${text.length} characters; the limit is ${limits.lisqlLength}.`);
  }
  return new Parser(text, names, limits.lisqlDepth).document();
}

class Parser {
  private readonly lexer: Lexer;
  private ahead: Lexeme;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly names: Names,
    private readonly maxDepth: number,
  ) {
    this.lexer = new Lexer(text);
    this.ahead = this.lexer.next();
  }

  document(): Query {
    const query = this.query();
    if (this.ahead.kind !== 'end') throw this.expected('"and", "or" or the end of the query');
    return query;
  }

  /** query = conj { "or" conj }; conj = unary { "and" unary } */
  private query(): Query {
    return this.list('or', () => this.list('and', () => this.nested()));
  }

  private list(kind: Junction['kind'], operand: () => Query): Query {
    const operands = [operand()];
    while (this.accept(kind)) operands.push(operand());
    return junction(kind, operands);
  }

  private nested(): Query {
    if (++this.depth > this.maxDepth) {
      throw new GatewayError('LIMIT', `The query is nested more than ${this.maxDepth} levels deep.`);
    }
    const query = this.unary();
    this.depth -= 1;
    return query;
  }

  /**
   * unary    = "not" unary | property unary | "an" name | ( "called" | "about" ) string | "during" time | atom
   * property = { "opt" | "trans" } ( name [ "(" query ")" ] ( ":" | "of" | "with" ) | "in" )
   */
  private unary(): Query {
    if (this.accept('not')) return not(this.nested());
    if (this.acceptBefore('an', isName)) return instanceOf(this.name('a class name'));
    if (this.acceptBefore('called', isString)) return { kind: 'called', words: this.string() };
    if (this.acceptBefore('about', isString)) return { kind: 'about', words: this.string() };
    if (this.acceptBefore('during', startsTime)) return this.during();
    const modifiers = new Set<string>();
    for (let word = this.accept('opt', 'trans'); word; word = this.accept('opt', 'trans')) modifiers.add(word);
    const start = this.ahead.start;
    if (this.accept('in')) {
      if (this.names.containment) return restriction(closure(this.names.containment), this.nested());
      throw this.error('"in" has no meaning here: the gateway has neither a default namespace nor --in', start);
    }
    if (!isName(this.ahead)) {
      if (modifiers.size > 0) throw this.expected('a property');
      return this.atom();
    }
    const name = this.name('a property');
    const qualifier = this.accept('(') && this.bracketed();
    const direction = DIRECTIONS[this.accept(':', 'of', 'with') ?? ''];
    if (!direction) {
      if (qualifier || modifiers.size > 0) throw this.expected('":", "of" or "with"');
      return named(iri(name));
    }
    if (qualifier && modifiers.size > 0)
      throw this.error('A qualified property takes neither "opt" nor "trans"', start);
    const property = { iri: name, direction, opt: modifiers.has('opt'), trans: modifiers.has('trans') };
    return { ...restriction(property, this.nested()), ...(qualifier && { qualifier }) };
  }

  /** atom = "(" query ")" | "?" | variable | "a" name | term | test */
  private atom(): Query {
    if (this.accept('(')) return this.bracketed();
    if (this.accept('?')) return ANY;
    if (this.accept('a')) return instanceOf(this.name('a class name'));
    if (this.accept('keyword')) return { kind: 'keyword', words: this.string() };
    if (this.accept('match')) return this.match();
    const truth = this.accept('true', 'false');
    if (truth) return named(literal(truth, xsd.boolean));
    const operator = this.accept(...COMPARISONS);
    if (operator) return { kind: 'compare', operator, bound: this.bound() };
    const { ahead } = this;
    if (ahead.kind === 'bound' || ahead.kind === 'month') return this.boundOrRange();
    if (ahead.kind === 'string') return named(this.quoted());
    if (ahead.kind !== 'variable') throw this.expected('a class, such as ?, a name, a value or a restriction');
    this.advance();
    return variable(ahead.value);
  }

  private bracketed(): Query {
    const query = this.query();
    if (!this.accept(')')) throw this.expected('"and", "or" or ")"');
    return query;
  }

  /** bound [ ".." bound ] */
  private boundOrRange(): Query {
    const low = this.bound();
    if (!this.accept('..')) return named(low);
    const { start } = this.ahead;
    const high = this.bound();
    if ((low.datatype.value === xsd.date) !== (high.datatype.value === xsd.date)) {
      throw this.error('Expected two numbers or two dates around ".."', start);
    }
    return { kind: 'range', low, high };
  }

  private bound(): Literal {
    const { ahead } = this;
    if (ahead.kind === 'month') {
      throw this.error(`Expected a number or a date; for a month, write "during ${ahead.value.value}"`);
    }
    if (ahead.kind !== 'bound') throw this.expected('a number or a date');
    this.advance();
    return ahead.value;
  }

  /** time = period [ ".." period ] | ( "<" | "<=" | ">" | ">=" ) period */
  private during(): Query {
    const operator = this.accept('<', '<=', '>', '>=');
    const period = this.period();
    if (operator) return { kind: 'during', operator, period };
    return this.accept('..') ? { kind: 'during', period, until: this.period() } : { kind: 'during', period };
  }

  /** period = year | year "-" month | date */
  private period(): Period {
    const { ahead } = this;
    let period: Period | undefined;
    if (ahead.kind === 'bound' || ahead.kind === 'month') {
      const isYear = ahead.value.datatype.value === xsd.integer;
      period = periodOf(isYear ? literal(ahead.value.value, xsd.gYear) : ahead.value);
    }
    if (!period) throw this.expected('a year, a month or a day, such as 1971, 1850-08 or 1732-02-11');
    this.advance();
    return period;
  }

  private match(): Query {
    const { start } = this.ahead;
    const pattern = this.string();
    const problem = regexProblem(pattern);
    if (problem) throw this.error(`Expected a regular expression: ${problem}`, start);
    return { kind: 'match', pattern };
  }

  /** string [ "@" language | "^^" name ] */
  private quoted(): Literal {
    const value = this.string();
    const { ahead } = this;
    if (ahead.kind !== 'language') return this.accept('^^') ? literal(value, this.name('a datatype')) : literal(value);
    this.advance();
    return tagged(value, ahead.value);
  }

  private string(): string {
    const { ahead } = this;
    if (ahead.kind !== 'string') throw this.expected('a text in quotes');
    this.advance();
    return ahead.value;
  }

  /** name = bare name | prefix ":" local | "<" IRI ">" */
  private name(role: string): string {
    const { ahead } = this;
    const { namespace, table } = this.names.prefixes;
    let base: string | undefined = '';
    if (ahead.kind === 'name') {
      base = namespace;
      if (base === undefined) {
        throw this.error(`"${ahead.value}" needs a prefix or <IRI>: there is no default namespace (--namespace)`);
      }
    } else if (ahead.kind === 'prefixed') {
      const { prefix, value } = ahead;
      base = table.get(prefix);
      if (base === undefined) {
        throw this.error(
          `"${prefix}:${value}" reads as a prefixed name, but the prefix "${prefix}" is unknown; ` +
            `for the property ${prefix} with the value ${value}, write "${prefix} : ${value}"`,
        );
      }
    } else if (ahead.kind !== 'iri') throw this.expected(role);
    this.advance();
    return base + ahead.value;
  }

  private accept<const Text extends string>(...symbols: Text[]): Text | undefined {
    const found = symbols.find((symbol) => this.ahead.kind === 'symbol' && this.ahead.value === symbol);
    if (found) this.advance();
    return found;
  }

  /** Takes a word for a keyword only before something that cannot follow a name, so that it remains a name too. */
  private acceptBefore(word: string, mayFollow: (next: Lexeme) => boolean): boolean {
    const { ahead } = this;
    const isKeyword = ahead.kind === 'name' && ahead.value.toLowerCase() === word && mayFollow(this.lexer.peek());
    if (isKeyword) this.advance();
    return isKeyword;
  }

  private advance(): void {
    this.ahead = this.lexer.next();
  }

  private expected(what: string): Error {
    const { kind, start, end } = this.ahead;
    const found = kind === 'end' ? 'the end of the query' : JSON.stringify(this.text.slice(start, end).slice(0, 40));
    return this.error(`Expected ${what}, but found ${found}`);
  }

  private error(problem: string, offset = this.ahead.start): Error {
    return syntaxError(this.text, offset, problem);
  }
}
