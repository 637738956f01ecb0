import { GatewayError, hasCode } from '../errors.ts';
import { type Literal, literal } from '../rdf/terms.ts';
import { isSymbol, isWord, type Lexeme, Lexer } from './lexer.ts';
import { STATISTICS } from './measures.ts';
import type { Reader } from './reader.ts';
import { type Aggregate, type Arithmetic, COMPARISONS, type Marked, type Measure, type Where } from './tree.ts';

/** A row of operators is a tree as deep as it is long, and needs no brackets, so the limit on nesting does not bound it. */
const MAX_OPERATORS = 100;

const MARKERS = [':', 'of', 'with'];

export const statisticNamed = (lexeme: Lexeme): Aggregate['statistic'] | undefined =>
  STATISTICS.find((name) => isWord(lexeme, name));

/** The lexemes from the offset on, as far as they can be read. */
function* lexemesFrom(text: string, offset: number): Generator<Lexeme, undefined> {
  const lexer = new Lexer(text, 'measure', offset);
  try {
    for (let next = lexer.next(); next.kind !== 'end'; next = lexer.next()) yield next;
  } catch (error) {
    // The parser reports it when it gets there.
    if (!hasCode(error, 'SYNTAX')) throw error;
  }
}

/** Whether, after any opening brackets, the text goes on with a number, or with a statistic and its bracket. */
function startsLikeMeasure(text: string, offset: number): boolean {
  const lexemes = lexemesFrom(text, offset);
  let first = lexemes.next().value;
  while (first && isSymbol(first, '(')) first = lexemes.next().value;
  if (!first || !statisticNamed(first)) return first?.kind === 'bound';
  const second = lexemes.next().value;
  return second !== undefined && isSymbol(second, '(');
}

/** Whether the bracket that opens after the offset is followed by `:`, `of` or `with`, as a qualifier's is. */
function isQualifier(text: string, offset: number): boolean {
  const lexemes = lexemesFrom(text, offset);
  let depth = 0;
  for (const lexeme of lexemes) {
    if (isSymbol(lexeme, '(')) depth += 1;
    if (!isSymbol(lexeme, ')') || --depth > 0) continue;
    const next = lexemes.next().value;
    return next !== undefined && isSymbol(next, ...MARKERS);
  }
  return false;
}

/**
 * Whether an argument that takes a chain or a measure has been given a measure. `count (a Source) : ?` is a chain.
 * `avg(length : ?)` is taken for a measure, so that its error speaks of measures.
 */
export function isMeasureText(text: string): boolean {
  const isOpen = text.trimEnd().endsWith('?');
  if (isOpen && !text.includes('(')) return false;
  const [first, second] = lexemesFrom(text, 0);
  const isCall = first?.kind === 'name' && second !== undefined && isSymbol(second, '(');
  if (isCall) return !isQualifier(text, first.end);
  return startsLikeMeasure(text, 0) && !isOpen;
}

/** Whether a `where` that ends at the offset is the keyword. In `where : x` and `where (5) : x` it is a property. */
export function isMeasureAfterWhere(text: string, offset: number): boolean {
  const next = lexemesFrom(text, offset).next().value;
  if (!next) return false;
  // A name cannot be followed by a name or a number, so a misspelt statistic gets the error of a measure.
  if (next.kind === 'name' || next.kind === 'bound') return true;
  return isSymbol(next, '(') && startsLikeMeasure(text, offset) && !isQualifier(text, offset);
}

/** Reads `where` and measures. It leaves the queries inside them to `marked`. */
export class MeasureParser {
  private depth = 0;
  private operators = 0;
  /** The number in `-1`, once its sign has been taken for an operator. */
  private unsigned: Literal | undefined;

  constructor(
    private readonly input: Reader,
    private readonly marked: () => Marked,
  ) {}

  isAtWhere(): boolean {
    const { ahead, text } = this.input;
    return isWord(ahead, 'where') && isMeasureAfterWhere(text, ahead.end);
  }

  /** where = "where" measure ( ( "<" | "<=" | ">" | ">=" | "=" ) measure | number ".." number ) */
  where(): Where {
    const { input } = this;
    input.advance();
    return input.inMode('measure', () => {
      const measure = this.measure();
      const operator = input.accept(...COMPARISONS);
      if (operator) return { kind: 'where', measure, test: { kind: 'compare', operator, other: this.measure() } };
      const low = this.number('a comparison such as ">= 10", or a range such as "1 .. 5"');
      if (!input.accept('..')) throw input.expected('".." and the end of the range');
      return { kind: 'where', measure, test: { kind: 'range', low, high: this.number('a number') } };
    });
  }

  /** measure = product { ( "+" | "-" ) product } */
  measure(): Measure {
    if (this.depth === 0) this.operators = 0;
    this.depth += 1;
    const sum = () =>
      this.row(
        () => this.product(),
        () => this.input.accept('+', '-') ?? this.acceptSign(),
      );
    const measure = this.input.inMode('measure', () => this.input.nested(sum));
    this.depth -= 1;
    return measure;
  }

  /** product = factor { ( "*" | "/" ) factor } */
  private product(): Measure {
    return this.row(
      () => this.factor(),
      () => this.input.accept('*', '/'),
    );
  }

  private row(operand: () => Measure, acceptOperator: () => Arithmetic['operator'] | undefined): Measure {
    let left = operand();
    for (let operator = acceptOperator(); operator; operator = acceptOperator()) {
      if (++this.operators > MAX_OPERATORS) {
        throw new GatewayError('LIMIT', `A measure has more than ${MAX_OPERATORS} operators.`);
      }
      left = { kind: 'arithmetic', operator, left, right: operand() };
    }
    return left;
  }

  /** The sign of a number after an operand is an operator, as in `max(?)-1`, unless the number starts a range. */
  private acceptSign(): '+' | '-' | undefined {
    const { ahead } = this.input;
    if (ahead.kind !== 'bound') return undefined;
    const { value, datatype } = ahead.value;
    const sign = value[0];
    if ((sign !== '+' && sign !== '-') || isSymbol(this.input.peek(), '..')) return undefined;
    this.input.advance();
    this.unsigned = literal(value.slice(1), datatype.value);
    return sign;
  }

  /** factor = number | statistic "(" query [ "," measure ] ")" | "(" measure ")" */
  private factor(): Measure {
    const { input, unsigned } = this;
    this.unsigned = undefined;
    if (unsigned) return { kind: 'number', value: unsigned };
    if (input.accept('(')) return this.closed(this.measure(), 'an operator or ")"');
    const statistic = statisticNamed(input.ahead);
    if (!statistic) return { kind: 'number', value: this.number('a number, or count, sum, mean, min or max') };
    input.advance();
    if (!input.accept('(')) throw input.expected(`"(", as in ${statistic}(length : ?)`);
    const over = input.inMode('query', () => input.nested(this.marked));
    if (!input.accept(',')) return this.closed({ kind: 'aggregate', statistic, over }, '"and", "or", "," or ")"');
    return this.closed({ kind: 'aggregate', statistic, over, each: this.measure() }, 'an operator or ")"');
  }

  private closed(measure: Measure, mayFollow: string): Measure {
    if (!this.input.accept(')')) throw this.input.expected(mayFollow);
    return measure;
  }

  private number(role: string): Literal {
    const { ahead } = this.input;
    if (ahead.kind !== 'bound') throw this.input.expected(role);
    if (!Number.isFinite(Number(ahead.value.value))) throw this.input.error('This number is too large for a measure');
    this.input.advance();
    return ahead.value;
  }
}
