// The numbers that measures read from literals.
import { type Literal, literal, type Term } from './terms.ts';
import { asTime } from './time-texts.ts';
import { type Day, daysInMonth, firstDayOf, hasNumericType, numberOf } from './values.ts';
import { xsd } from './vocabulary.ts';

/**
 * A number as Turtle writes it, with any spaces around it. It is also a pattern for SPARQL's REGEX, so it uses nothing
 * that the engines read differently.
 */
export const SPELLED_NUMBER =
  '^[ \\t\\r\\n]*[+-]?([0-9]*[.]?[0-9]+|([0-9]+[.]?[0-9]*|[.][0-9]+)[eE][+-]?[0-9]+)[ \\t\\r\\n]*$';
/** A longer string is taken for a text or a code. No double needs so many digits, and the pattern is quadratic in them. */
export const MAX_SPELLED_LENGTH = 100;

const spelledNumber = new RegExp(SPELLED_NUMBER);
const TIME_OF_DAY = /T(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?/;
export const SECONDS_PER_MINUTE = 60;
export const SECONDS_PER_HOUR = 3600;
export const SECONDS_PER_DAY = 86_400;
const MONTHS = 12;

/** The value of a string that spells a number, such as `"9.50"` or `" 12 "@en`. */
export function spelledNumberOf(term: Term): number | undefined {
  if (term.termType !== 'Literal' || !(term.language || term.datatype.value === xsd.string)) return undefined;
  const { value } = term;
  const number = value.length <= MAX_SPELLED_LENGTH && spelledNumber.test(value) ? Number(value) : Number.NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** The literal that Turtle reads in a number as JavaScript writes it: `12`, `0.5` or `1e+21`. */
export function numberLiteral(text: string): Literal {
  if (text.includes('e')) return literal(text, xsd.double);
  return literal(text, text.includes('.') ? xsd.decimal : xsd.integer);
}

/** The value of a numeric literal, or of a string that spells a number. A year is not a number here. */
export const quantityOf = (term: Term): number | undefined =>
  hasNumericType(term) ? numberOf(term) : spelledNumberOf(term);

/**
 * What `sum`, `mean`, `min` and `max` read: a finite quantity, or a time as its year plus the share of that year that
 * has passed at its start. `1971-07-02` is 1971 + 182 / 365. The time zone is ignored.
 */
export function amountOf(term: Term): number | undefined {
  const quantity = quantityOf(term);
  if (quantity !== undefined) return Number.isFinite(quantity) ? quantity : undefined;
  const day = firstDayOf(asTime(term));
  if (!day) return undefined;
  const [, hours = 0, minutes = 0, seconds = 0] = TIME_OF_DAY.exec(term.value) ?? [];
  const clock = Number(hours) * SECONDS_PER_HOUR + Number(minutes) * SECONDS_PER_MINUTE + Number(seconds);
  const daysInYear = daysBefore({ year: day.year, month: MONTHS + 1, day: 1 });
  return day.year + (daysBefore(day) + clock / SECONDS_PER_DAY) / daysInYear;
}

/** Since the start of its year. */
function daysBefore({ year, month, day }: Day): number {
  let days = day - 1;
  for (let earlier = 1; earlier < month; earlier++) days += daysInMonth(year, earlier);
  return days;
}
