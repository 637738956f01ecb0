import type { Literal, Term } from './terms.ts';
import { XSD, xsd } from './vocabulary.ts';

export const INTEGER_TYPES: ReadonlySet<string> = new Set(
  `integer long int short byte nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger
   unsignedLong unsignedInt unsignedShort unsignedByte`
    .split(/\s+/)
    .map((name) => XSD + name),
);
const NUMERIC_TYPES: ReadonlySet<string> = new Set([...INTEGER_TYPES, xsd.decimal, xsd.double, `${XSD}float`]);
export const DAY_TYPES: readonly string[] = [xsd.date, xsd.dateTime, xsd.dateTimeStamp];

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)$/;
const DOUBLE = /^[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|INF)$/;

export const hasNumericType = (term: Term): boolean =>
  term.termType === 'Literal' && NUMERIC_TYPES.has(term.datatype.value);

/** The text of the number that a numeric literal or an `xsd:gYear` stands for. An ill-formed one, like NaN, has none. */
function numeralOf(term: Term): string | undefined {
  if (term.termType !== 'Literal') return undefined;
  const datatype = term.datatype.value;
  if (datatype === xsd.gYear) return /^-?\d+/.exec(term.value)?.[0];
  if (INTEGER_TYPES.has(datatype)) return INTEGER.exec(term.value)?.[0];
  if (datatype === xsd.decimal) return DECIMAL.exec(term.value)?.[0];
  return NUMERIC_TYPES.has(datatype) ? DOUBLE.exec(term.value)?.[0] : undefined;
}

/** The value of a numeric literal or an `xsd:gYear`, as the nearest double. */
export function numberOf(term: Term): number | undefined {
  const numeral = numeralOf(term);
  return numeral === undefined ? undefined : Number(numeral.replace('INF', 'Infinity'));
}

/** Compares two terms that have a `numberOf`, by all their digits. */
export function compareNumbers(a: Literal, b: Literal): number {
  const first = numberOf(a) as number;
  const second = numberOf(b) as number;
  if (first !== second) return first < second ? -1 : 1;
  // Where a double runs out of range, an exponent may be too large to write out.
  if (!Number.isFinite(first) || first === 0) return 0;
  const x = scaledInteger(numeralOf(a) as string);
  const y = scaledInteger(numeralOf(b) as string);
  const exponent = Math.min(x.exponent, y.exponent);
  const difference = x.digits * 10n ** BigInt(x.exponent - exponent) - y.digits * 10n ** BigInt(y.exponent - exponent);
  return Math.sign(Number(difference));
}

/** The number is `digits` times ten to the power of `exponent`. */
function scaledInteger(numeral: string): { digits: bigint; exponent: number } {
  const [mantissa = '', exponent = '0'] = numeral.split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

export interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** The calendar day of an `xsd:date`, `xsd:dateTime` or `xsd:dateTimeStamp` as it is written, whatever its time zone. */
export function dayOf(term: Term): Day | undefined {
  if (term.termType !== 'Literal' || !DAY_TYPES.includes(term.datatype.value)) return undefined;
  const parts = /^(-?\d+)-(\d\d)-(\d\d)/.exec(term.value);
  return parts ? { year: Number(parts[1]), month: Number(parts[2]), day: Number(parts[3]) } : undefined;
}

/** As `dayOf`; also the first day of an `xsd:gYear` or an `xsd:gYearMonth`. */
export function firstDayOf(term: Term): Day | undefined {
  if (term.termType !== 'Literal') return undefined;
  if (term.datatype.value === xsd.gYear) {
    const year = numberOf(term);
    return year === undefined ? undefined : { year, month: 1, day: 1 };
  }
  if (term.datatype.value !== xsd.gYearMonth) return dayOf(term);
  const parts = /^(-?\d+)-(\d\d)/.exec(term.value);
  return parts ? { year: Number(parts[1]), month: Number(parts[2]), day: 1 } : undefined;
}

/** A number that orders days, those before year 0 included. */
export const dayNumber = ({ year, month, day }: Day): number => year * 10_000 + month * 100 + day;

export function daysInMonth(year: number, month: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
}
