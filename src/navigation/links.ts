import { constructions } from '../lisql/construction.ts';
import { deletionsOf } from '../lisql/deletions.ts';
import { type Focused, focusNumber, focusOn, startsWith } from '../lisql/focus.ts';
import { isAlwaysSafe, keepsMatches } from '../lisql/lemmas.ts';
import { classAt } from '../lisql/restate.ts';
import { applyStep, obstacleTo, type Step } from '../lisql/transform.ts';
import { nodesOf } from '../lisql/tree.ts';
import { Place } from './place.ts';
import { isWithinLimits } from './room.ts';
import type { Visit } from './visit.ts';

export interface Link {
  readonly step: Step;
  readonly target: Place;
}

export interface Repair {
  /** The focus number of the part that was given up. */
  readonly removed: number;
  readonly target: Place;
}

const CONTROLS = ['NAME', 'OR', 'NOT', 'MINUS', 'DELETE', 'DELETE_NOT', 'REVERSE'] as const;

export const isSafe = (visit: Visit, focused: Focused): Promise<boolean> => visit.graph.hasItems(classAt(focused));

/** Looks at a variant of the query for each of its nodes. */
function spendOnVariants({ visit, focused }: Place, each = 1): number {
  const size = nodesOf(focused.query).length;
  visit.spend(each * size * (1 + size / 4));
  return size;
}

export async function linksOf(place: Place): Promise<Link[]> {
  const { visit, focused, focus: current } = place;
  const foci = Array.from({ length: spendOnVariants(place) }, (_, focus) => ({ kind: 'FOCUS', focus }) as const);
  if (!(await place.hasItems())) return [];
  const steps = [...foci.filter(({ focus }) => focus !== current), ...CONTROLS.map((kind) => ({ kind }))];
  const links: Link[] = [];
  const safe = await visit.mapInTurns(
    steps.filter((step) => !obstacleTo(focused, step)),
    (step) => {
      const target = new Place(visit, applyStep(focused, step));
      links.push({ step, target });
      if (step.kind !== 'FOCUS' && !isWithinLimits(target)) return false;
      return isAlwaysSafe(focused, step) || isSafe(visit, target.focused);
    },
  );
  return links.filter((_, i) => safe[i]);
}

export async function isSafeFocus(place: Place, focus: number): Promise<boolean> {
  const { visit, focused } = place;
  visit.spend(place.layout().spans.length / 10);
  const other = focusOn(focused.query, focus);
  if (!keepsMatches(focused, other.path)) return isSafe(visit, other);
  return (await place.hasItems()) || (!keepsMatches(other, focused.path) && isSafe(visit, other));
}

/** Safe steps from `?` to the place, up to the order of conjuncts; undefined if none are found. */
export async function pathTo(place: Place): Promise<Link[] | undefined> {
  const { visit } = place;
  spendOnVariants(place, 3);
  if (!(await place.hasItems())) return undefined;
  for (const moves of constructions(place.focused)) {
    const safe = await visit.mapInTurns(
      moves,
      ({ from, step, target }) => isAlwaysSafe(from, step) || isSafe(visit, target),
    );
    if (safe.every(Boolean)) {
      return moves.map(({ step, target }) => ({ step, target: new Place(visit, target) }));
    }
  }
  return undefined;
}

/** The smallest deletions that give an empty place items: those that give up least, then those that let in fewest. */
export async function repairsOf(place: Place): Promise<Repair[]> {
  const { visit, focused } = place;
  spendOnVariants(place, 2);
  if (await place.hasItems()) return [];
  const deletions = deletionsOf(focused);
  const safe = await visit.mapInTurns(deletions, ({ target }) => isSafe(visit, target));
  const working = deletions.filter((_, i) => safe[i]);
  const smallest = working.filter(
    (one) => !working.some((other) => other !== one && startsWith(other.removed, one.removed)),
  );
  const counted = await visit.mapInTurns(smallest, async (one) => ({
    ...one,
    count: await visit.graph.count({ items: classAt(one.target) }),
  }));
  return counted
    .sort((a, b) => a.size - b.size || a.count.value - b.count.value)
    .map(({ removed, target }) => ({
      removed: focusNumber({ ...focused, path: removed }),
      target: new Place(visit, target),
    }));
}
