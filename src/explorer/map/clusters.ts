export interface Pixel {
  readonly x: number;
  readonly y: number;
}

/** The first is the one that the others have gathered round. */
export type Cluster<T> = [T, ...T[]];

/**
 * Each point joins the first earlier cluster whose first point is within `radius`, or starts one. So no two clusters are
 * nearer than that. Clusters are kept in a grid of that size, and a point looks only into the nine cells around it.
 */
export function clustersOf<T>(points: readonly T[], pixelOf: (point: T) => Pixel, radius: number): Cluster<T>[] {
  const clusters: Cluster<T>[] = [];
  const grid = new Map<string, (Pixel & { members: Cluster<T> })[]>();
  const steps = [0, -1, 1];
  for (const point of points) {
    const { x, y } = pixelOf(point);
    const cell = (across: number, down: number) =>
      `${Math.floor(x / radius) + across} ${Math.floor(y / radius) + down}`;
    const around = steps.flatMap((across) => steps.flatMap((down) => grid.get(cell(across, down)) ?? []));
    const near = around.find((other) => Math.hypot(other.x - x, other.y - y) < radius);
    if (near) {
      near.members.push(point);
      continue;
    }
    const members: Cluster<T> = [point];
    clusters.push(members);
    grid.set(cell(0, 0), [...(grid.get(cell(0, 0)) ?? []), { x, y, members }]);
  }
  return clusters;
}
