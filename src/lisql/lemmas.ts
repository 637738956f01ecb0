import { type Focused, focusOn, framesOf, type Path, startsWith } from './focus.ts';
import { classAt } from './restate.ts';
import type { Step } from './transform.ts';
import { hasNegatedVariable } from './variables.ts';

/**
 * Whether the step, taken from a place that has items, is sure to lead to items (Lemmas 26, 27 and 29 of
 * "Semantic Faceted Search", Ferré, Hermann and Ducassé, 2011). False only means that the data must be asked.
 */
export function isAlwaysSafe(focused: Focused, step: Step): boolean {
  switch (step.kind) {
    case 'NAME':
    case 'NOT':
    case 'DELETE_NOT':
    case 'REVERSE':
      return true;
    case 'MINUS':
      return isOpen(step);
    case 'OR':
      return isOpen(step) && onlyWidens(focused);
    case 'DELETE':
      return framesOf(focused).at(-1)?.parent.kind !== 'or' && onlyWidens(focused);
    case 'FOCUS':
      return keepsMatches(focused, focusOn(focused.query, step.focus).path);
    default:
      return false;
  }
}

const isOpen = (step: Step) => !('feature' in step) || step.feature === undefined || step.feature.kind === 'any';

/** Giving up a part can unbind a variable, and a negation of an unbound variable excludes more. */
const onlyWidens = (focused: Focused) => !hasNegatedVariable(classAt(focused));

/** A match survives the move unless the focus enters an `or` or a `not`, or leaves a `not`. */
export function keepsMatches(from: Focused, to: Path): boolean {
  const unshared = (own: Path, other: Path) =>
    framesOf({ query: from.query, path: own })
      .filter((_, depth) => !startsWith(other, own.slice(0, depth + 1)))
      .map(({ parent }) => parent.kind);
  const entered = unshared(to, from.path);
  return !unshared(from.path, to).includes('not') && !entered.includes('not') && !entered.includes('or');
}
