import { uniqueBy } from '../../collections.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import { isNamed, type NamedTerm, type Term, termKey } from '../../rdf/terms.ts';
import { magnitudeOf, VALUE_GROUP } from '../../rdf/value-order.ts';
import { keyIn } from '../transport/answers.ts';

/** What can be said of some values without their labels. */
export interface Summary {
  readonly count: number;
  readonly sum: number | undefined;
  readonly mean: number | undefined;
  /** The distinct values in the first group of the value order that has any. Its ends are the minimum and maximum. */
  readonly firstGroup: readonly NamedTerm[];
}

/** `values` has one entry for each pair of a value and its holder. */
export function summaryOf(values: readonly Term[]): Summary {
  const measured = values.filter(isNamed).map((term) => ({ term, ...magnitudeOf(term) }));
  const first = measured.reduce<number>((least, { group }) => Math.min(least, group), VALUE_GROUP.blank);
  const inFirst = measured.filter(({ group }) => group === first);
  // Added in order, so that the rounding does not depend on the order of the rows.
  const numbers = first === VALUE_GROUP.number ? inFirst.map(({ amount }) => amount).sort((a, b) => a - b) : [];
  const sum = numbers.reduce((total, amount) => total + amount, 0);
  const terms = inFirst.map(({ term }) => term);
  return { count: values.length, ...sumAndMean(sum, numbers.length), firstGroup: uniqueBy(terms, termKey) };
}

/** Of the rows of a `heldValuesQuery`, which may repeat a pair. */
export function summaryOfPairs(rows: readonly Row[]): Summary {
  const pairs = uniqueBy(rows, ({ holder, item, value }) => JSON.stringify([keyIn(holder ?? item), keyIn(value)]));
  return summaryOf(pairs.flatMap(({ value }) => value ?? []));
}

export function sumAndMean(sum: number, numbers: number): Pick<Summary, 'sum' | 'mean'> {
  return numbers > 0 && Number.isFinite(sum) ? { sum, mean: sum / numbers } : { sum: undefined, mean: undefined };
}
