import { type Literal, literal } from '../rdf/terms.ts';
import { type Day, dayNumber, daysInMonth } from '../rdf/values.ts';
import { xsd } from '../rdf/vocabulary.ts';

/** From `low` up to `high`; or, where no value can be named as the last, up to but without `next`. */
export type Bucket = { readonly low: Literal } & ({ readonly high: Literal } | { readonly next: Literal });

const MAX_DECIMALS = 6;

/** The smallest of 1, 2, 5, 10, 20, … times `unit` at whose multiples the span falls into at most `most` parts. */
function roundWidth(min: number, max: number, most: number, unit: number): number {
  for (let power = unit; ; power *= 10) {
    for (const width of [power, 2 * power, 5 * power]) {
      // Zero is always an edge, so a span across it has two parts at the least.
      if (Math.floor(max / width) - Math.floor(min / width) < Math.max(most, min < 0 && max >= 0 ? 2 : 1)) return width;
    }
  }
}

function starts(min: number, max: number, width: number): number[] {
  const first = Math.floor(min / width);
  return Array.from({ length: Math.floor(max / width) - first + 1 }, (_, i) => (first + i) * width);
}

/** Buckets with round edges that cover the numbers, and have none of them in common. */
export function numberBuckets(numbers: readonly number[], most: number): Bucket[] {
  if (numbers.length === 0) return [];
  const [min, max] = [numbers.reduce((a, b) => Math.min(a, b)), numbers.reduce((a, b) => Math.max(a, b))];
  const fits = (decimals: number) =>
    numbers.every((value) => Number(value.toFixed(decimals)) === value && Math.abs(value) * 10 ** decimals < 1e14);
  const decimals = Array.from({ length: MAX_DECIMALS + 1 }, (_, i) => i).find(fits);
  if (decimals === undefined) {
    const width = roundWidth(
      min,
      max,
      most,
      10 ** Math.floor(Math.log10(Math.max(max / most - min / most, Math.abs(max) / 1e9, 1e-300))),
    );
    const edge = (value: number) => {
      const text = String(Number(value.toPrecision(12)));
      return literal(text, text.includes('e') ? xsd.double : text.includes('.') ? xsd.decimal : xsd.integer);
    };
    // Division may round an end into the wrong bucket; the spare ones stay empty otherwise.
    return starts(min - width, max + width, width)
      .filter(
        (low) =>
          Number.isFinite(low + width) && Number(edge(low).value) <= max && Number(edge(low + width).value) > min,
      )
      .map((low) => ({ low: edge(low), next: edge(low + width) }));
  }
  // In whole units of the last decimal, where arithmetic is exact.
  const scale = 10 ** decimals;
  const [from, to] = [Math.round(min * scale), Math.round(max * scale)];
  const edge = (units: number) =>
    literal(
      (units / scale).toFixed(units % scale === 0 ? 0 : decimals),
      units % scale === 0 ? xsd.integer : xsd.decimal,
    );
  const width = roundWidth(from, to, most, 1);
  return starts(from, to, width).map((low) => ({ low: edge(low), high: edge(low + width - 1) }));
}

function date(year: number, month: number, day: number): Literal {
  const pad = (value: number, length: number) => String(value).padStart(length, '0');
  return literal(`${year < 0 ? '-' : ''}${pad(Math.abs(year), 4)}-${pad(month, 2)}-${pad(day, 2)}`, xsd.date);
}

/** Runs of days within one month, of months, or of years. */
export function dayBuckets(days: readonly Day[], most: number): Bucket[] {
  const sorted = days.toSorted((a, b) => dayNumber(a) - dayNumber(b));
  const [first, last] = [sorted[0], sorted.at(-1)];
  if (!first || !last) return [];
  const [from, to] = [first.year * 12 + first.month - 1, last.year * 12 + last.month - 1];
  if (from === to) {
    const { year, month } = first;
    const width = roundWidth(first.day - 1, last.day - 1, most, 1);
    return starts(first.day - 1, last.day - 1, width).map((low) => ({
      low: date(year, month, low + 1),
      high: date(year, month, Math.min(low + width, daysInMonth(year, month))),
    }));
  }
  const width =
    [1, 3, 6].find((months) => Math.floor(to / months) - Math.floor(from / months) < most) ??
    12 * roundWidth(first.year, last.year, most, 1);
  const split = (months: number) => [Math.floor(months / 12), months - Math.floor(months / 12) * 12 + 1] as const;
  return starts(from, to, width).map((low) => ({
    low: date(...split(low), 1),
    high: date(...split(low + width - 1), daysInMonth(...split(low + width - 1))),
  }));
}
