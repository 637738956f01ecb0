import { periodOf, printPeriod } from '../../lisql/periods.ts';
import type { Comparison, During, LiteralTest, Period, Query } from '../../lisql/tree.ts';
import type { Literal } from '../../rdf/terms.ts';
import { hasNumericType } from '../../rdf/values.ts';
import { xsd } from '../../rdf/vocabulary.ts';
import { quoted } from './nouns.ts';

/** A comparison, `..` or `during`. */
export type RangeTest = Exclude<LiteralTest, { kind: 'match' }>;

export const isRangeTest = (query: Query): query is RangeTest =>
  query.kind === 'compare' || query.kind === 'range' || query.kind === 'during';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const UNQUOTED_TYPES = [xsd.boolean, xsd.gYear, xsd.gYearMonth, xsd.date, xsd.dateTime, xsd.dateTimeStamp];
export const AMOUNTS: Readonly<Record<Comparison, string>> = {
  '<': 'less than',
  '<=': 'at most',
  '>': 'more than',
  '>=': 'at least',
  '=': 'equal to',
};

const languageNames = new Intl.DisplayNames('en', { type: 'language' });

function languageName(tag: string): string {
  try {
    return languageNames.of(tag) ?? tag;
  } catch {
    // RDF allows tags that are not well-formed.
    return tag;
  }
}

export function literalInWords(term: Literal): string {
  if (term.language) return `${quoted(term.value)} in ${languageName(term.language)}`;
  const day = term.datatype.value === xsd.date ? periodOf(term) : undefined;
  if (day) return periodInWords(day);
  const moment = momentInWords(term);
  if (moment) return moment;
  return hasNumericType(term) || UNQUOTED_TYPES.includes(term.datatype.value) ? term.value : quoted(term.value);
}

/** "10 July 1830 at 09:30 UTC". Much data writes a day as its midnight, which is then left out. */
export function momentInWords(term: Literal): string | undefined {
  const isMoment = term.datatype.value === xsd.dateTime || term.datatype.value === xsd.dateTimeStamp;
  const [, clock, zone = ''] = /T([\d:.]+)(.*)$/.exec(term.value) ?? [];
  const day = isMoment && clock && periodOf(term);
  if (!day) return undefined;
  if (/^[0:.]+$/.test(clock)) return periodInWords(day);
  return `${periodInWords(day)} at ${clock.replace(/:00$/, '')}${zone && ` UTC${zone.replace('Z', '')}`}`;
}

/** "11 February 1732". Years before 1 keep their sign, as calendars disagree on what to call them. */
function periodInWords(period: Period): string {
  const { year, month, day } = period;
  if (month === undefined || year < 1) return printPeriod(period);
  return [day, MONTHS[month - 1], year].filter((part) => part !== undefined).join(' ');
}

/** The year, month or day that a value stands for. A whole number is a year only where the wording says so. */
export function timeOf(term: Literal, numbersAreYears: boolean): Period | undefined {
  if (numbersAreYears && hasNumericType(term) && /^-?\d{1,4}$/.test(term.value)) return { year: Number(term.value) };
  return periodOf(term);
}

/** The test as one of time, if it is one. */
export function asTimeTest(test: RangeTest, numbersAreYears: boolean): During | undefined {
  if (test.kind === 'during') return test;
  const period = timeOf(test.kind === 'range' ? test.low : test.bound, numbersAreYears);
  if (!period) return undefined;
  if (test.kind === 'compare') {
    return { kind: 'during', period, operator: test.operator === '=' ? undefined : test.operator };
  }
  const until = timeOf(test.high, numbersAreYears);
  return until && { kind: 'during', period, until };
}

/** "in 1971", "on or after 11 February 1732". */
export function timeInWords({ operator, period, until }: During): string {
  const start = periodInWords(period);
  const at = period.day === undefined ? 'in' : 'on';
  if (until) return `between ${start} and ${periodInWords(until)}`;
  if (!operator) return `${at} ${start}`;
  const side = operator.startsWith('<') ? 'before' : 'after';
  return operator.endsWith('=') ? `${at} or ${side} ${start}` : `${side} ${start}`;
}

/** What follows "is": "at least 5", "before 1800". */
export function testInWords(test: RangeTest, numbersAreYears: boolean): string {
  if (test.kind === 'during') return timeInWords(test);
  const time = asTimeTest(test, numbersAreYears);
  if (time) return timeInWords(time);
  if (test.kind === 'range') return `between ${test.low.value} and ${test.high.value}`;
  return `${AMOUNTS[test.operator]} ${test.bound.value}`;
}
