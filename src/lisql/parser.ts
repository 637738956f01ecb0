import { GatewayError } from '../errors.ts';
import { iri, type Literal, literal, tagged } from '../rdf/terms.ts';
import { xsd } from '../rdf/vocabulary.ts';
import { isSymbol, type Lexeme } from './lexer.ts';
import { regexProblem } from './literals.ts';
import { MarkParser } from './mark-parser.ts';
import { MeasureParser } from './measure-parser.ts';
import { periodOf } from './periods.ts';
import { Reader } from './reader.ts';
import {
  ANY,
  COMPARISONS,
  closure,
  type Direction,
  instanceOf,
  type Junction,
  junction,
  type Marked,
  type Measure,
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

const isName = ({ kind }: Lexeme) => kind === 'name' || kind === 'prefixed' || kind === 'iri';
const isString = ({ kind }: Lexeme) => kind === 'string';

const startsTime = (next: Lexeme) => next.kind === 'bound' || next.kind === 'month' || isSymbol(next, ...COMPARISONS);

/** Reads a query into its normal form, or throws a SYNTAX or LIMIT error. */
export function parse(text: string, names: Names, limits: SizeLimits = DEFAULT_SIZE_LIMITS): Query {
  return parserOf(text, names, limits).wholeQuery();
}

/** Reads a measure, such as `sum(track : length : ?) / 60`. */
export function parseMeasure(text: string, names: Names, limits: SizeLimits = DEFAULT_SIZE_LIMITS): Measure {
  return parserOf(text, names, limits).wholeMeasure();
}

/** Reads what may stand inside `count(…)`: a chain, or a class with a mark. */
export function parseMarked(text: string, names: Names, limits: SizeLimits = DEFAULT_SIZE_LIMITS): Marked {
  return parserOf(text, names, limits).wholeMarked();
}

function parserOf(text: string, names: Names, limits: SizeLimits): Parser {
  if (text.length > limits.lisqlLength) {
    throw new GatewayError('LIMIT', `The query has ${text.length} characters; the limit is ${limits.lisqlLength}.`);
  }
  return new Parser(new Reader(text, limits.lisqlDepth), names);
}

class Parser {
  private readonly marks: MarkParser;
  private readonly measures: MeasureParser;

  constructor(
    private readonly input: Reader,
    private readonly names: Names,
  ) {
    this.marks = new MarkParser(input, () => this.query());
    this.measures = new MeasureParser(input, () => this.marks.marked());
  }

  wholeQuery(): Query {
    return this.ended(this.query(), '"and", "or" or the end of the query');
  }

  wholeMarked(): Marked {
    return this.ended(this.marks.marked(), '"and", "or" or the end of the query');
  }

  wholeMeasure(): Measure {
    return this.ended(this.measures.measure(), '"+", "-", "*", "/" or the end of the measure');
  }

  private ended<T>(result: T, mayFollow: string): T {
    if (this.input.ahead.kind !== 'end') throw this.input.expected(mayFollow);
    return result;
  }

  /** query = conj { "or" conj }; conj = unary { "and" unary } */
  private query(): Query {
    return this.list('or', () => this.list('and', () => this.nested()));
  }

  private list(kind: Junction['kind'], operand: () => Query): Query {
    const operands = [operand()];
    while (this.input.accept(kind)) operands.push(operand());
    return junction(kind, operands);
  }

  private nested(): Query {
    return this.input.nested(() => this.unary());
  }

  /**
   * unary    = "not" unary | property unary | "an" name | ( "called" | "about" ) string | "during" time | where | atom
   * property = { "opt" | "trans" } ( name [ "(" query ")" ] ( ":" | "of" | "with" ) | "in" )
   */
  private unary(): Query {
    if (this.input.accept('not')) return not(this.nested());
    if (this.input.acceptBefore('an', isName)) return instanceOf(this.name('a class name'));
    if (this.input.acceptBefore('called', isString)) return { kind: 'called', words: this.string() };
    if (this.input.acceptBefore('about', isString)) return { kind: 'about', words: this.string() };
    if (this.input.acceptBefore('during', startsTime)) return this.during();
    if (this.measures.isAtWhere()) return this.measures.where();
    const modifiers = new Set<string>();
    for (let word = this.input.accept('opt', 'trans'); word; word = this.input.accept('opt', 'trans'))
      modifiers.add(word);
    const start = this.input.ahead.start;
    if (this.input.accept('in')) {
      if (this.names.containment) return restriction(closure(this.names.containment), this.nested());
      throw this.input.error('"in" has no meaning here: the gateway has neither a default namespace nor --in', start);
    }
    if (!isName(this.input.ahead)) {
      if (modifiers.size > 0) throw this.input.expected('a property');
      return this.atom();
    }
    const name = this.name('a property');
    const qualifier = this.input.accept('(') && this.bracketed();
    const direction = DIRECTIONS[this.input.accept(':', 'of', 'with') ?? ''];
    if (!direction) {
      if (qualifier || modifiers.size > 0) throw this.input.expected('":", "of" or "with"');
      return named(iri(name));
    }
    if (qualifier && modifiers.size > 0)
      throw this.input.error('A qualified property takes neither "opt" nor "trans"', start);
    const property = { iri: name, direction, opt: modifiers.has('opt'), trans: modifiers.has('trans') };
    const operand = this.nested();
    return qualifier ? { kind: 'restriction', property, operand, qualifier } : restriction(property, operand);
  }

  /** atom = "(" query ")" | "[" query "]" | "?" | variable | "a" name | term | test */
  private atom(): Query {
    if (this.input.accept('(')) return this.bracketed();
    if (isSymbol(this.input.ahead, '[')) return this.marks.mark();
    if (this.input.accept('?')) return ANY;
    if (this.input.accept('a')) return instanceOf(this.name('a class name'));
    if (this.input.accept('keyword')) return { kind: 'keyword', words: this.string() };
    if (this.input.accept('match')) return this.match();
    const truth = this.input.accept('true', 'false');
    if (truth) return named(literal(truth, xsd.boolean));
    const operator = this.input.accept(...COMPARISONS);
    if (operator) return { kind: 'compare', operator, bound: this.bound() };
    const { ahead } = this.input;
    if (ahead.kind === 'bound' || ahead.kind === 'month') return this.boundOrRange();
    if (ahead.kind === 'string') return named(this.quoted());
    if (ahead.kind !== 'variable') throw this.input.expected('a class, such as ?, a name, a value or a restriction');
    if (this.marks.isInsideStatistic) throw this.input.error('A query inside a measure can have no variable');
    this.input.advance();
    return variable(ahead.value);
  }

  private bracketed(): Query {
    const query = this.query();
    if (!this.input.accept(')')) throw this.input.expected('"and", "or" or ")"');
    return query;
  }

  /** bound [ ".." bound ] */
  private boundOrRange(): Query {
    const low = this.bound();
    if (!this.input.accept('..')) return named(low);
    const { start } = this.input.ahead;
    const high = this.bound();
    if ((low.datatype.value === xsd.date) !== (high.datatype.value === xsd.date)) {
      throw this.input.error('Expected two numbers or two dates around ".."', start);
    }
    return { kind: 'range', low, high };
  }

  private bound(): Literal {
    const { ahead } = this.input;
    if (ahead.kind === 'month') {
      throw this.input.error(`Expected a number or a date; for a month, write "during ${ahead.value.value}"`);
    }
    if (ahead.kind !== 'bound') throw this.input.expected('a number or a date');
    this.input.advance();
    return ahead.value;
  }

  /** time = period [ ".." period ] | ( "<" | "<=" | ">" | ">=" ) period */
  private during(): Query {
    const operator = this.input.accept('<', '<=', '>', '>=');
    const period = this.period();
    if (operator) return { kind: 'during', operator, period };
    return this.input.accept('..') ? { kind: 'during', period, until: this.period() } : { kind: 'during', period };
  }

  /** period = year | year "-" month | date */
  private period(): Period {
    const { ahead } = this.input;
    let period: Period | undefined;
    if (ahead.kind === 'bound' || ahead.kind === 'month') {
      const isYear = ahead.value.datatype.value === xsd.integer;
      period = periodOf(isYear ? literal(ahead.value.value, xsd.gYear) : ahead.value);
    }
    if (!period) throw this.input.expected('a year, a month or a day, such as 1971, 1850-08 or 1732-02-11');
    this.input.advance();
    return period;
  }

  private match(): Query {
    const { start } = this.input.ahead;
    const pattern = this.string();
    const problem = regexProblem(pattern);
    if (problem) throw this.input.error(`Expected a regular expression: ${problem}`, start);
    return { kind: 'match', pattern };
  }

  /** string [ "@" language | "^^" name ] */
  private quoted(): Literal {
    const value = this.string();
    const { ahead } = this.input;
    if (ahead.kind !== 'language')
      return this.input.accept('^^') ? literal(value, this.name('a datatype')) : literal(value);
    this.input.advance();
    return tagged(value, ahead.value);
  }

  private string(): string {
    const { ahead } = this.input;
    if (ahead.kind !== 'string') throw this.input.expected('a text in quotes');
    this.input.advance();
    return ahead.value;
  }

  /** name = bare name | prefix ":" local | "<" IRI ">" */
  private name(role: string): string {
    const { ahead } = this.input;
    const { prefixes } = this.names;
    let base: string | undefined = '';
    if (ahead.kind === 'name') {
      base = prefixes.namespace;
      if (base === undefined) {
        throw this.input.error(`"${ahead.value}" needs a prefix or <IRI>: there is no default namespace (--namespace)`);
      }
    } else if (ahead.kind === 'prefixed') {
      const { prefix, value } = ahead;
      base = prefixes.namespaceOf(prefix);
      if (base === undefined) {
        throw this.input.error(
          `"${prefix}:${value}" reads as a prefixed name, but the prefix "${prefix}" is unknown; ` +
            `for the property ${prefix} with the value ${value}, write "${prefix} : ${value}"`,
        );
      }
    } else if (ahead.kind !== 'iri') throw this.input.expected(role);
    this.input.advance();
    return base + ahead.value;
  }
}
