import type { AmountFragment as Count, NamedFragment as Term } from '../operations.generated.ts';
import { quantityOf } from './vocabulary.ts';

const FIGURE = new Intl.NumberFormat('en', {
  maximumFractionDigits: 2,
  maximumSignificantDigits: 3,
  roundingPriority: 'morePrecision',
} as Intl.NumberFormatOptions);
const LONG_INTEGER_PART = /(?<![.\d])[1-9]\d{3,}/g;
/** A number of four digits up to this one may well be a year, which takes no comma. */
const LAST_LIKELY_YEAR = 2100;

/** A count or a computed figure, rounded for reading. */
export const figureText = (figure: number): string => FIGURE.format(figure);

export const countText = ({ value, exact }: Count): string => `${figureText(value)}${exact ? '' : '+'}`;

/** "1 item", "200+ items". */
export function counted(count: Count | number, noun: string, plural = `${noun}s`): string {
  const known = typeof count === 'number' ? { value: count, exact: true } : count;
  return `${countText(known)} ${known.exact && known.value === 1 ? noun : plural}`;
}

/** The text with commas in its long numbers. No digit is lost, however many there are. */
export function withGroupedDigits(text: string): string {
  return text.replace(LONG_INTEGER_PART, (digits) =>
    Number(digits) > LAST_LIKELY_YEAR ? BigInt(digits).toLocaleString('en') : digits,
  );
}

export function termText(term: Term): string {
  if (quantityOf(term) === 'number') return withGroupedDigits(term.label);
  return term.label.trim() || '(empty text)';
}

/** "track › length", from the words for each property of a chain. */
export const chainText = (via: readonly string[]): string => via.join(' › ');

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The value of a `class` attribute, from the names that apply. */
export function classes(names: Readonly<Record<string, unknown>>): string {
  return Object.keys(names)
    .filter((name) => names[name])
    .join(' ');
}
