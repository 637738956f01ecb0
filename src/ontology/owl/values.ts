import { canonicalTerm } from '../../rdf/canonical.ts';
import { type Literal, termKey } from '../../rdf/terms.ts';
import { hasNumericType, numberOf } from '../../rdf/values.ts';
import { RDF, XSD, xsd } from '../../rdf/vocabulary.ts';

/** What a literal stands for. Values of different spaces are never equal: the double 1 is not the decimal 1. */
export type Value = { readonly literal: Literal } & (
  | Decimal
  | { readonly space: 'double' | 'float'; readonly number: number }
  | { readonly space: 'text'; readonly text: string; readonly language: string }
  | { readonly space: 'other' | 'illFormed' }
);

/** `digits` times ten to the power of minus `scale`, with the least scale that will do. */
interface Decimal {
  readonly space: 'decimal';
  readonly digits: bigint;
  readonly scale: number;
}

interface Limits {
  readonly min?: bigint;
  readonly max?: bigint;
}

const signed = (bits: bigint): Limits => ({ min: -(2n ** (bits - 1n)), max: 2n ** (bits - 1n) - 1n });
const unsigned = (bits: bigint): Limits => ({ min: 0n, max: 2n ** bits - 1n });
const inXsd = <T>(table: Record<string, T>): ReadonlyMap<string, T> =>
  new Map(Object.entries(table).map(([name, entry]) => [XSD + name, entry]));

export const INTEGER_LIMITS = inXsd<Limits>({
  integer: {},
  nonNegativeInteger: { min: 0n },
  positiveInteger: { min: 1n },
  nonPositiveInteger: { max: 0n },
  negativeInteger: { max: -1n },
  long: signed(64n),
  int: signed(32n),
  short: signed(16n),
  byte: signed(8n),
  unsignedLong: unsigned(64n),
  unsignedInt: unsigned(32n),
  unsignedShort: unsigned(16n),
  unsignedByte: unsigned(8n),
});

/** The kinds of string, each with what its members look like. */
export const STRING_TYPES = inXsd<RegExp>({
  string: /^/,
  normalizedString: /^[^\t\n\r]*$/,
  token: /^(?! )(?!.* (?: |$))[^\t\n\r]*$/s,
  language: /^[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*$/,
  NMTOKEN: /^[\p{L}\p{M}\p{N}_:.·-]+$/u,
  Name: /^[\p{L}_:][\p{L}\p{M}\p{N}_:.·-]*$/u,
  NCName: /^[\p{L}_][\p{L}\p{M}\p{N}_.·-]*$/u,
});

export const XSD_FLOAT = `${XSD}float`;
export const PLAIN_LITERAL = `${RDF}PlainLiteral`;

export function literalValue(written: Literal): Value {
  const literal = canonicalTerm(written) as Literal;
  const { value: text, language } = literal;
  const datatype = literal.datatype.value;
  if (language || STRING_TYPES.has(datatype)) return { literal, space: 'text', text, language };
  if (datatype === PLAIN_LITERAL) {
    const at = text.lastIndexOf('@');
    if (at < 0) return { literal, space: 'illFormed' };
    return { literal, space: 'text', text: text.slice(0, at), language: text.slice(at + 1).toLowerCase() };
  }
  if (!hasNumericType(literal)) return { literal, space: 'other' };
  const isFloating = datatype === xsd.double || datatype === XSD_FLOAT;
  const number = isFloating && text === 'NaN' ? Number.NaN : numberOf(literal);
  if (number === undefined) return { literal, space: 'illFormed' };
  if (!isFloating) return { literal, ...decimalOf(text) };
  return datatype === xsd.double
    ? { literal, space: 'double', number }
    : { literal, space: 'float', number: Math.fround(number) };
}

function decimalOf(numeral: string): Decimal {
  const [whole = '', fraction = ''] = numeral.replace(/^[+-]/, '').split('.');
  let scale = fraction.length;
  while (fraction[scale - 1] === '0') scale--;
  const size = BigInt(whole + fraction.slice(0, scale));
  return { space: 'decimal', digits: numeral.startsWith('-') ? -size : size, scale };
}

/** The same for two values just if they are the same value. */
export function valueKey(value: Value): string {
  switch (value.space) {
    case 'decimal':
      return `decimal ${value.digits} ${value.scale}`;
    case 'double':
    case 'float':
      return `${value.space} ${Object.is(value.number, -0) ? '-0' : value.number}`;
    case 'text':
      return `text ${value.language} ${value.text}`;
    default:
      return termKey(value.literal);
  }
}
