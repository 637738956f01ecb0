import type { Term } from '../rdf/terms.ts';
import { dayNumber, daysInMonth } from '../rdf/values.ts';
import { xsd } from '../rdf/vocabulary.ts';
import type { During, Period } from './tree.ts';

/** Both ends are included, as numbers of `dayNumber`. An open end is infinite. */
export interface DaySpan {
  readonly first: number;
  readonly last: number;
}

const LAST_MONTH = 12;
/** No month has more days, and a number for a day that does not exist still sorts rightly. */
const LAST_DAY = 31;

const startOf = ({ year, month = 1, day = 1 }: Period) => dayNumber({ year, month, day });
const endOf = ({ year, month = LAST_MONTH, day = LAST_DAY }: Period) => dayNumber({ year, month, day });

/** The days on which a time must start to pass the test. */
export function daysOf({ operator, period, until = period }: During): DaySpan {
  switch (operator) {
    case '<':
      return { first: -Infinity, last: startOf(period) - 1 };
    case '<=':
      return { first: -Infinity, last: endOf(period) };
    case '>':
      return { first: endOf(period) + 1, last: Infinity };
    case '>=':
      return { first: startOf(period), last: Infinity };
    case undefined:
      return { first: startOf(period), last: endOf(until) };
  }
}

const DAY = /^(-?\d{1,9})-(\d\d)-(\d\d)/;
const PERIOD_PATTERNS: ReadonlyMap<string, RegExp> = new Map([
  [xsd.gYear, /^(-?\d{1,9})(?!\d)/],
  [xsd.gYearMonth, /^(-?\d{1,9})-(\d\d)/],
  [xsd.date, DAY],
  [xsd.dateTime, DAY],
  [xsd.dateTimeStamp, DAY],
]);

/** The year, month or day of a time, as it is written. Undefined if LISQL cannot name it. */
export function periodOf(term: Term): Period | undefined {
  if (term.termType !== 'Literal') return undefined;
  const parts = PERIOD_PATTERNS.get(term.datatype.value)?.exec(term.value);
  if (!parts) return undefined;
  // "-0000" is the year 0, not minus zero.
  const year = Number(parts[1]) || 0;
  if (parts[2] === undefined) return { year };
  const month = Number(parts[2]);
  if (month < 1 || month > LAST_MONTH) return undefined;
  if (parts[3] === undefined) return { year, month };
  const day = Number(parts[3]);
  return day >= 1 && day <= daysInMonth(year, month) ? { year, month, day } : undefined;
}

/** As in LISQL: `1971`, `1850-08` or `-0044-03-15`. */
export function printPeriod({ year, month, day }: Period): string {
  if (month === undefined) return String(year);
  const padded = (value: number, length: number) => String(Math.abs(value)).padStart(length, '0');
  const yearAndMonth = `${year < 0 ? '-' : ''}${padded(year, 4)}-${padded(month, 2)}`;
  return day === undefined ? yearAndMonth : `${yearAndMonth}-${padded(day, 2)}`;
}
