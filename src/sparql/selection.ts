import type { Selection as AskedSelection } from '../graph/questions.ts';
import { along } from '../lisql/chain.ts';
import { queryKey } from '../lisql/key.ts';
import { ANY, and, variable as lisqlVariable } from '../lisql/tree.ts';
import { hasVariables } from '../lisql/variables.ts';
import type { Context } from './context.ts';
import { type Formula, isNode, passes } from './formula.ts';
import { Lowering } from './lowering.ts';
import { Planner } from './planner.ts';
import { type Pattern, select, subquery, type Variable, variable } from './syntax.ts';

export const ITEM = variable('item');
export const VALUE = variable('value');

/** Its items are `?item`, and its values `?value`. */
export interface Selection extends AskedSelection {
  /** Leaves out blank items. */
  readonly namedOnly?: boolean;
}

export function selectionKey({ items, chain = [], end, search, namedOnly }: Selection): string {
  return [queryKey(items), chain.length > 0 ? queryKey(along(chain, end)) : '', namedOnly, search].join(' ');
}

/** The variable at the end of the selection's chain. */
export const endOf = ({ chain }: Selection): Variable => (chain?.length ? VALUE : ITEM);

export interface Shape {
  readonly wanted?: readonly Variable[];
  /** More conditions, which may bind more of the wanted variables. */
  readonly also?: (lowering: Lowering) => Formula;
  /** See `Planner`. */
  readonly streaming?: boolean;
  /** Looks only at the items among this many matches. */
  readonly sample?: number | undefined;
}

/** No parsed variable has this name. */
const END = ' ';

export function patternsFor(selection: Selection, context: Context, shape: Shape = {}): Pattern[] {
  const { items, chain = [], end = ANY, search } = selection;
  const { wanted = [ITEM], streaming, sample } = shape;
  const lowering = new Lowering(context);
  const planner = new Planner(lowering, streaming);
  lowering.alias(END, VALUE);
  const own = [
    ...lowering.holds(items, ITEM),
    isNode(ITEM),
    ...(selection.namedOnly ? [passes(ITEM, { kind: 'named' })] : []),
  ];
  const onward = [
    ...(chain.length > 0 ? lowering.holds(along(chain, and(lisqlVariable(END), end)), ITEM) : []),
    ...(search ? lowering.found(endOf(selection), search) : []),
    ...(shape.also?.(lowering) ?? []),
  ];
  if (sample === undefined || hasVariables(along(chain, end))) {
    return planner.solve({ formula: [...own, ...onward], bound: new Set(), wanted });
  }
  const matches = select([ITEM], planner.solve({ formula: own, bound: new Set(), wanted: [ITEM] }), { limit: sample });
  const sampled = subquery(select([ITEM], [subquery(matches)], { distinct: true }));
  return planner.solve({ formula: onward, bound: new Set([ITEM.value]), wanted }, [sampled]);
}
