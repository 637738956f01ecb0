// Which properties tell items apart, as filters and as columns.
import { hasCodeForLabel } from '../text/holders.ts';
import { isYear, quantityAmong, quantityOf } from '../text/vocabulary.ts';
import { LEAST_COVERAGE, leadsToHolders, type Spread } from './spreads.ts';

/** What the values are, in the order in which columns read best: who and where, then when, then how much. */
const SORTS = ['category', 'text', 'time', 'number'] as const;
type Sort = (typeof SORTS)[number];

const WEIGHTS: Record<Sort, number> = { category: 1, time: 1, number: 0.75, text: 0.5 };
/** A filter of each sort beyond these would crowd out another sort. Values that never repeat make no filter. */
const MOST_FILTERS: Record<Sort, number> = { category: 4, time: 1, number: 1, text: 0 };
const WEIGHT_OF_A_STEP = 0.9;
const WEIGHT_OF_CODES = 0.6;
const WEIGHT_OF_CROWDS = 0.6;
/** What people ask about first, whatever the counts say. */
const WANTED = /\b(?:creator|created by|author|artist|painter|carried out by|agent|publisher|price)\b/i;
const WEIGHT_OF_WANTED = 1.5;

const COLUMNS = 5;
const LONGEST_TEXT = 60;
const MOST_VALUES_IN_A_CELL = 3.5;
/** Values are categories if there are no more of them than this for each item. */
const MOST_DISTINCT_SHARE = 0.7;
/** Fewer items are read faster than filtered, and keep even a column that is the same all the way down. */
const FEWEST_ITEMS = 8;
const COORDINATE = /^(?:lat|long?|lng|latitude|longitude)$/i;

export interface Choice {
  readonly boxes: readonly string[];
  readonly columns: readonly string[];
}

interface Candidate extends Spread {
  readonly sort: Sort;
  readonly score: number;
}

/**
 * A property scores by the share of items that have it, less if most of them have the same value, or few do. Among paintings, the
 * painter (all have one, and none painted over a quarter) beats the material (all but a few are oil) and the inventory number.
 */
export function mostTelling(spreads: readonly Spread[], total: number, mostBoxes: number): Choice {
  const isShort = total < FEWEST_ITEMS;
  const ranked = spreads
    .filter((spread) => isReadable(spread) && (isShort || spread.distinct > 1 || mayVaryLater(spread, total)))
    .map((spread) => ({ ...spread, sort: sortOf(spread), score: scoreOf(spread, total) }))
    .sort((a, b) => b.score - a.score || a.chain.localeCompare(b.chain))
    .filter((candidate, i, all) => all.findIndex((other) => areTwins(candidate, other)) === i);

  const hasRoom = (candidate: Candidate) =>
    ranked.filter(({ sort }) => sort === candidate.sort).indexOf(candidate) < MOST_FILTERS[candidate.sort];
  const boxes = isShort ? [] : ranked.filter(hasRoom).slice(0, mostBoxes);
  const fitting = [...new Set([...boxes, ...ranked])].filter((candidate) => !isCrowded(candidate));
  return { boxes: inReadingOrder(boxes), columns: inReadingOrder(fitting.slice(0, COLUMNS)) };
}

function inReadingOrder(candidates: readonly Candidate[]): string[] {
  return candidates.toSorted((a, b) => SORTS.indexOf(a.sort) - SORTS.indexOf(b.sort)).map(({ chain }) => chain);
}

function isReadable(spread: Spread): boolean {
  const { coverage, repeatsItem, top } = spread;
  const short = top.filter(
    ({ term }) => term.label.length <= LONGEST_TEXT && !/^https?:|\.(?:jpe?g|png|svg)$/i.test(term.label),
  );
  if (/\b(?:url|uri|page|homepage)$/i.test(spread.label)) return false;
  // A text in several languages would crowd a cell with its translations.
  const languages = new Set(top.flatMap(({ term }) => term.language ?? []));
  return (
    coverage >= LEAST_COVERAGE &&
    !repeatsItem &&
    !leadsToHolders(spread) &&
    short.length > top.length / 2 &&
    languages.size <= 1
  );
}

/** An item has so many values that they say little of it, as the years of a city's censuses do. Its authors still count. */
const isCrowded = ({ valuesPerItem, label }: Spread) => valuesPerItem > MOST_VALUES_IN_A_CELL && !WANTED.test(label);

const distinctShareOf = ({ distinct, items, valuesPerItem }: Spread) => distinct / (items * valuesPerItem);

function sortOf(spread: Spread): Sort {
  const { top, label } = spread;
  const quantity = quantityAmong(top.map(({ term }) => term));
  if (quantity === 'number' && COORDINATE.test(label)) return 'text';
  if (quantity && top.every(({ term }) => isYear(term.label))) return 'time';
  // Whole numbers that are stored as text are more often codes than amounts.
  if (quantity && top.some(({ term }) => quantityOf(term) || term.label.includes('.'))) return quantity;
  const repeats = distinctShareOf(spread) <= MOST_DISTINCT_SHARE && (top[0]?.items ?? 0) > 1;
  return repeats ? 'category' : 'text';
}

/** A catalogue's first items are often all by one painter. */
const mayVaryLater = ({ isSampled, items, coverage, label }: Spread, total: number) =>
  isSampled && items / coverage < total && WANTED.test(label);

function scoreOf(spread: Spread, total: number): number {
  const { coverage, top, items, steps, label } = spread;
  const topShare = mayVaryLater(spread, total) ? 0 : (top[0]?.items ?? 0) / items;
  const areCodes = top.every(({ term }) => !quantityOf(term) && hasCodeForLabel(term));
  const sort = sortOf(spread);
  const weights = [
    WEIGHTS[sort],
    sort === 'category' ? 1 - distinctShareOf(spread) ** 2 : 1,
    WEIGHT_OF_A_STEP ** (steps - 1),
    areCodes ? WEIGHT_OF_CODES : 1,
    isCrowded(spread) ? WEIGHT_OF_CROWDS : 1,
    WANTED.test(label) ? WEIGHT_OF_WANTED : 1,
  ];
  return weights.reduce((product, weight) => product * weight, coverage * (1 - topShare ** 3));
}

/** Two properties with the same values, such as a property and the one above it. */
function areTwins(a: Spread, b: Spread): boolean {
  const signatureOf = ({ items, distinct, top }: Spread) => JSON.stringify([items, distinct, top]);
  return signatureOf(a) === signatureOf(b);
}
