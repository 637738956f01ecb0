import type { Quantity } from '../text/vocabulary.ts';

/** The two fields of a range, as they were typed. An empty one is an open end. */
export interface TypedRange {
  readonly from: string;
  readonly to: string;
}

export type RangeReading =
  | { readonly kind: 'test'; readonly lisql: string }
  | { readonly kind: 'none' }
  | { readonly kind: 'problem'; readonly message: string };

const NUMBER = /^[+-]?(?:\d+|\d*\.\d+)(?:e[+-]?\d+)?$/i;
/** Commas or spaces between groups of three digits. Any other comma may be a decimal one, and is refused. */
const GROUPED_NUMBER = /^[+-]?[1-9]\d{0,2}(?:[,\s]\d{3})+(?:\.\d+)?$/;
const TIME = /^(?<sign>-?)(?<year>\d{1,6})(?:-(?<month>\d{1,2})(?:-(?<day>\d{1,2}))?)?$/;

const EXPECTED: Record<Quantity, string> = {
  number: 'a number, such as 1500 or 2.5',
  time: 'a year, a month or a day, such as 1971, 1971-08 or 1971-08-25',
};

/** The LISQL test for what was typed. Ends that are the wrong way round are swapped. */
export function readRange(typed: TypedRange, quantity: Quantity): RangeReading {
  const read = quantity === 'number' ? readNumber : readTime;
  const texts = [typed.from.trim(), typed.to.trim()];
  const unreadable = texts.find((text) => text !== '' && read(text) === undefined);
  if (unreadable) return { kind: 'problem', message: `“${unreadable}” is not ${EXPECTED[quantity]}.` };

  const [from, to] = texts.map(read);
  const keyword = quantity === 'time' ? 'during ' : '';
  if (from && to) {
    const isReversed = quantity === 'number' ? Number(from) > Number(to) : spanOfTime(from).start >= spanOfTime(to).end;
    return { kind: 'test', lisql: keyword + (isReversed ? `${to} .. ${from}` : `${from} .. ${to}`) };
  }
  if (from) return { kind: 'test', lisql: `${keyword}>= ${from}` };
  return to ? { kind: 'test', lisql: `${keyword}<= ${to}` } : { kind: 'none' };
}

function readNumber(text: string): string | undefined {
  const plain = GROUPED_NUMBER.test(text) ? text.replace(/[,\s]/g, '') : text;
  return NUMBER.test(plain) ? plain : undefined;
}

const YEAR_DIGITS = 4;

function readTime(text: string): string | undefined {
  const { sign, year, month, day } = TIME.exec(text)?.groups ?? {};
  if (year === undefined) return undefined;
  const start = dateOf(Number(`${sign}${year}`), Number(month ?? 1), Number(day ?? 1));
  // A date that does not exist, such as February 30, runs over into another month.
  if (start.getUTCMonth() + 1 !== Number(month ?? 1)) return undefined;
  if (month === undefined) return `${sign}${year}`;
  const parts = [year.padStart(YEAR_DIGITS, '0'), month.padStart(2, '0'), day?.padStart(2, '0')];
  return sign + parts.filter(Boolean).join('-');
}

/** From the first instant of something to the first one after it. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Of a year, a month or a day, in milliseconds. */
export function spanOfTime(text: string): Span {
  const groups = TIME.exec(text)?.groups ?? {};
  const year = Number(`${groups.sign}${groups.year}`);
  const month = Number(groups.month ?? 1);
  const day = Number(groups.day ?? 1);
  const start = dateOf(year, month, day).getTime();
  if (groups.day) return { start, end: dateOf(year, month, day + 1).getTime() };
  return { start, end: (groups.month ? dateOf(year, month + 1, 1) : dateOf(year + 1, 1, 1)).getTime() };
}

function dateOf(year: number, month: number, day: number): Date {
  const date = new Date(0);
  // Unlike Date.UTC, this does not take the year 50 for 1950.
  date.setUTCFullYear(year, month - 1, day);
  return date;
}
