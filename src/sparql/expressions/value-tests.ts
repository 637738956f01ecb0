// Comparisons of numbers and days. Each is of a term that is known to be a literal.
import { daysOf } from '../../lisql/periods.ts';
import type { Comparison, During, LiteralTest } from '../../lisql/tree.ts';
import { type Literal, literal } from '../../rdf/terms.ts';
import { TIME_TEXT } from '../../rdf/time-texts.ts';
import { DAY_TYPES, dayNumber, dayOf, INTEGER_TYPES } from '../../rdf/values.ts';
import { TIME_TEXT_TYPES } from '../../rdf/vocabularies/times.ts';
import { xsd } from '../../rdf/vocabulary.ts';
import {
  all,
  call,
  cast,
  choose,
  type Expression,
  FALSE,
  hasDatatype,
  integer,
  type Node,
  negate,
  some,
  TRUE,
} from '../ast/syntax.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { FLOAT } from '../dialects/stored-values.ts';
import { type Digits, digitsOf, plainNumeral } from './numerals.ts';

interface Limit<Bound> {
  readonly operator: Comparison;
  readonly bound: Bound;
}

/** With more digits in its year, the number of a day would not fit 64 bits. */
const DAY = '^(-?[0-9]{1,14})-([0-9][0-9])-([0-9][0-9]).*$';
const MONTH = '^(-?[0-9]{1,14})-([0-9][0-9]).*$';
const YEAR = '^(-?[0-9]{1,14})([^0-9].*)?$';
const PER_YEAR = dayNumber({ year: 1, month: 0, day: 0 });
const PER_MONTH = dayNumber({ year: 0, month: 1, day: 0 });

/** Every engine holds this many digits on each side of the point. */
const SHORT_DIGITS = 18;
/** Without `termIdentity`, an engine's decimals hold no more than this. */
const MAX_WHOLE_DIGITS = 38;

/** A part of the literal's text, as an integer. */
function partOf(x: Node, pattern: string, groups: string, { guardedCasts }: Dialect): Expression {
  const text = call('str', x);
  const part = call('replace', text, pattern, groups);
  return cast(xsd.integer, guardedCasts ? part : choose(call('regex', text, pattern), part, literal('0')));
}

const isWritten = (x: Node, datatypes: readonly string[], pattern: string) =>
  all(hasDatatype(x, datatypes), call('regex', call('str', x), pattern));

export function comparison(x: Node, test: Extract<LiteralTest, { kind: 'compare' | 'range' }>, dialect: Dialect) {
  const limits: Limit<Literal>[] =
    test.kind === 'compare'
      ? [test]
      : [
          { operator: '>=', bound: test.low },
          { operator: '<=', bound: test.high },
        ];
  const days = limits.flatMap(({ operator, bound }) => {
    const day = dayOf(bound);
    return day ? [{ operator, bound: dayNumber(day) }] : [];
  });
  if (days.length === 0) return isNumberWithin(x, limits, dialect);
  return all(isWritten(x, DAY_TYPES, DAY), startsWithin(x, partOf(x, DAY, '$2$3', dialect), days, dialect));
}

export function startsDuring(x: Node, test: During, dialect: Dialect): Expression {
  const { first, last } = daysOf(test);
  const ends: Limit<number>[] = [
    { operator: '>=', bound: first },
    { operator: '<=', bound: last },
  ];
  const limits = ends.filter(({ bound }) => Number.isFinite(bound));
  const firstOfMonth = call('+', call('*', partOf(x, MONTH, '$2', dialect), integer(PER_MONTH)), integer(1));
  const isText = timeTextTests(x);
  const isDay = some(isWritten(x, DAY_TYPES, DAY), isText.day);
  const isMonth = some(isWritten(x, [xsd.gYearMonth], MONTH), isText.month);
  const isYear = some(isWritten(x, [xsd.gYear], YEAR), isText.year);
  return some(
    all(isDay, startsWithin(x, partOf(x, DAY, '$2$3', dialect), limits, dialect)),
    all(isMonth, startsWithin(x, firstOfMonth, limits, dialect)),
    all(isYear, startsWithin(x, integer(PER_MONTH + 1), limits, dialect)),
  );
}

/** `asTime` in SPARQL: whether the literal is a text that spells a day, a month or a year. */
export function timeTextTests(x: Node): Record<keyof typeof TIME_TEXT, Expression> {
  const isUntagged = call('=', call('lang', x), '');
  // Older engines fail to give the datatype of a literal with a language.
  const ifLiteral = choose(isUntagged, hasDatatype(x, [xsd.string, ...TIME_TEXT_TYPES]), TRUE);
  // Others fail the whole query if the condition of an IF is an error, as the language of an IRI is.
  const isText = choose(call('isliteral', x), ifLiteral, FALSE);
  const spells = (pattern: string) => call('regex', call('str', x), pattern);
  return {
    day: all(isText, spells(TIME_TEXT.day)),
    month: all(isText, spells(TIME_TEXT.month)),
    year: all(isUntagged, isWritten(x, TIME_TEXT_TYPES, TIME_TEXT.year)),
  };
}

/** Computes `dayNumber` from the text, as an engine's own date functions would shift the time to UTC. */
function startsWithin(
  x: Node,
  monthAndDay: Expression,
  limits: readonly Limit<number>[],
  dialect: Dialect,
): Expression {
  const day = call('+', call('*', partOf(x, YEAR, '$1', dialect), integer(PER_YEAR)), monthAndDay);
  return all(...limits.map(({ operator, bound }) => call(operator, day, integer(bound))));
}

function isNumberWithin(x: Node, given: readonly Limit<Literal>[], dialect: Dialect): Expression {
  const limits = given.map(({ operator, bound }) => ({ operator, bound: writtenOut(bound) }));
  const within = (value: Expression) =>
    all(...limits.map(({ operator, bound }) => call(operator, value, numberLiteral(bound, dialect))));
  // Some engines take a boolean for a number, or NaN for the largest one.
  const isNumber = all(call('isnumeric', x), negate(hasDatatype(x, [xsd.boolean])), call('!=', call('str', x), 'NaN'));
  const byValue = some(
    dialect.termIdentity ? all(isNumber, within(x)) : isStoredNumberWithin(x, limits, within(x)),
    isInfinityWithin(x, limits),
    all(isWritten(x, [xsd.gYear], YEAR), within(partOf(x, YEAR, '$1', dialect))),
  );
  if (dialect.longNumbers) return byValue;
  const isExact = isWritten(x, [...INTEGER_TYPES, xsd.decimal], '^[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)$');
  const byText = all(...limits.map(({ operator, bound }) => comparesByText(x, operator, digitsOf(bound))));
  const mayBeLong = call('>', call('strlen', call('str', x)), integer(SHORT_DIGITS));
  return choose(limits.every(({ bound }) => isShort(bound)) ? all(mayBeLong, isExact) : isExact, byText, byValue);
}

/**
 * An engine without `termIdentity` takes a duration for a number. It does not round a bound that meets a float, and it
 * finds two floating-point numbers equal if they are close, so their difference is compared with 0.
 */
function isStoredNumberWithin(x: Node, limits: readonly Limit<string>[], ifExact: Expression): Expression {
  const ifFloating = (datatype: string) =>
    all(...limits.map(({ operator, bound }) => call(operator, call('-', x, literal(bound, datatype)), integer(0))));
  const isNoNumber = call('regex', call('str', call('datatype', x)), '(boolean|uration)$');
  const ifFinite = choose(
    hasDatatype(x, [xsd.double]),
    ifFloating(xsd.double),
    choose(hasDatatype(x, [FLOAT]), ifFloating(FLOAT), all(negate(isNoNumber), ifExact)),
  );
  return choose(call('isnumeric', x), ifFinite, FALSE);
}

/** Some engines keep an infinity as text. */
function isInfinityWithin(x: Node, limits: readonly Limit<string>[]): Expression {
  const isOpen = (side: '<' | '>') => limits.every(({ operator }) => operator.startsWith(side));
  if (!isOpen('<') && !isOpen('>')) return FALSE;
  return all(call('=', call('str', x), isOpen('>') ? 'INF' : '-INF'), hasDatatype(x, [xsd.double, FLOAT]));
}

/** Without an exponent, as an integer that meets a double would be rounded. Beyond doubles, the nearest one will do. */
function writtenOut({ value }: Literal): string {
  const number = Number(value);
  if (number === 0 || !/e/i.test(value)) return number === 0 ? '0' : plainNumeral(value);
  return plainNumeral(Number.isFinite(number) ? value : String(Math.sign(number) * Number.MAX_VALUE));
}

function isShort(numeral: string): boolean {
  const { whole, fraction } = digitsOf(numeral);
  return whole.length <= SHORT_DIGITS && fraction.length <= SHORT_DIGITS;
}

/** The number under the most exact datatype that the engine can read it as. */
function numberLiteral(numeral: string, { longNumbers, termIdentity }: Dialect): Literal {
  const { whole, fraction } = digitsOf(numeral);
  if (isShort(numeral)) return literal(numeral, fraction ? xsd.decimal : xsd.integer);
  const fitsDecimal = whole.length <= MAX_WHOLE_DIGITS && fraction.length <= SHORT_DIGITS + 2;
  return longNumbers && (termIdentity || fitsDecimal)
    ? literal(numeral, xsd.decimal)
    : literal(Number(numeral).toExponential(), xsd.double);
}

/** For a numeral that the engine cannot read: by its sign, the length of its whole part, and then its digits. */
function comparesByText(x: Node, operator: Comparison, bound: Digits): Expression {
  const text = call('str', x);
  const whole = call('replace', text, '^[+-]?0*([0-9]*).*$', '$1');
  const fraction = call('replace', call('replace', text, '^[^.]+[.]?|^[.]', ''), '0+$', '');
  const orderOf = (a: Expression, b: Expression, ifEqual: Expression) =>
    choose(call('=', a, b), ifEqual, choose(call('<', a, b), integer(-1), integer(1)));
  const byDigits = orderOf(call('concat', whole, fraction), literal(bound.whole + bound.fraction), integer(0));
  const bySize = orderOf(call('strlen', whole), integer(bound.whole.length), byDigits);
  const isNegative = call('regex', text, '^-.*[1-9]');
  const order = bound.isNegative
    ? choose(isNegative, call('-', integer(0), bySize), integer(1))
    : choose(isNegative, integer(-1), bySize);
  return call(operator, order, integer(0));
}
