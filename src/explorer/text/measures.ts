// The measures that the page writes itself, and their names.
import type { Statistic } from '../address/address.ts';

/** One statistic of one chain, such as `sum(track : length : ?)`. */
export interface PlainMeasure {
  readonly statistic: Statistic;
  readonly chain: string;
}

/** Outside its full IRIs, the chain has no bracket and no comma. */
const PLAIN_MEASURE = /^(count|sum|mean|min|max)\(((?:<[^\s<>]*>|[^<()[\],])+ \?)\)$/;

export const measureOf = (statistic: Statistic, chain: string): string => `${statistic}(${chain})`;

/** Undefined for any other measure, and for a chain. */
export function asPlainMeasure(text: string): PlainMeasure | undefined {
  const [, statistic, chain] = PLAIN_MEASURE.exec(text) ?? [];
  return chain ? { statistic: statistic as Statistic, chain } : undefined;
}

/** "track › length (sum)". */
export const measureTitle = (statistic: Statistic, chainTitle: string): string => `${chainTitle} (${statistic})`;

/** `test` is a range or a comparison with a number. */
export const where = (measure: string, test: string): string => `where ${measure} ${test}`;
