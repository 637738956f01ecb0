import { GatewayError } from '../errors.ts';
import { along } from '../lisql/chain.ts';
import { queryKey } from '../lisql/key.ts';
import { rangeIn } from '../lisql/ranges.ts';
import { tickedAlong } from '../lisql/ticks.ts';
import { openChain } from './arguments.ts';
import { countedAt, type Feature } from './feature.ts';
import { barsOf } from './histogram/bars.ts';
import { ENTRY_COST } from './paging.ts';
import { withRoom } from './room.ts';

export interface RangeOptions {
  readonly buckets: number;
  readonly multiSelect: boolean;
}

const MAX_BUCKETS = 200;

/** A histogram of the chain's numbers, then one of its times. Each bar is counted as the feature that it offers. */
export async function rangesOf(feature: Feature, { buckets, multiSelect }: RangeOptions): Promise<readonly Feature[]> {
  const chain = openChain(feature.query, 'ranges');
  if (buckets < 1) throw new GatewayError('BAD_ARGUMENT', `Expected "buckets" to be 1 or more, but got ${buckets}.`);
  if (buckets > MAX_BUCKETS) throw new GatewayError('LIMIT', `"buckets" is ${buckets}; the limit is ${MAX_BUCKETS}.`);
  const { offeredAt } = feature;
  const place = multiSelect ? offeredAt.withoutTicks(chain) : feature.place;
  const { groups, complete } = await place.visit.graph.values(place.selection(chain), Infinity);
  const values = groups.map(({ term, count }) => ({ term, weight: count.value }));
  const bars = barsOf(values, buckets, complete);
  // The edges move as other boxes narrow the place, and a range that is no longer a bar must still be there to untick.
  const barKeys = new Set(bars.map(queryKey));
  const ticked = multiSelect ? tickedAlong(offeredAt.focused, chain).filter(rangeIn) : [];
  const tests = [...ticked.filter((range) => !barKeys.has(queryKey(range))), ...bars];
  place.visit.spend(tests.length * ENTRY_COST);
  const counted = await place.visit.mapInTurns(tests, (test) => countedAt(place, along(chain, test), offeredAt));
  const entries = counted.filter((bar) => bar.count.value > 0 || (multiSelect && bar.ticked));
  return withRoom({ entries, complete }).entries;
}
