/** A value as a point on a line, with the number of items that have it. */
export interface Point {
  readonly position: number;
  readonly weight: number;
}

/** Tukey's "far out": more than this many times the middle half's span away from that half. */
const FAR = 3;
/** Fewer values have no shape that one of them could depart from. */
const FEWEST_VALUES = 5;
/** An open-ended bar says less than a closed one, so it must make the others at least this much finer. */
const LEAST_GAIN = 2;

/** The points that the closed bars of a histogram should span. All are finite, and they are given in rising order. */
export function withoutOutliers<T extends Point>(points: readonly T[]): readonly T[] {
  // Where one value fills the middle half, its weight says nothing about how the others are spread.
  const middle = middleHalf(points) ?? middleHalf(points.map(({ position }) => ({ position, weight: 1 })));
  if (!middle) return points;
  const reach = FAR * (middle.high - middle.low);
  const near = points.filter(({ position }) => position >= middle.low - reach && position <= middle.high + reach);
  return spanOf(near) * LEAST_GAIN <= spanOf(points) ? near : points;
}

const spanOf = (points: readonly Point[]) => (points.at(-1)?.position ?? 0) - (points[0]?.position ?? 0);

/** The first and third quartiles, if they differ. */
function middleHalf(points: readonly Point[]): { low: number; high: number } | undefined {
  const total = points.reduce((sum, { weight }) => sum + weight, 0);
  if (total < FEWEST_VALUES) return undefined;
  const quarter = Math.round((total - 1) / 4);
  const low = positionAtRank(points, quarter);
  const high = positionAtRank(points, total - 1 - quarter);
  return low < high ? { low, high } : undefined;
}

function positionAtRank(points: readonly Point[], rank: number): number {
  let passed = 0;
  for (const { position, weight } of points) {
    passed += weight;
    if (passed > rank) return position;
  }
  throw new RangeError(`There are ${passed} values, and none has the rank ${rank}.`);
}
