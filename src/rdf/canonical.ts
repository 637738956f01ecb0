import { literal, type NamedTerm, tagged } from './terms.ts';
import { daysInMonth, INTEGER_TYPES } from './values.ts';
import { XSD, xsd } from './vocabulary.ts';

/** Gives the canonical text of a value, or undefined for a text that is to stay as it is. */
type Speller = (text: string) => string | undefined;

/** The embedded store holds 64-bit integers, and decimals as 128-bit integers of this many places. */
const DECIMAL_PLACES = 18;
const INTEGER_BITS = 64;
const DECIMAL_BITS = 128;
const MAX_FLOAT_DIGITS = 9;
/** Stands in where a datatype has no year. It is no leap year, as the store takes `--02-29` for ill-formed. */
const ANY_YEAR = 1971;

const YEAR = '(?<year>-?(?:\\d{4}|[1-9]\\d{4,}))';
const MONTH = '(?<month>0[1-9]|1[0-2])';
const DAY = '(?<day>0[1-9]|[12]\\d|3[01])';
const TIME = '(?<time>(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)';
const ZONE = '(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';
const DURATION = /^(-?)P(?=.*\d)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(\.\d+)?S)?)?$/;

/**
 * One spelling for all that write the same value in one family of datatypes: `"01"^^xsd:int` is `1`, and `1.50` is
 * `1.5`. It is the spelling of the embedded store, so that a query on files finds the same with the index and without.
 */
export function canonicalTerm(term: NamedTerm): NamedTerm {
  if (term.termType !== 'Literal') return term;
  if (term.language) {
    const language = term.language.toLowerCase();
    return language === term.language ? term : tagged(term.value, language);
  }
  const stated = term.datatype.value;
  const datatype = familyOf(stated);
  const text = SPELLERS.get(datatype)?.(term.value);
  if (text === undefined || (text === term.value && datatype === stated)) return term;
  return literal(text, datatype);
}

function familyOf(datatype: string): string {
  if (INTEGER_TYPES.has(datatype)) return xsd.integer;
  return datatype === xsd.dateTimeStamp ? xsd.dateTime : datatype;
}

const fits = (value: bigint, bits: number) => BigInt.asIntN(bits, value) === value;
const withoutLastZeros = (text: string) => (text.includes('.') ? text.replace(/\.?0*$/, '') : text);
const padded = (value: number, length: number) => String(Math.abs(value)).padStart(length, '0');

function integer(text: string): string | undefined {
  return /^[+-]?\d+$/.test(text) && fits(BigInt(text), INTEGER_BITS) ? String(BigInt(text)) : undefined;
}

function decimal(text: string): string | undefined {
  const [, sign, whole = '', written = ''] = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(text) ?? [];
  const fraction = written.replace(/0+$/, '');
  if (sign === undefined || fraction.length > DECIMAL_PLACES) return undefined;
  const scaled = BigInt(`${sign}0${whole}${fraction.padEnd(DECIMAL_PLACES, '0')}`);
  if (!fits(scaled, DECIMAL_BITS)) return undefined;
  return `${scaled < 0n ? '-' : ''}${BigInt(`0${whole}`)}${fraction && `.${fraction}`}`;
}

/** `shortest` gives the double with the fewest digits that stands for the same value of the datatype. */
function floatingPoint(shortest: (value: number) => number): Speller {
  return (text) => {
    if (/^[+-]?nan$/i.test(text)) return 'NaN';
    const numeral = text.replace(/inf(?:inity)?$/i, 'Infinity');
    if (!/^[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|Infinity)$/i.test(numeral)) return undefined;
    const value = shortest(Number(numeral));
    const sign = value < 0 || Object.is(value, -0) ? '-' : '';
    return sign + (Number.isFinite(value) ? withoutExponent(Math.abs(value)) : 'INF');
  };
}

/** The number with the fewest digits that is the same 32-bit float. */
export function shortestFloat(value: number): number {
  const float = Math.fround(value);
  if (float === 0) return float;
  for (let digits = 1; digits < MAX_FLOAT_DIGITS; digits++) {
    const rounded = Number(float.toPrecision(digits));
    if (Math.fround(rounded) === float) return rounded;
  }
  return Number(float.toPrecision(MAX_FLOAT_DIGITS));
}

function withoutExponent(value: number): string {
  const [mantissa = '', exponent] = String(value).split('e');
  if (exponent === undefined) return mantissa;
  const digits = mantissa.replace('.', '');
  const power = Number(exponent);
  return power > 0 ? digits.padEnd(power + 1, '0') : `0.${'0'.repeat(-power - 1)}${digits}`;
}

/** The form has `Y`, `M`, `D` and `t` where the year, the month, the day and the time of day stand. */
function calendar(form: string): Speller {
  const fill = (parts: Record<string, string | undefined>) => form.replace(/[YMDt]/g, (part) => parts[part] ?? '');
  const pattern = new RegExp(`^${fill({ Y: YEAR, M: MONTH, D: DAY, t: TIME })}${ZONE}$`);
  return (text) => {
    const written = pattern.exec(text)?.groups;
    if (!written) return undefined;
    let date = {
      year: Number(written.year ?? ANY_YEAR),
      month: Number(written.month ?? 1),
      day: Number(written.day ?? 1),
    };
    if (date.day > daysInMonth(date.year, date.month) || !Number.isSafeInteger(date.year)) return undefined;
    const isEndOfDay = written.time?.startsWith('24');
    if (isEndOfDay) date = dayAfter(date);
    const parts = {
      Y: `${date.year < 0 ? '-' : ''}${padded(date.year, 4)}`,
      M: padded(date.month, 2),
      D: padded(date.day, 2),
      t: isEndOfDay ? '00:00:00' : withoutLastZeros(written.time ?? ''),
    };
    return fill(parts) + (written.zone ?? '').replace(/[+-]00:00/, 'Z');
  };
}

function dayAfter({ year, month, day }: { year: number; month: number; day: number }) {
  if (day < daysInMonth(year, month)) return { year, month, day: day + 1 };
  return month < 12 ? { year, month: month + 1, day: 1 } : { year: year + 1, month: 1, day: 1 };
}

/** `barred` finds the parts that the datatype does not have. */
function duration(zero: string, barred?: RegExp): Speller {
  return (text) => {
    const written = DURATION.exec(text);
    if (!written || barred?.test(text)) return undefined;
    const amount = (group: number) => BigInt(written[group] ?? 0);
    const months = amount(2) * 12n + amount(3);
    const seconds = ((amount(4) * 24n + amount(5)) * 60n + amount(6)) * 60n + amount(7);
    const part = (value: bigint | string, unit: string) => (String(value) === '0' ? '' : `${value}${unit}`);
    const date = part(months / 12n, 'Y') + part(months % 12n, 'M') + part(seconds / 86_400n, 'D');
    const lastSeconds = withoutLastZeros(`${seconds % 60n}${written[8] ?? ''}`);
    const time = part((seconds / 3600n) % 24n, 'H') + part((seconds / 60n) % 60n, 'M') + part(lastSeconds, 'S');
    return date || time ? `${written[1]}P${date}${time && `T${time}`}` : zero;
  };
}

const SPELLERS = new Map<string, Speller>(
  Object.entries<Speller>({
    boolean: (text) => ['false', 'true'][['0', '1'].indexOf(text)],
    integer,
    decimal,
    double: floatingPoint((value) => value),
    float: floatingPoint(shortestFloat),
    dateTime: calendar('Y-M-DTt'),
    date: calendar('Y-M-D'),
    time: calendar('t'),
    gYear: calendar('Y'),
    gYearMonth: calendar('Y-M'),
    gMonthDay: calendar('--M-D'),
    gMonth: calendar('--M'),
    gDay: calendar('---D'),
    duration: duration('PT0S'),
    dayTimeDuration: duration('PT0S', /^[^T]*[YM]/),
    yearMonthDuration: duration('P0M', /[DT]/),
  }).map(([name, speller]) => [XSD + name, speller]),
);
