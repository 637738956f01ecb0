import { dayNumber } from '../rdf/values.ts';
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

/** As in LISQL: `1971`, `1850-08` or `-0044-03-15`. */
export function printPeriod({ year, month, day }: Period): string {
  if (month === undefined) return String(year);
  const padded = (value: number, length: number) => String(Math.abs(value)).padStart(length, '0');
  const yearAndMonth = `${year < 0 ? '-' : ''}${padded(year, 4)}-${padded(month, 2)}`;
  return day === undefined ? yearAndMonth : `${yearAndMonth}-${padded(day, 2)}`;
}
