// `amountOf` in SPARQL. Every expression here has a value for any literal, as a failed cast ends the query on some engines.
import {
  MAX_SPELLED_LENGTH,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  SECONDS_PER_MINUTE,
  SPELLED_NUMBER,
} from '../../rdf/amounts.ts';
import { literal } from '../../rdf/terms.ts';
import { INTEGER_TYPES } from '../../rdf/values.ts';
import { XSD, xsd } from '../../rdf/vocabulary.ts';
import { all, call, cast, choose, type Expression, hasDatatype, integer, type Node, some } from '../ast/syntax.ts';
import { timeTextTests } from './value-tests.ts';

const SPACES = '[ \\t\\r\\n]';
const INTEGER = '^[+-]?[0-9]+$';
const DECIMAL = '^[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)$';
const DOUBLE = '^[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]+)?$';
/** Any of those, in a string or not. */
const NUMERAL = `^${SPACES}*(${DOUBLE.slice(1, -1)})${SPACES}*$`;

// What follows a month or a day must not be a colon: `1732-05:00` is a year with a time zone.
const YEAR = '^(-?[0-9]+).*$';
const MONTH = '^-?[0-9]+-([0-9][0-9])([^:].*)?$';
const DAY = '^-?[0-9]+-[0-9][0-9]-([0-9][0-9])([^:].*)?$';
const CLOCK = '^.*T([0-9][0-9]):([0-9][0-9]).*$';
/** W3CDTF may leave them out. */
const SECONDS = '^.*T[0-9][0-9]:[0-9][0-9]:([0-9][0-9]([.][0-9]+)?).*$';
/** The last two digits are a multiple of 4, or they are 00 and the two before them are. */
const LEAP_YEAR = '^-?([0-9]*(0[48]|[2468][048]|[13579][26])|([0-9]*([02468][048]|[13579][26])|[048])00)-';
const DAYS_IN_COMMON_YEAR = 365;

export const double = (value: number): Expression => literal(value.toExponential(), xsd.double);

const matches = (x: Node, pattern: string) => call('regex', call('str', x), pattern);
const isOfType = (x: Node, datatypes: readonly string[]) =>
  call(
    'regex',
    call('str', call('datatype', x)),
    `^${XSD}(${datatypes.map((one) => one.slice(XSD.length)).join('|')})$`,
  );

/** Of a term that is known to be a literal: whether it is a string that spells a number. */
export function spellsNumber(x: Node): Expression {
  const isLiteral = call('isliteral', x);
  const ifLiteral = choose(call('=', call('lang', x), ''), hasDatatype(x, [xsd.string]), isLiteral);
  // Some engines fail the whole query if the condition of an IF is an error, as the language of an IRI is.
  const isString = choose(isLiteral, ifLiteral, isLiteral);
  const isShort = call('<=', call('strlen', call('str', x)), integer(MAX_SPELLED_LENGTH));
  return all(isString, isShort, matches(x, SPELLED_NUMBER));
}

/** Of a term that is known to be a literal. */
export function hasAmount(x: Node): Expression {
  const isWritten = (datatypes: readonly string[], pattern: string) => all(isOfType(x, datatypes), matches(x, pattern));
  const isTyped = some(
    isWritten([...INTEGER_TYPES], INTEGER),
    isWritten([xsd.decimal], DECIMAL),
    isWritten([xsd.double, `${XSD}float`], DOUBLE),
    isWritten([xsd.gYear], YEAR),
    isWritten([xsd.gYearMonth], MONTH),
    isWritten([xsd.date, xsd.dateTime, xsd.dateTimeStamp], DAY),
  );
  return some(spellsNumber(x), ...Object.values(timeTextTests(x)), all(call('=', call('lang', x), ''), isTyped));
}

/** A group of a pattern in the literal's text, as a double. */
function partOf(x: Node, pattern: string, group: number, otherwise: string): Expression {
  const part = call('replace', call('str', x), pattern, `$${group}`);
  return cast(xsd.double, choose(matches(x, pattern), part, literal(otherwise)));
}

/** The number that the text spells, or 0. Through its text, a float has the value that was written. */
export const numeralOf = (x: Node): Expression => partOf(x, NUMERAL, 1, '0');

/** Right if `hasAmount`. It reads the text, as an engine's own date functions would shift a time to UTC. */
export const amountOf = (x: Node): Expression => choose(matches(x, NUMERAL), numeralOf(x), timeOf(x));

const plus = (...terms: Expression[]) => terms.reduce((sum, term) => call('+', sum, term));
const times = (a: Expression, factor: number) => call('*', a, double(factor));

function timeOf(x: Node): Expression {
  const leapDay = choose(matches(x, LEAP_YEAR), double(1), double(0));
  const clock = plus(
    times(partOf(x, CLOCK, 1, '0'), SECONDS_PER_HOUR),
    times(partOf(x, CLOCK, 2, '0'), SECONDS_PER_MINUTE),
    partOf(x, SECONDS, 1, '0'),
  );
  const days = plus(
    daysBeforeMonth(partOf(x, MONTH, 1, '1'), leapDay),
    call('-', partOf(x, DAY, 1, '1'), double(1)),
    call('/', clock, double(SECONDS_PER_DAY)),
  );
  return plus(partOf(x, YEAR, 1, '0'), call('/', days, plus(double(DAYS_IN_COMMON_YEAR), leapDay)));
}

/**
 * `floor((367 × month − 362) / 12)` gives 0, 31, 61, 92, 122 and so on: the days before each month if February had 30.
 * After February, the one or two days that it lacks are taken off.
 */
function daysBeforeMonth(month: Expression, leapDay: Expression): Expression {
  const withLongFebruary = call('floor', call('/', call('-', times(month, 367), double(362)), double(12)));
  return plus(withLongFebruary, choose(call('>', month, double(2)), call('-', leapDay, double(2)), double(0)));
}
