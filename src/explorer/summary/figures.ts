import type { GroupOrder, Statistic } from '../address/address.ts';
import { countText, figureText, termText } from '../text/format.ts';
import { quantityOf } from '../text/vocabulary.ts';
import type { Group } from './groups.ts';

/** One statistic of one group. */
export interface Figure {
  /** For the page. */
  readonly text: string;
  /** For a file: neither rounded nor grouped. */
  readonly raw: string;
  /** Undefined for a date or a text, which make no bar. */
  readonly amount: number | undefined;
}

export function figureOf({ count, figures }: Group, statistic: Statistic): Figure | undefined {
  if (statistic === 'count') return { text: countText(count), raw: String(count.value), amount: count.value };
  const value = figures?.[statistic];
  if (value === null || value === undefined) return undefined;
  const mark = figures?.exact ? '' : '≈ ';
  if (typeof value === 'number') return { text: mark + figureText(value), raw: String(value), amount: value };
  const amount = quantityOf(value) === 'number' ? Number(value.value) : Number.NaN;
  return { text: mark + termText(value), raw: value.label, amount: Number.isFinite(amount) ? amount : undefined };
}

const TEXT_ORDER = new Intl.Collator(undefined, { numeric: true });

/** Groups without the figure come last either way. */
export function inOrder(groups: readonly Group[], statistic: Statistic, order: GroupOrder): Group[] {
  const byLabel = groups.toSorted(compareGroups);
  if (order === 'group') return byLabel;
  const sign = order === 'rising' ? 1 : -1;
  return byLabel
    .map((group) => ({ group, figure: figureOf(group, statistic) }))
    .sort(({ figure: a }, { figure: b }) => (a && b ? sign * compareFigures(a, b) : Number(!a) - Number(!b)))
    .map(({ group }) => group);
}

function compareGroups(a: Group, b: Group): number {
  const distance = a.position && b.position ? a.position.start - b.position.start : 0;
  return distance || TEXT_ORDER.compare(a.rawLabel ?? a.label, b.rawLabel ?? b.label);
}

function compareFigures(a: Figure, b: Figure): number {
  if (a.amount !== undefined && b.amount !== undefined) return a.amount - b.amount;
  return TEXT_ORDER.compare(a.raw, b.raw);
}

/** Where a bar starts and how long it is, as shares of the chart's width. */
export interface Extent {
  readonly start: number;
  readonly length: number;
}

/** Bars grow from zero, to the left if they are negative. */
export function extentsOf(amounts: readonly number[]): Extent[] {
  const low = Math.min(0, ...amounts);
  const width = Math.max(0, ...amounts) - low || 1;
  return amounts.map((amount) => ({ start: (Math.min(0, amount) - low) / width, length: Math.abs(amount) / width }));
}
