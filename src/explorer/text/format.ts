import type { AmountFragment as Count, NamedFragment as Term } from '../operations.generated.ts';
import { dateText } from './dates.ts';
import { quantityOf } from './vocabulary.ts';

/** A value of four digits may well be a year, so only longer ones take commas. Counts always do. */
const LONG_INTEGER_PART = /(?<![.\d])[1-9]\d{4,}/g;
const FIGURE = new Intl.NumberFormat('en', {
  maximumFractionDigits: 2,
  maximumSignificantDigits: 3,
  roundingPriority: 'morePrecision',
  useGrouping: 'min2',
});

/** A sum or a mean, rounded for reading. */
export const figureText = (figure: number): string => FIGURE.format(figure);

export function countText(count: Count | number): string {
  if (typeof count === 'number') return count.toLocaleString('en');
  return `${countText(count.value)}${count.exact ? '' : '+'}`;
}

/** "1 item", "200+ items". */
export function counted(count: Count | number, noun: string, plural = `${noun}s`): string {
  const text = countText(count);
  return `${text} ${text === '1' ? noun : plural}`;
}

/** The text with commas in its long numbers. No digit is lost, however many there are. */
export function withGroupedDigits(text: string): string {
  return text.replace(LONG_INTEGER_PART, (digits) => BigInt(digits).toLocaleString('en'));
}

/** The label of a range. Whole years need no days: "1970 to 1974". */
export function rangeText(text: string): string {
  const years = /^(-?\d+)-01-01 to (-?\d+)-12-31$/.exec(text);
  if (!years) {
    const shortened = text.replace(/(?<=^before -?\d+)-01-01$|-01-01(?= or later$)/, '');
    return withGroupedDigits(shortened.replace(/-?\d{4,}-\d\d(?:-\d\d)?/g, dateText));
  }
  const [, first = '', last] = years;
  return first === last ? first : `${first} to ${last}`;
}

export function termText(term: Pick<Term, 'label' | 'datatype'>): string {
  if (quantityOf(term) === 'number') return withGroupedDigits(term.label);
  if (quantityOf(term) === 'time') return dateText(term.label);
  return term.label.trim() || '(empty text)';
}

/** "track › length", from the words for each property of a chain. */
export const chainText = (via: readonly string[]): string => via.join(' › ');

/** CIDOC-CRM numbers its terms: "E22 Man-Made Object", "P14 carried out by". */
const TERM_NUMBER = /^[EP]\d{1,3}[abi]? (?=\p{L})/u;

/** The label of a class or a property. One that is only an identifier is split into words: "main title". */
export function nameText(label: string): string {
  if (/\s/.test(label)) return label.replace(TERM_NUMBER, '');
  const spaced = label.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  return spaced.replace(/ \p{Lu}(?=\p{Ll})/gu, (initial) => initial.toLowerCase());
}

export const kindText = (label: string): string => capitalised(nameText(label));

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const USUAL_SHARE = 0.8;

/** The length that most of these lengths stay within, for the width of a column. */
export const usualLength = (lengths: readonly number[]): number =>
  lengths.toSorted((a, b) => a - b)[Math.floor(lengths.length * USUAL_SHARE)] ?? 0;

/** The value of a `class` attribute, from the names that apply. */
export function classes(names: Readonly<Record<string, unknown>>): string {
  return Object.keys(names)
    .filter((name) => names[name])
    .join(' ');
}
