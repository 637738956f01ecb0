import { LRUCache } from 'lru-cache';
import { compareText } from '../collections.ts';
import { type Literal, type NamedTerm, termKey } from './terms.ts';
import { compareNumbers, type Day, firstDayOf, hasNumericType, numberOf } from './values.ts';
import { XSD } from './vocabulary.ts';

/** The groups of the value order, first to last. A descending order keeps this sequence, and turns each group round. */
export const VALUE_GROUP = { number: 0, time: 1, duration: 2, text: 3, resource: 4, blank: 5 } as const;

/** Where a term stands in the value order. */
export interface Magnitude {
  readonly group: number;
  /** A number's value, or the seconds of a time since 1970 or of a duration. The other groups go by label, and have 0. */
  readonly amount: number;
}

export interface OrderedValue extends Magnitude {
  readonly term: NamedTerm;
  readonly label: string;
}

const KEPT_COLLATORS = 50;

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
/** The calendar repeats after this many years, which have this many days. */
const CYCLE_YEARS = 400;
const CYCLE_DAYS = 146_097;
const MEAN_YEAR = (CYCLE_DAYS / CYCLE_YEARS) * DAY;
/** A year that starts a cycle, and that `Date.UTC` takes as it is. */
const BASE_YEAR = 2000;

const DURATION_TYPES = ['duration', 'dayTimeDuration', 'yearMonthDuration'].map((name) => XSD + name);
const DURATION = /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;
const DURATION_UNITS = [MEAN_YEAR, MEAN_YEAR / 12, DAY, HOUR, MINUTE, 1];
const TIME_OF_DAY = /T(\d\d):(\d\d):(\d\d(?:\.\d+)?)/;
const ZONE = /([+-])(\d\d):(\d\d)$/;

export function magnitudeOf(term: NamedTerm): Magnitude {
  if (term.termType === 'NamedNode') return { group: VALUE_GROUP.resource, amount: 0 };
  const number = hasNumericType(term) ? numberOf(term) : undefined;
  if (number !== undefined) return { group: VALUE_GROUP.number, amount: number };
  const day = firstDayOf(term);
  if (day) return { group: VALUE_GROUP.time, amount: midnightOf(day) + secondsAfterMidnight(term.value) };
  const seconds = durationOf(term);
  if (seconds !== undefined) return { group: VALUE_GROUP.duration, amount: seconds };
  return { group: VALUE_GROUP.text, amount: 0 };
}

/** Compares by the value order. Terms that it does not tell apart, such as `1` and `1.0`, go by their keys. */
export function valueOrder(languages: readonly string[], descending = false) {
  const compareLabels = labelOrder(languages);
  const withinGroup = (a: OrderedValue, b: OrderedValue): number => {
    if (a.group >= VALUE_GROUP.text) return compareLabels(a.label, b.label);
    if (a.amount !== b.amount) return a.amount < b.amount ? -1 : 1;
    return a.group === VALUE_GROUP.number ? compareNumbers(a.term as Literal, b.term as Literal) : 0;
  };
  const direction = descending ? -1 : 1;
  /** 0 for equal values, even if they are different terms. */
  const compareValues = (a: OrderedValue, b: OrderedValue) => a.group - b.group || direction * withinGroup(a, b);
  const compareTerms = (a: OrderedValue, b: OrderedValue) =>
    compareValues(a, b) || direction * compareText(termKey(a.term), termKey(b.term));
  return { compareValues, compareTerms };
}

/** Compares labels as a reader of the first known language expects, with "Track 2" before "Track 10". */
export function labelOrder(languages: readonly string[]): (a: string, b: string) => number {
  return collators.memo(languages.join(' ')).compare;
}

/** The locale by whose rules `labelOrder` sorts. English has the same rules in every country. */
export function collationOf(languages: readonly string[]): string {
  return collators
    .memo(languages.join(' '))
    .resolvedOptions()
    .locale.replace(/^en-[A-Z]{2}$/, 'en');
}

/** Making one takes longer than sorting a page with it. The keys are lists of languages. */
const collators = new LRUCache<string, Intl.Collator>({
  max: KEPT_COLLATORS,
  memoMethod: (languages) => new Intl.Collator([...languages.split(' ').filter(isLocale), 'en'], { numeric: true }),
});

function isLocale(tag: string): boolean {
  try {
    return Intl.Collator.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

/** `Date` spans only some 500,000 years, so whole cycles of the calendar are counted apart. */
function midnightOf({ year, month, day }: Day): number {
  const cycles = Math.floor((year - BASE_YEAR) / CYCLE_YEARS);
  return Date.UTC(year - cycles * CYCLE_YEARS, month - 1, day) / 1000 + cycles * CYCLE_DAYS * DAY;
}

/** In UTC, so it may be negative or more than a day. */
function secondsAfterMidnight(text: string): number {
  const [, hours = 0, minutes = 0, seconds = 0] = TIME_OF_DAY.exec(text) ?? [];
  const [, sign, zoneHours = 0, zoneMinutes = 0] = ZONE.exec(text) ?? [];
  const ahead = (sign === '-' ? -1 : 1) * (Number(zoneHours) * HOUR + Number(zoneMinutes) * MINUTE);
  return Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) - ahead;
}

/** Years and months count with their mean length. */
function durationOf({ value, datatype }: Literal): number | undefined {
  const parts = DURATION_TYPES.includes(datatype.value) && DURATION.exec(value);
  if (!parts) return undefined;
  const [, sign, ...amounts] = parts;
  const seconds = DURATION_UNITS.reduce((sum, unit, i) => sum + unit * Number(amounts[i] ?? 0), 0);
  return sign ? -seconds : seconds;
}
