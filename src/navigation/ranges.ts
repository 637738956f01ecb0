import { GatewayError } from '../errors.ts';
import type { MeasureValue } from '../graph/answers.ts';
import { along } from '../lisql/chain.ts';
import { queryKey } from '../lisql/key.ts';
import { COMPARERS, limitsOf } from '../lisql/measures.ts';
import { rangeIn } from '../lisql/ranges.ts';
import { tickedAlong } from '../lisql/ticks.ts';
import { operandsIn, type Query } from '../lisql/tree.ts';
import { measureArgument, openChain } from './arguments.ts';
import { countedAt, Feature } from './feature.ts';
import { barsOf, measureBarsOf } from './histogram/bars.ts';
import { ENTRY_COST } from './paging.ts';
import type { Place } from './place.ts';
import { withRoom } from './room.ts';
import { STATISTICS_COST } from './statistics.ts';

export interface RangeOptions {
  readonly buckets: number;
  readonly multiSelect: boolean;
}

const MAX_BUCKETS = 200;

/** A histogram of the chain's numbers, then one of its times. Each bar is counted as the feature that it offers. */
export async function rangesOf(feature: Feature, { buckets, multiSelect }: RangeOptions): Promise<readonly Feature[]> {
  const chain = openChain(feature.query, 'ranges');
  checkBuckets(buckets);
  const { offeredAt } = feature;
  const place = multiSelect ? offeredAt.withoutTicks(chain) : feature.place;
  const { groups, complete } = await place.visit.graph.values(place.selection(chain), Infinity);
  const values = groups.map(({ term, count }) => ({ term, weight: count.value }));
  const ticked = multiSelect ? tickedAlong(offeredAt.focused, chain).filter(rangeIn) : [];
  const tests = withTicked(barsOf(values, buckets, complete), ticked);
  place.visit.spend(tests.length * ENTRY_COST);
  const counted = await place.visit.mapInTurns(tests, (test) => countedAt(place, along(chain, test), offeredAt));
  return offered(counted, multiSelect, complete);
}

/** A histogram of a measure. An item has one number at most, so the bars are counted from the numbers alone. */
export async function measureRangesAt(
  offeredAt: Place,
  { of, buckets, multiSelect }: RangeOptions & { readonly of: string },
): Promise<readonly Feature[]> {
  const { visit } = offeredAt;
  const measure = measureArgument(visit, 'of', of);
  checkBuckets(buckets);
  visit.spend(STATISTICS_COST);
  const place = multiSelect ? offeredAt.withoutTicks([], measure) : offeredAt;
  const { entries, complete } = await visit.graph.measureValues(place.items(), measure);
  const points = entries.map(({ number, count }) => ({ position: number, weight: count }));
  const ticked = multiSelect ? tickedAlong(offeredAt.focused, [], measure) : [];
  const tests = withTicked(measureBarsOf(measure, points, buckets, complete), ticked);
  visit.spend(tests.length * ENTRY_COST);
  const counted = await visit.mapInTurns(
    tests,
    (test) => new Feature(place, test, { value: countPassing(test, entries), exact: complete }, offeredAt),
  );
  return offered(counted, multiSelect, complete);
}

function checkBuckets(buckets: number): void {
  if (buckets < 1) throw new GatewayError('BAD_ARGUMENT', `Expected "buckets" to be 1 or more, but got ${buckets}.`);
  if (buckets > MAX_BUCKETS) throw new GatewayError('LIMIT', `"buckets" is ${buckets}; the limit is ${MAX_BUCKETS}.`);
}

/** The edges move as other boxes narrow the place, and a range that is no longer a bar must still be there to untick. */
function withTicked(bars: readonly Query[], ticked: readonly Query[]): Query[] {
  const barKeys = new Set(bars.map(queryKey));
  return [...ticked.filter((range) => !barKeys.has(queryKey(range))), ...bars];
}

function offered(bars: readonly Feature[], multiSelect: boolean, complete: boolean): readonly Feature[] {
  const entries = bars.filter((bar) => bar.count.value > 0 || (multiSelect && bar.ticked));
  return withRoom({ entries, complete }).entries;
}

/** `bar` is one or more `where`s that compare the measure with numbers. */
function countPassing(bar: Query, values: readonly MeasureValue[]): number {
  let passing = values;
  for (const { operator, other } of operandsIn('and', bar).flatMap((one) =>
    one.kind === 'where' ? limitsOf(one) : [],
  )) {
    const bound = other.kind === 'number' ? Number(other.value.value) : Number.NaN;
    passing = passing.filter(({ number }) => COMPARERS[operator](number, bound));
  }
  return passing.reduce((sum, { count }) => sum + count, 0);
}
