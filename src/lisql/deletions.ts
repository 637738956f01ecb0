import { type Focused, focusOn, framesOf, nodeAt, type Path, pathsOf, replace, startsWith } from './focus.ts';
import { applyStep } from './transform.ts';
import { nodesOf } from './tree.ts';

export interface Deletion {
  readonly removed: Path;
  /** The number of nodes given up. */
  readonly size: number;
  readonly target: Focused;
}

/** The place without each part that bears on its items. The focus stays on its node if that remains. */
export function deletionsOf(focused: Focused): Deletion[] {
  return pathsOf(focused.query)
    .filter((path) => nodeAt({ ...focused, path }).kind !== 'any' && !isOtherAlternative(focused, path))
    .map((path) => ({
      removed: path,
      size: nodesOf(nodeAt({ ...focused, path })).length,
      target: without(focused, path),
    }));
}

function isOtherAlternative(focused: Focused, path: Path): boolean {
  const fork = focused.path.findIndex((position, depth) => depth < path.length && path[depth] !== position);
  return framesOf(focused)[fork]?.parent.kind === 'or';
}

function without(focused: Focused, path: Path): Focused {
  if (startsWith(path, focused.path) && path.length > focused.path.length) {
    const { query } = applyStep({ query: nodeAt(focused), path: path.slice(focused.path.length) }, { kind: 'DELETE' });
    return replace(focused, { query, path: [] });
  }
  // A copy has an identity of its own, by which the node is found again.
  const marked = { ...nodeAt(focused) };
  const { query } = replace(focused, { query: marked, path: [] });
  const deleted = applyStep({ query, path }, { kind: 'DELETE' });
  const focus = nodesOf(deleted.query).indexOf(marked);
  return focus < 0 ? deleted : focusOn(deleted.query, focus);
}
