// Some engines run a group's plain triple patterns before a closure that follows a subquery. They then walk the closure
// once for each pair of those rows and the subquery's. So such a closure ends a stage, which is a subquery of its own.

import { holds } from '../../ast/groups.ts';
import * as q from '../../ast/syntax.ts';
import { variablesIn } from '../../compile/formula.ts';
import type { Goal } from '../../compile/rewrites.ts';
import { distinctSubquery } from './safe-shapes.ts';
import type { JoinStep } from './schedule.ts';

/** The patterns of the steps. */
export function inStages(
  goal: Goal,
  steps: readonly JoinStep[],
  patternsFor: (step: JoinStep) => q.Pattern[],
): q.Pattern[] {
  let patterns: q.Pattern[] = [];
  const found = new Set<string>();
  for (const [i, step] of steps.entries()) {
    patterns.push(...patternsFor(step));
    for (const name of foundBy(step)) found.add(name);
    const later = steps.slice(i + 1);
    const endsStage =
      isClosure(step) && later.some(({ kind }) => kind === 'lookup') && patterns.some((one) => holds(one, ['query']));
    if (!endsStage) continue;
    const needed = new Set([...goal.bound, ...goal.wanted.map(({ value }) => value), ...later.flatMap(mentionedBy)]);
    const passedOn = [...found].filter((name) => needed.has(name));
    if (passedOn.length > 0) patterns = [distinctSubquery(passedOn.map(q.variable), patterns)];
  }
  return patterns;
}

const isClosure = (step: JoinStep): boolean =>
  step.kind === 'lookup' && step.atom.kind === 'edge' && step.atom.route.trans === true;

const mentionedBy = (step: JoinStep): readonly string[] =>
  step.kind === 'seed' ? step.finds : [...variablesIn(step.atom)];

function foundBy(step: JoinStep): readonly string[] {
  if (step.kind === 'check') return [];
  return step.kind === 'union' ? step.shared : mentionedBy(step);
}
