// What is known of engines that keep a literal's value in place of the literal.

import { periodOf } from '../../lisql/periods.ts';
import { SECONDS_PER_DAY, SECONDS_PER_HOUR, SECONDS_PER_MINUTE } from '../../rdf/amounts.ts';
import type { Literal, NamedTerm } from '../../rdf/terms.ts';
import { RDF, XSD, xsd } from '../../rdf/vocabulary.ts';
import { plainNumeral } from '../expressions/numerals.ts';

export const FLOAT = `${XSD}float`;
export const WKT = 'http://www.opengis.net/ont/geosparql#wktLiteral';
/** Virtuoso gives a WKT literal back under this datatype. */
export const VIRTUOSO_GEOMETRY = 'http://www.openlinksw.com/schemas/virtrdf#Geometry';
export const GEOMETRY_TYPES = [WKT, VIRTUOSO_GEOMETRY];

/** Blazegraph keeps the instant at which one of these starts, and prints it without its time zone. */
export const CALENDAR_TYPES: readonly string[] = [xsd.date, xsd.gYearMonth, xsd.gYear];
export const TIME_TYPES: readonly string[] = [...CALENDAR_TYPES, xsd.dateTime, xsd.dateTimeStamp, `${XSD}time`];
export const DURATION_TYPES: readonly string[] = ['duration', 'yearMonthDuration', 'dayTimeDuration'].map(
  (name) => XSD + name,
);

/** Whether an engine without term identity may take the literal for a value, and not for text. */
export function isValue({ language, datatype: { value: datatype } }: Literal): boolean {
  if (language || datatype === xsd.string) return false;
  return datatype.startsWith(XSD) || datatype.startsWith(RDF) || GEOMETRY_TYPES.includes(datatype);
}

const PLAIN_TIME = /^[1-9]\d{3}-\d\d-\d\d(?:T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:Z|[+-]\d\d:\d\d)?)?$/;

/** A date or an instant that Virtuoso is sure to read in a query as it did in the data. */
export function isPlainTime(term: NamedTerm): boolean {
  const datatype = term.value.includes('T') ? xsd.dateTime : xsd.date;
  return (
    term.termType === 'Literal' &&
    term.datatype.value === datatype &&
    PLAIN_TIME.test(term.value) &&
    periodOf(term) !== undefined
  );
}

const MONTHS_PER_YEAR = 12;

/** Virtuoso keeps a duration as a whole number of months or a double of seconds, unless it has both. */
export interface Span {
  readonly unit: 'months' | 'seconds';
  readonly amount: number;
}

const IN_MONTHS = /^(-?)P(?=\d)(?:(\d+)Y)?(?:(\d+)M)?$/;
const IN_SECONDS = /^(-?)P(?=.)(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(\.\d+)?S)?)?$/;

export function spanOf(duration: string): Span | undefined {
  const inMonths = IN_MONTHS.exec(duration);
  if (inMonths) {
    const [, sign, years = 0, months = 0] = inMonths;
    return { unit: 'months', amount: Number(`${sign}${Number(years) * MONTHS_PER_YEAR + Number(months)}`) };
  }
  const inSeconds = IN_SECONDS.exec(duration);
  if (!inSeconds) return undefined;
  const [, sign, days = 0, hours = 0, minutes = 0, seconds = 0, fraction = ''] = inSeconds;
  const whole =
    Number(days) * SECONDS_PER_DAY +
    Number(hours) * SECONDS_PER_HOUR +
    Number(minutes) * SECONDS_PER_MINUTE +
    Number(seconds);
  return { unit: 'seconds', amount: Number(`${sign}${whole}${fraction}`) };
}

/** The canonical text of the duration. */
export function durationOf({ unit, amount }: Span): string {
  const start = amount < 0 ? '-P' : 'P';
  const size = Math.abs(amount);
  const part = (count: number, letter: string) => (count >= 1 ? `${Math.floor(count)}${letter}` : '');
  if (unit === 'months') return start + (part(size / MONTHS_PER_YEAR, 'Y') + part(size % MONTHS_PER_YEAR, 'M') || '0M');
  const fraction = /\.\d+$/.exec(plainNumeral(String(size)))?.[0] ?? '';
  const seconds = `${Math.floor(size % SECONDS_PER_MINUTE)}${fraction}`;
  const time =
    part((size % SECONDS_PER_DAY) / SECONDS_PER_HOUR, 'H') +
    part((size % SECONDS_PER_HOUR) / SECONDS_PER_MINUTE, 'M') +
    (seconds === '0' && size > 0 ? '' : `${seconds}S`);
  return start + part(size / SECONDS_PER_DAY, 'D') + (time && `T${time}`);
}

/** Virtuoso pads a year before 0 one digit short. */
export const withLongYear = (time: string): string => time.replace(/^-(?=\d{3}(?!\d))/, '-0');
export const withShortYear = (time: string): string => time.replace(/^-0(?=\d{3}(?!\d))/, '-');
