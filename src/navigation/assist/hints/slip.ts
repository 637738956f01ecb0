import { atRoot, type Focused, framesOf, type Path, replace } from '../../../lisql/focus.ts';
import { classAt } from '../../../lisql/restate.ts';
import { ANY, type Query, type Restriction } from '../../../lisql/tree.ts';
import { withoutIdleVariables } from '../../../lisql/variables.ts';
import type { Visit } from '../../visit.ts';

/** What a node was perhaps meant to be. It is never a junction or `?`, so every other node keeps its path. */
export interface Fix {
  /** Takes the node, in which other slips may have been mended. */
  mend(node: Query): Query;
  /** What the reader is asked: "Did you mean `Album`?" */
  readonly meant: string;
}

export interface Slip {
  readonly path: Path;
  /** A sentence that says what is wrong. */
  readonly problem: string;
  /** The likeliest first. */
  readonly fixes: readonly Fix[];
}

export const code = (text: string): string => `\`${text}\``;

export const replacedBy = (visit: Visit, node: Query): Fix => ({ mend: () => node, meant: visit.print(node) });

export const exists = ({ graph }: Visit, items: Query): Promise<boolean> => graph.hasItems(withoutIdleVariables(items));

/** The class of the nodes that the rest of the query allows at the focus. */
export const contextOf = (at: Focused): Query => classAt(replace(at, atRoot(ANY)));

/** The restriction whose stated values the node in focus stands for. */
export function restrictionAbove(at: Focused): Restriction | undefined {
  const frame = framesOf(at).findLast(({ parent }) => parent.kind === 'restriction');
  if (frame?.parent.kind !== 'restriction') return undefined;
  return frame.parent.qualifier || frame.parent.property.opt ? undefined : frame.parent;
}
