import { compareText, uniqueBy } from '../../collections.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import type { Statistics } from '../../graph/answers.ts';
import { quantityOf } from '../../rdf/amounts.ts';
import { Sum } from '../../rdf/sum.ts';
import { isNamed, type NamedTerm, type Term, termKey } from '../../rdf/terms.ts';
import { magnitudeOf, VALUE_GROUP } from '../../rdf/value-order.ts';
import { hasNumericType } from '../../rdf/values.ts';
import { keyIn } from '../transport/answers.ts';

/** The statistics of some values, as far as they can be computed without labels. */
export interface Summary {
  readonly count: number;
  readonly sum: number | undefined;
  readonly mean: number | undefined;
  /** The distinct values in the first group of the value order that has any. Its ends are the minimum and maximum. */
  readonly firstGroup: readonly NamedTerm[];
  /** The least and the greatest number, if some are stored as text. The value order would sort those as texts. */
  readonly endsAmongTexts?: Pick<Statistics, 'min' | 'max'> | undefined;
}

/** `values` has one entry for each pair of a value and its holder. */
export function summaryOf(values: readonly Term[]): Summary {
  const measured = values.filter(isNamed).map((term) => ({ term, ...magnitudeOf(term) }));
  const first = measured.reduce<number>((least, { group }) => Math.min(least, group), VALUE_GROUP.blank);
  const inFirst = measured.filter(({ group }) => group === first);
  const quantities = measured.flatMap(({ term }) => {
    const quantity = quantityOf(term);
    return quantity === undefined ? [] : [{ term, quantity }];
  });
  quantities.sort((a, b) => a.quantity - b.quantity || compareText(termKey(a.term), termKey(b.term)));
  const sum = new Sum();
  for (const { quantity } of quantities) sum.add(quantity);
  const hasTexts = quantities.some(({ term }) => !hasNumericType(term));
  return {
    count: values.length,
    ...sumAndMean(sum.value, quantities.length),
    firstGroup: uniqueBy(
      inFirst.map(({ term }) => term),
      termKey,
    ),
    endsAmongTexts: hasTexts ? { min: quantities[0]?.term, max: quantities.at(-1)?.term } : undefined,
  };
}

/** Of the rows of a `heldValuesQuery`, which may repeat a pair. */
export function summaryOfPairs(rows: readonly Row[]): Summary {
  const pairs = uniqueBy(rows, ({ holder, item, value }) => JSON.stringify([keyIn(holder ?? item), keyIn(value)]));
  return summaryOf(pairs.flatMap(({ value }) => value ?? []));
}

export function sumAndMean(sum: number, numbers: number): Pick<Summary, 'sum' | 'mean'> {
  return numbers > 0 && Number.isFinite(sum) ? { sum, mean: sum / numbers } : { sum: undefined, mean: undefined };
}
