import { GatewayError } from '../errors.ts';
import { childrenOf, isJunction, junction, nodesOf, operandsIn, type Query, withChildren } from './tree.ts';

/** The child positions that lead from the root to a node. */
export type Path = readonly number[];

/** A query and one of its nodes. */
export interface Focused {
  readonly query: Query;
  readonly path: Path;
}

/** One level above the focus: the focus is at or below `parent`'s child number `position`. */
export interface Frame {
  readonly parent: Query;
  readonly position: number;
}

export const atRoot = (query: Query): Focused => ({ query, path: [] });

/** The path of every node, by focus number. */
export function pathsOf(query: Query): Path[] {
  const paths: Path[] = [];
  const visit = (node: Query, path: Path): void => {
    paths.push(path);
    for (const [i, child] of childrenOf(node).entries()) visit(child, [...path, i]);
  };
  visit(query, []);
  return paths;
}

export function focusOn(query: Query, focus: number): Focused {
  if (focus === 0) return atRoot(query);
  const paths = pathsOf(query);
  const path = paths[focus];
  if (path) return { query, path };
  throw new GatewayError('BAD_FOCUS', `Expected a focus from 0 to ${paths.length - 1}, but got ${focus}.`);
}

export function focusNumber(focused: Focused): number {
  const skipped = framesOf(focused).flatMap(({ parent, position }) => childrenOf(parent).slice(0, position));
  return skipped.reduce((sum, sibling) => sum + nodesOf(sibling).length, focused.path.length);
}

function childAt(parent: Query, position: number): Query {
  const child = childrenOf(parent)[position];
  if (!child) throw new RangeError(`A "${parent.kind}" node has no child ${position}.`);
  return child;
}

export const nodeAt = ({ query, path }: Focused): Query => path.reduce(childAt, query);

/** From the root down. */
export function framesOf({ query, path }: Focused): Frame[] {
  let next = query;
  return path.map((position) => {
    const parent = next;
    next = childAt(parent, position);
    return { parent, position };
  });
}

export const parentOf = ({ query, path }: Focused): Focused => ({ query, path: path.slice(0, -1) });

export const startsWith = (path: Path, prefix: Path): boolean => prefix.every((step, i) => path[i] === step);

/** The junction of that kind that the focus is an operand of; otherwise the focus itself. */
export function enclosing(kind: 'and' | 'or', focused: Focused): Focused {
  return focused.path.length > 0 && nodeAt(parentOf(focused)).kind === kind ? parentOf(focused) : focused;
}

/** Puts `part` in the place of the node in focus, in normal form. The focus is then that of `part`. */
export function replace(focused: Focused, part: Focused): Focused {
  return framesOf(focused).reduceRight((inner, { parent, position }) => {
    const children = childrenOf(parent);
    if (isJunction(parent)) return join(parent.kind, children.slice(0, position), inner, children.slice(position + 1));
    return { query: withChildren(parent, children.with(position, inner.query)), path: [position, ...inner.path] };
  }, part);
}

/** A junction with `part` among its operands. A focus that merges into the junction, or vanishes, goes to it. */
export function join(kind: 'and' | 'or', before: readonly Query[], part: Focused, after: readonly Query[]): Focused {
  if (before.length + after.length === 0) return part;
  const query = junction(kind, [...before, part.query, ...after]);
  if (operandsIn(kind, part.query)[0] === part.query) return { query, path: [before.length, ...part.path] };
  const [first, ...rest] = part.path;
  return { query, path: first === undefined ? [] : [before.length + first, ...rest] };
}
