import { GatewayError } from '../errors.ts';
import { along } from '../lisql/chain.ts';
import { and, type Query } from '../lisql/tree.ts';
import { dayOf, numberOf } from '../rdf/values.ts';
import { type Bucket, dayBuckets, numberBuckets } from './buckets.ts';
import { type Feature, featuresAt, openChain } from './feature.ts';

const MAX_BUCKETS = 200;

/** A histogram of the chain's numbers, then one of its dates. Each bar is counted as the feature that it offers. */
export async function rangesOf({ place, query }: Feature, most: number): Promise<Feature[]> {
  const chain = openChain(query, 'ranges');
  if (most < 1) throw new GatewayError('BAD_ARGUMENT', `Expected "buckets" to be 1 or more, but got ${most}.`);
  if (most > MAX_BUCKETS) throw new GatewayError('LIMIT', `"buckets" is ${most}; the limit is ${MAX_BUCKETS}.`);
  const { groups, complete } = await place.visit.graph.values(place.selection(chain), Infinity);
  const numbers = groups.flatMap(({ term }) => numberOf(term) ?? []);
  const days = groups
    .flatMap(({ term }) => dayOf(term) ?? [])
    .filter(({ month, day }) => month >= 1 && month <= 12 && day >= 1 && day <= 31);
  const finite = numbers.filter(Number.isFinite);
  const each = finite.length > 0 && days.length > 0 ? Math.max(1, Math.floor(most / 2)) : most;
  const tests = [
    ...testsOf(numberBuckets(finite, each), !complete || finite.length < numbers.length),
    ...testsOf(dayBuckets(days, each), !complete),
  ];
  return featuresAt(
    place,
    tests.map((test) => along(chain, test)),
  );
}

/** Where some values were not seen, or are infinite, the bars leave no gap between them and the outer ones are open. */
function testsOf(buckets: readonly Bucket[], isOpen: boolean): Query[] {
  return buckets.flatMap((bucket, i): Query[] => {
    const from: Query = { kind: 'compare', operator: '>=', bound: bucket.low };
    const next = buckets[i + 1]?.low;
    const below: Query | undefined = next && { kind: 'compare', operator: '<', bound: next };
    if (isOpen && !below) return i === 0 ? [{ ...from, operator: '<' }, from] : [from];
    if (isOpen && below) return [i === 0 ? below : and(from, below)];
    return [
      'high' in bucket
        ? { kind: 'range', ...bucket }
        : and(from, { kind: 'compare', operator: '<', bound: bucket.next }),
    ];
  });
}
