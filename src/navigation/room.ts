// A step is only of use if a client can send its result back, so nothing is offered that outgrows the limits on queries.
import { hasCode } from '../errors.ts';
import type { Listed } from '../graph/answers.ts';
import { parse } from '../lisql/parser.ts';
import { applyStep } from '../lisql/transform.ts';
import { heightOf } from '../lisql/tree.ts';
import type { Feature } from './feature.ts';
import { Place } from './place.ts';

/** The most that joining a feature to a query adds to their two texts: an `and`, and brackets around three parts. */
const JOINT_LENGTH = '(() and ())'.length;
/** The parser goes down once for a node, and once more if that stands in brackets. */
const LEVELS_PER_NODE = 2;

/** Throws the LIMIT error that opening the place by its text would give. */
export function checkLimits({ visit, lisql, height }: Place): void {
  const { limits } = visit.navigator;
  const isSmall = lisql.length <= limits.lisqlLength && LEVELS_PER_NODE * height() < limits.lisqlDepth;
  if (!isSmall) parse(lisql, visit.names, limits);
}

export function isWithinLimits(place: Place): boolean {
  try {
    checkLimits(place);
    return true;
  } catch (error) {
    if (hasCode(error, 'LIMIT') && error !== place.visit.overspent) return false;
    throw error;
  }
}

/** Whether the query stays within the limits when the feature is added. */
function hasRoomFor(feature: Feature): boolean {
  const { visit, lisql, height, focused } = feature.offeredAt;
  const { lisqlLength, lisqlDepth } = visit.navigator.limits;
  const { length } = feature.lisql();
  if (length > lisqlLength) return false;
  const joinedHeight = height() + 1 + heightOf(feature.query);
  if (lisql.length + JOINT_LENGTH + length <= lisqlLength && LEVELS_PER_NODE * joinedHeight < lisqlDepth) return true;
  return isWithinLimits(new Place(visit, applyStep(focused, { kind: 'AND', feature: feature.query })));
}

/** The first `size` features that can be taken as steps, or are ticked already. Leaving one out makes the list partial. */
export function withRoom({ entries, complete }: Listed<Feature>, size = Infinity): Listed<Feature> {
  const kept: Feature[] = [];
  let isComplete = complete;
  for (const feature of entries) {
    if (kept.length >= size) break;
    if (hasRoomFor(feature) || feature.ticked) kept.push(feature);
    else isComplete = false;
  }
  return { entries: kept, complete: isComplete };
}
