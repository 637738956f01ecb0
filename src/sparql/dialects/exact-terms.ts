// An engine that keeps values in place of literals prints too few of their digits, and its DISTINCT and GROUP BY may or
// may not tell two literals of one value apart. So a query spells such a literal out as a plain string before anything
// counts it, and the string is read back as a term when the answer arrives.
import { shortestFloat } from '../../rdf/canonical.ts';
import { type Literal, literal, type NamedTerm, type Term } from '../../rdf/terms.ts';
import { xsd } from '../../rdf/vocabulary.ts';
import { call, cast, choose, type Expression, hasDatatype, integer, type Variable } from '../ast/syntax.ts';
import { sumOf } from '../expressions/numerals.ts';
import type { Dialect } from './dialect.ts';
import { isFraction, mergedNumber, withPoint } from './merged-numbers.ts';
import {
  CALENDAR_TYPES,
  DURATION_TYPES,
  durationOf,
  FLOAT,
  TIME_TYPES,
  VIRTUOSO_GEOMETRY,
  WKT,
  withLongYear,
} from './stored-values.ts';

/**
 * Follows the text, and is followed by the datatype, a space and, of a number, the remainder that its text leaves out.
 * It starts with a tab so that the strings sort as their texts do.
 */
const MARK = '\turn:lisql-gateway:spelled-out ';
const SPELLED_OUT = new RegExp(`^(.*)${MARK}(\\S+) (\\S*)$`);

/** How many places of a decimal Virtuoso prints. The remainder is scaled up by as many, or it would be printed as 0. */
const PRINTED_PLACES = 15;

export const returnsExactTerms = (dialect: Dialect): boolean =>
  dialect.termIdentity && dialect.plainStrings && dialect.zonedDates && dialect.numberTypes && dialect.exactPoints;

/** The term that the variable holds, in a form that the engine compares and prints exactly. See `readExactTerm`. */
export function exactTerm(stored: Variable, dialect: Dialect): Expression {
  const text = call('str', stored);
  const datatype = call('datatype', stored);
  const spelledOut = (remainder: Expression) => call('concat', text, MARK, call('str', datatype), ' ', remainder);
  let exact: Expression = stored;
  // On Blazegraph, only a computed string equals another computed string.
  if (!dialect.plainStrings) exact = choose(hasDatatype(stored, [xsd.string]), call('concat', text), exact);
  if (!dialect.termIdentity) {
    exact = choose(hasDatatype(stored, TIME_TYPES), spelledOut(literal('')), exact);
    exact = choose(call('isnumeric', stored), spelledOut(remainderOf(stored)), exact);
  } else if (!dialect.zonedDates) exact = choose(hasDatatype(stored, CALENDAR_TYPES), spelledOut(literal('')), exact);
  if (!dialect.numberTypes)
    exact = choose(isFraction(stored), spelledOut(call('str', beyondText(stored, xsd.double))), exact);
  if (!dialect.exactPoints) exact = choose(hasDatatype(stored, [WKT]), spelledOut(literal('')), exact);
  if (exact === stored) return stored;
  return choose(call('isliteral', stored), choose(call('=', call('lang', stored), ''), exact, stored), stored);
}

/** Whether the engine computes with the number as this datatype, whatever datatype it has. */
export const isHeldAs = (number: Expression, datatype: string): Expression =>
  hasDatatype(call('+', number, integer(0)), [datatype]);

/** What is left of the number when the value of its text is taken away. */
const beyondText = (number: Variable, datatype: string): Expression =>
  call('-', number, cast(datatype, call('str', number)));

/**
 * A computed double as text, since some engines send a double with few digits. Where even its text lacks the last digit,
 * a space and the remainder follow.
 */
export function doubleAsText(number: Variable, { termIdentity, numberTypes }: Dialect): Expression {
  const text = call('str', number);
  return termIdentity && numberTypes ? text : call('concat', text, ' ', call('str', beyondText(number, xsd.double)));
}

/** Empty for a whole number or a float, whose text is enough. */
function remainderOf(number: Variable): Expression {
  const ofDecimal = call('str', call('*', beyondText(number, xsd.decimal), integer(10 ** PRINTED_PLACES)));
  return choose(
    isHeldAs(number, xsd.double),
    call('str', beyondText(number, xsd.double)),
    choose(isHeldAs(number, xsd.decimal), ofDecimal, literal('')),
  );
}

/** The term that a value in an answer stands for, whether or not it went through `exactTerm`. */
export function readExactTerm(term: Term, dialect: Dialect): Term {
  if (term.termType !== 'Literal' || term.language) return term;
  const [, text, datatype, remainder] = (term.datatype.value === xsd.string && SPELLED_OUT.exec(term.value)) || [];
  const printed = text === undefined ? term : literal(text, datatype);
  if (!dialect.numberTypes) return mergedNumber(withRemainder(printed, Number(remainder)));
  return dialect.termIdentity ? printed : restored(printed, remainder ?? '');
}

function withRemainder(printed: Literal, remainder: number): Literal {
  return remainder ? literal(String(Number(printed.value) + remainder), xsd.double) : printed;
}

function restored(printed: Literal, remainder: string): Literal {
  const text = printed.value;
  const datatype = printed.datatype.value;
  if (datatype === VIRTUOSO_GEOMETRY) return literal(text, WKT);
  if (TIME_TYPES.includes(datatype)) return literal(withLongYear(text), datatype);
  if (!/^-?\d+(?:\.\d+)?(?:e[+-]?\d{1,3})?$/.test(text)) return printed;
  if (datatype === xsd.boolean) return literal(String(text !== '0'), datatype);
  if (datatype === xsd.decimal) return literal(sumOf(text, `${remainder || 0}e-${PRINTED_PLACES}`), datatype);
  // The engine prints a float with the digits of a double, so that 0.1 is 0.1000000014901161.
  if (datatype === FLOAT)
    return literal(withPoint(Number(text) === 0 ? text : String(shortestFloat(Number(text)))), datatype);
  const number = Number(text) + Number(remainder);
  if (datatype === xsd.double) return literal(withPoint(number === Number(text) ? text : String(number)), datatype);
  if (!DURATION_TYPES.includes(datatype)) return printed;
  const isWhole = remainder === '' && /^-?\d+$/.test(text);
  return literal(durationOf({ unit: isWhole ? 'months' : 'seconds', amount: number }), datatype);
}

/** The term under which an index of this engine's data holds what the engine would find for the given one. */
export const storedForm = (term: NamedTerm, { numberTypes }: Dialect): NamedTerm =>
  numberTypes ? term : mergedNumber(term);
