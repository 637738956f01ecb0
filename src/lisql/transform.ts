import { GatewayError } from '../errors.ts';
import { splitChain } from './chain.ts';
import { atRoot, enclosing, type Focused, focusOn, framesOf, join, nodeAt, parentOf, replace } from './focus.ts';
import { classAt } from './restate.ts';
import { tick, untick } from './ticks.ts';
import { ANY, childrenOf, isJunction, junction, not, operandsIn, type Query, variable } from './tree.ts';
import { freshVariable } from './variables.ts';

/** A transformation that needs no data. */
export type Step =
  | { readonly kind: 'FOCUS'; readonly focus: number }
  | { readonly kind: 'NAME' | 'NOT' | 'DELETE' | 'DELETE_NOT' | 'REVERSE' }
  | { readonly kind: 'OR' | 'MINUS' | 'PIVOT'; readonly feature?: Query }
  | { readonly kind: 'AND' | 'CROSS' | 'TICK' | 'UNTICK'; readonly feature: Query };

export function applyStep(focused: Focused, step: Step): Focused {
  const obstacle = obstacleTo(focused, step);
  if (obstacle) throw new GatewayError('NOT_APPLICABLE', `${step.kind} ${obstacle}.`);
  switch (step.kind) {
    case 'FOCUS':
      return focusOn(focused.query, step.focus);
    case 'AND':
      return step.feature.kind === 'any' ? focused : append('and', focused, atRoot(step.feature));
    case 'CROSS':
      return append('and', focused, crossed(step.feature));
    case 'NAME':
      return append('and', focused, atRoot(variable(freshVariable(focused.query))));
    case 'OR':
      return append('or', focused, atRoot(step.feature ?? ANY));
    case 'NOT':
      return replace(focused, negated(nodeAt(focused)));
    case 'MINUS':
      return append('and', focused, negated(step.feature ?? ANY));
    case 'DELETE':
      return remove(focused);
    case 'DELETE_NOT':
      return replace(parentOf(focused), atRoot(nodeAt(focused)));
    case 'REVERSE':
      return atRoot(classAt(focused));
    case 'PIVOT':
      return atRoot(step.feature ?? ANY);
    case 'TICK':
      return tick(focused, step.feature);
    case 'UNTICK':
      return untick(focused, step.feature);
  }
}

/** Why the position of the focus rules the step out, if it does. */
export function obstacleTo(focused: Focused, { kind }: Step): string | undefined {
  const above = framesOf(focused).map(({ parent }) => parent.kind);
  if (kind === 'DELETE' && nodeAt(focused).kind === 'any' && above.at(-1) !== 'or')
    return 'has nothing to delete at "?"';
  if (kind === 'DELETE_NOT' && above.at(-1) !== 'not') return 'needs a "not" directly above the focus';
  if (kind === 'REVERSE' && above.length === 0) return 'needs a focus other than the whole query';
  if (kind === 'REVERSE' && (above.includes('or') || above.includes('not')))
    return 'does not apply under "or" or "not"';
  return undefined;
}

const negated = (query: Query): Focused => ({ query: not(query), path: [0] });

function append(kind: 'and' | 'or', focused: Focused, part: Focused): Focused {
  const group = enclosing(kind, focused);
  return replace(group, join(kind, operandsIn(kind, nodeAt(group)), part, []));
}

function crossed(feature: Query): Focused {
  const { chain, end } = splitChain(feature);
  if (chain.length === 0) throw new GatewayError('BAD_ARGUMENT', 'CROSS takes a restriction, such as "birth : ?".');
  const links = end.kind === 'any' ? chain : chain.slice(0, 1);
  return { query: feature, path: links.map((link) => childrenOf(link).length - 1) };
}

function remove(focused: Focused): Focused {
  const frame = framesOf(focused).at(-1);
  if (!frame || !isJunction(frame.parent)) return replace(focused, atRoot(ANY));
  const rest = junction(frame.parent.kind, frame.parent.operands.toSpliced(frame.position, 1));
  return replace(parentOf(focused), atRoot(rest));
}
