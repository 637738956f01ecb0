// QLever holds each number as an integer or as a double, whatever datatype it was loaded with. It prints the first kind
// as xsd:int, and the second with 13 digits as xsd:decimal. The gateway offers them as people write them: 1601 and 2.5.
import { shortestFloat } from '../../rdf/canonical.ts';
import { type Literal, literal, type NamedTerm } from '../../rdf/terms.ts';
import { hasNumericType, INTEGER_TYPES, numberOf } from '../../rdf/values.ts';
import { xsd } from '../../rdf/vocabulary.ts';
import { all, call, choose, type Expression, FALSE, hasDatatype, type Node, negate } from '../ast/syntax.ts';
import { plainNumeral } from '../expressions/numerals.ts';
import { FLOAT } from './stored-values.ts';

/** A number that would take more characters than this as a decimal is written as a double, with an exponent. */
const MAX_DECIMAL_LENGTH = 25;
/** The engine's integers have 60 bits, and a longer one in a query would overflow and find another. */
const MAX_INTEGER = 2 ** 59;

export const withPoint = (numeral: string): string => (/^-?\d+$/.test(numeral) ? `${numeral}.0` : numeral);

export const isFiniteNumber = (term: NamedTerm): term is Literal =>
  hasNumericType(term) && Number.isFinite(numberOf(term));

const isInteger = ({ datatype }: Literal): boolean => INTEGER_TYPES.has(datatype.value);

export const overflows = (term: NamedTerm): boolean =>
  isFiniteNumber(term) && isInteger(term) && Math.abs(Number(term.value)) >= MAX_INTEGER;

/** One term for all spellings of a number: `"01"^^xsd:int` is `1`, and `25e-1` is `2.5`. Any other term stays. */
export function mergedNumber<T extends NamedTerm>(term: T): T | Literal {
  if (!isFiniteNumber(term)) return term;
  if (isInteger(term)) return literal(plainNumeral(term.value), xsd.integer);
  // An exponent may be too large to write out, even if the number is 0. And zero and minus zero are two terms.
  if (Number(term.value) === 0) return term.value.startsWith('-') ? MINUS_ZERO : ZERO;
  const decimal = withPoint(plainNumeral(term.value));
  return decimal.length <= MAX_DECIMAL_LENGTH
    ? literal(decimal, xsd.decimal)
    : literal(Number(term.value).toExponential(), xsd.double);
}

const ZERO = literal('0.0', xsd.decimal);
const MINUS_ZERO = literal('-0.0', xsd.double);

/**
 * The constants that find a number. One would do for an engine that merges the datatypes as it reads a query, but the
 * probe shows only that it merges them in its answers.
 */
export function numberSpellings(term: Literal): Literal[] {
  const merged = mergedNumber(term);
  if (isInteger(merged)) return [merged];
  const number = Number(merged.value);
  const datatypes = [merged.datatype.value, xsd.double, ...(shortestFloat(number) === number ? [FLOAT] : [])];
  return [...new Set(datatypes)].map((datatype) => literal(merged.value, datatype));
}

/** Whether a literal is a number of the kind that the engine holds as a double. */
export const isFraction = (x: Node): Expression => hasDatatype(x, [xsd.double, xsd.decimal, FLOAT]);

/** Whether a literal is that number. */
export function isNumber(x: Node, term: Literal): Expression {
  const merged = mergedNumber(term);
  const isEqual = isInteger(merged)
    ? all(negate(isFraction(x)), call('=', call('str', x), merged.value))
    : all(isFraction(x), call('=', x, merged));
  return choose(call('isnumeric', x), isEqual, FALSE);
}
