import { type Literal, termKey } from '../../rdf/terms.ts';
import { RDF, XSD, xsd } from '../../rdf/vocabulary.ts';

/** What a literal stands for. Values of different spaces are never equal: the double 1 is not the decimal 1. */
export type Value =
  /** `digits` times ten to the power of minus `scale`, with the least scale that will do. */
  | { readonly space: 'decimal'; readonly digits: bigint; readonly scale: number }
  | { readonly space: 'double' | 'float'; readonly number: number }
  | { readonly space: 'text'; readonly text: string; readonly language: string }
  | { readonly space: 'other' | 'illFormed'; readonly literal: Literal };

interface Limits {
  readonly min?: bigint;
  readonly max?: bigint;
}

const signed = (bits: bigint): Limits => ({ min: -(2n ** (bits - 1n)), max: 2n ** (bits - 1n) - 1n });
const unsigned = (bits: bigint): Limits => ({ min: 0n, max: 2n ** bits - 1n });
const inXsd = <T>(table: Record<string, T>): ReadonlyMap<string, T> =>
  new Map(Object.entries(table).map(([name, entry]) => [XSD + name, entry]));

export const INTEGER_TYPES = inXsd<Limits>({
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

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/;
const FLOATING = /^(?:[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|INF)|NaN)$/;

export function literalValue(literal: Literal): Value {
  const { value: text, language } = literal;
  const datatype = literal.datatype.value;
  const illFormed: Value = { space: 'illFormed', literal };
  if (language || STRING_TYPES.has(datatype)) return { space: 'text', text, language: language.toLowerCase() };
  if (datatype === PLAIN_LITERAL) {
    const at = text.lastIndexOf('@');
    return at < 0 ? illFormed : { space: 'text', text: text.slice(0, at), language: text.slice(at + 1).toLowerCase() };
  }
  if (datatype === xsd.decimal || (INTEGER_TYPES.has(datatype) && INTEGER.test(text))) {
    return decimalValue(text) ?? illFormed;
  }
  if (INTEGER_TYPES.has(datatype)) return illFormed;
  if (datatype !== xsd.double && datatype !== XSD_FLOAT) return { space: 'other', literal };
  if (!FLOATING.test(text)) return illFormed;
  const number = Number(text.replace('INF', 'Infinity'));
  return datatype === xsd.double ? { space: 'double', number } : { space: 'float', number: Math.fround(number) };
}

function decimalValue(text: string): Value | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = ''] = match;
  let scale = fraction.length;
  while (fraction[scale - 1] === '0') scale--;
  return { space: 'decimal', digits: BigInt(`${sign}0${whole}${fraction.slice(0, scale)}`), scale };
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
