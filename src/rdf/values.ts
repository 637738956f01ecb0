import type { Term } from './terms.ts';
import { XSD, xsd } from './vocabulary.ts';

const NUMERIC = new Set(
  `integer decimal double float long int short byte nonNegativeInteger positiveInteger nonPositiveInteger
   negativeInteger unsignedLong unsignedInt unsignedShort unsignedByte`
    .split(/\s+/)
    .map((name) => XSD + name),
);

export const hasNumericType = (term: Term): boolean => term.termType === 'Literal' && NUMERIC.has(term.datatype.value);

/** The value of a numeric literal or an `xsd:gYear`. */
export function numberOf(term: Term): number | undefined {
  if (term.termType !== 'Literal') return undefined;
  const text = term.datatype.value === xsd.gYear ? /^-?\d+/.exec(term.value)?.[0] : hasNumericType(term) && term.value;
  const value = text ? Number(text.replace('INF', 'Infinity')) : Number.NaN;
  return Number.isNaN(value) ? undefined : value;
}

export interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** The calendar day of an `xsd:date` or `xsd:dateTime` as it is written, whatever its time zone. */
export function dayOf(term: Term): Day | undefined {
  if (term.termType !== 'Literal' || ![xsd.date, xsd.dateTime].includes(term.datatype.value)) return undefined;
  const parts = /^(-?\d+)-(\d\d)-(\d\d)/.exec(term.value);
  return parts ? { year: Number(parts[1]), month: Number(parts[2]), day: Number(parts[3]) } : undefined;
}

/** A number that orders days, those before year 0 included. */
export const dayNumber = ({ year, month, day }: Day): number => year * 10_000 + month * 100 + day;

export function daysInMonth(year: number, month: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
}
