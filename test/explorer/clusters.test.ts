import { expect, test } from '@jest/globals';
import { clustersOf } from '../../src/explorer/map/clusters.ts';

const RADIUS = 10;
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

test('each point is in one cluster, near its first point, and no two clusters are near each other', () => {
  const points = Array.from({ length: 300 }, (_, i) => ({ x: ((i * 37) % 101) - 50, y: ((i * 53) % 89) - 40 }));
  const clusters = clustersOf(points, (point) => point, RADIUS);
  expect(
    clusters
      .flat()
      .map((point) => points.indexOf(point))
      .sort((a, b) => a - b),
  ).toEqual([...points.keys()]);
  expect(clusters.every((cluster) => cluster.every((point) => distance(point, cluster[0]) < RADIUS))).toBe(true);
  const gaps = clusters.flatMap(([a], i) => clusters.slice(0, i).map(([b]) => distance(a, b)));
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(RADIUS);
});
