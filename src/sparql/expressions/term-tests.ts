// Conditions that say which term a node is.
import { type Literal, literal, type NamedTerm } from '../../rdf/terms.ts';
import { hasNumericType, INTEGER_TYPES, numberOf } from '../../rdf/values.ts';
import { xsd } from '../../rdf/vocabulary.ts';
import {
  all,
  call,
  choose,
  type Expression,
  FALSE,
  integer,
  isVariable,
  NOTHING,
  type Node,
  some,
} from '../ast/syntax.ts';
import { isWritable } from '../ast/writable.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { isHeldAs } from '../dialects/exact-terms.ts';
import { isFiniteNumber, isNumber, overflows } from '../dialects/merged-numbers.ts';
import {
  CALENDAR_TYPES,
  DURATION_TYPES,
  GEOMETRY_TYPES,
  isValue,
  spanOf,
  TIME_TYPES,
  WKT,
  withShortYear,
} from '../dialects/stored-values.ts';
import { plainNumeral } from './numerals.ts';

/** Whether the term, written in a query, finds itself and nothing else. Others are matched by `isSpelled`. */
export function matchesItself(term: NamedTerm, dialect: Dialect): boolean {
  const { termIdentity, zonedDates, numberTypes, exactPoints } = dialect;
  if (term.termType === 'NamedNode') return isWritable(term);
  if (!zonedDates && CALENDAR_TYPES.includes(term.datatype.value)) return false;
  if (!exactPoints && term.datatype.value === WKT) return false;
  if (!numberTypes && overflows(term)) return false;
  return isWritable(term) && (termIdentity || !isValue(term));
}

export function sameExpression(a: Node, b: Node, dialect: Dialect): Expression {
  if (!isVariable(b)) return amongExpression(a, [b], dialect);
  if (!isVariable(a)) return amongExpression(b, [a], dialect);
  if (!dialect.equationFilters) return call('=', a, b);
  if (dialect.exists) return call('sameterm', a, b);
  // Of two literals, `=` compares the values.
  const same = (part: string) => call('=', call(part, a), call(part, b));
  const sameLiteral = all(same('str'), same('lang'), some(call('!=', call('lang', a), ''), same('datatype')));
  return choose(call('isliteral', a), all(call('isliteral', b), sameLiteral), neverAnError(call('=', a, b), dialect));
}

/** Under `not`, a comparison that is an error would count as false on both sides. */
const neverAnError = (comparison: Expression, { mixedEquality }: Dialect): Expression =>
  mixedEquality ? comparison : call('coalesce', comparison, FALSE);

export function amongExpression(x: Node, terms: readonly NamedTerm[], dialect: Dialect): Expression {
  // With a second term, the engine cannot read the list as an equation.
  if (!dialect.equationFilters) return call('in', x, terms.length > 1 ? [...terms] : [...terms, NOTHING]);
  if (terms.length > 1 && terms.every(({ termType }) => termType === 'NamedNode'))
    return neverAnError(call('in', x, [...terms]), dialect);
  if (dialect.exists) return some(...terms.map((term) => call('sameterm', x, term)));
  const is = (term: NamedTerm) =>
    term.termType === 'Literal'
      ? all(call('isliteral', x), isSpelled(x, term, dialect))
      : neverAnError(call('=', x, term), dialect);
  return some(...terms.map(is));
}

/** For a node that is known to be an IRI if the term is one, and else a literal. */
export function isSpelled(x: Node, term: NamedTerm, dialect: Dialect): Expression {
  const sameText = hasText(x, term.value, dialect);
  if (term.termType === 'NamedNode') return sameText;
  if (!dialect.numberTypes && isFiniteNumber(term)) return isNumber(x, term);
  const language = call('lcase', call('lang', x));
  if (term.language) return all(call('=', language, term.language.toLowerCase()), sameText);
  const hasType = (datatype: string) => call('=', call('str', call('datatype', x)), datatype);
  const datatype = term.datatype.value;
  // Before RDF 1.1, a literal with a language has no datatype, and asking for it is an error.
  if (dialect.termIdentity) return all(call('=', language, ''), hasType(datatype), sameText);
  const datatypes = datatype === WKT ? GEOMETRY_TYPES : [datatype];
  return all(some(...datatypes.map(hasType)), hasValue(x, term, dialect));
}

/** Beyond ASCII, an engine that reads bytes finds two texts equal only once both are characters. */
function hasText(x: Node, text: string, { regex }: Dialect): Expression {
  const operands = [call('str', x), literal(text)];
  return call('=', ...(regex || /^[ -~]*$/.test(text) ? operands : operands.map(asCharacters)));
}

/** On an engine that reads a text as bytes, SUBSTR turns it into characters. */
export const asCharacters = (text: Expression): Expression => call('substr', text, integer(1));

/** For an engine without term identity: the reverse of `readExactTerm`. */
function hasValue(x: Node, term: Literal, dialect: Dialect): Expression {
  const isWritten = (text: string) => hasText(x, text, dialect);
  // It finds two doubles equal if they are close, but a difference equal to 0 only if it is 0.
  const equals = (number: Literal) => call('=', call('-', x, number), integer(0));
  const datatype = term.datatype.value;
  if (TIME_TYPES.includes(datatype))
    return some(...[...new Set([term.value, withShortYear(term.value)])].map(isWritten));
  const span = DURATION_TYPES.includes(datatype) && spanOf(term.value);
  if (span) {
    const held = span.unit === 'months' ? xsd.integer : xsd.double;
    const isSpan = all(isHeldAs(x, held), equals(literal(String(span.amount), held)));
    return choose(call('isnumeric', x), isSpan, isWritten(term.value));
  }
  const number = hasNumericType(term) ? numberOf(term) : undefined;
  if (number === undefined || !Number.isFinite(number)) return isWritten(term.value);
  if (INTEGER_TYPES.has(datatype)) return isWritten(plainNumeral(term.value));
  // Zero and minus zero are equal, and two terms.
  if (number === 0 && datatype !== xsd.decimal) return isWritten(term.value.startsWith('-') ? '-0' : '0');
  return choose(call('isnumeric', x), equals(term), FALSE);
}
