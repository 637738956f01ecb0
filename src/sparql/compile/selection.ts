import { type Selection as AskedSelection, selectionKey as askedKey } from '../../graph/questions.ts';
import { along } from '../../lisql/chain.ts';
import { ANY, and } from '../../lisql/tree.ts';
import { bind, group, type Pattern, type Variable, variable } from '../ast/syntax.ts';
import { exactTerm, returnsExactTerms } from '../dialects/exact-terms.ts';
import { plan } from '../plan/plan.ts';
import type { Context } from './context.ts';
import { type Formula, isNode, isResource, passes, substitute } from './formula.ts';
import { Lowering } from './lowering.ts';

export const ITEM = variable('item');
export const VALUE = variable('value');

/** Its items are `?item`, and its values `?value`. */
export interface Selection extends AskedSelection {
  /** Leaves out blank items. */
  readonly namedOnly?: boolean;
  /** The whole question was too costly, so a few of the matches will do. */
  readonly isSample?: boolean;
}

export const selectionKey = (selection: Selection): string =>
  `${selection.namedOnly ?? false} ${selection.isSample ?? false} ${askedKey(selection)}`;

/** The variable at the end of the selection's chain. */
export const endOf = ({ chain }: Selection): Variable => (chain?.length ? VALUE : ITEM);

export interface Shape {
  readonly wanted?: readonly Variable[];
  /** More conditions, which may bind more of the wanted variables. */
  readonly also?: (lowering: Lowering) => Formula;
  /** See `plan`. */
  readonly streaming?: boolean;
  /** Also binds `storedAs` of `?item` and `?value`, which is what the engine can sort by value or compute with. */
  readonly withStored?: boolean;
}

export function patternsFor(selection: Selection, context: Context, shape: Shape = {}): Pattern[] {
  const { items, chain = [], end = ANY, search } = selection;
  const { wanted = [ITEM], streaming } = shape;
  const lowering = new Lowering(context);
  const own = [
    ...lowering.holds(items, ITEM),
    isNode(ITEM),
    ...(selection.namedOnly ? [passes(ITEM, { kind: 'named' })] : []),
  ];
  const onward = [
    ...(chain.length > 0 ? lowering.holds(along(chain, and(lowering.standingFor(VALUE), end)), ITEM) : []),
    ...(search ? lowering.found(endOf(selection), search) : []),
    ...(shape.also?.(lowering) ?? []),
  ];
  const ends = [ITEM, VALUE].filter((node) => wanted.some((one) => one.equals(node)));
  const isInexact = (node: Variable) =>
    !context.forPeople && !returnsExactTerms(context.dialect) && !isResource(node, [...own, ...onward]);
  const inexact = ends.filter((node) => shape.withStored || isInexact(node));
  const stored = (node: Variable) => (inexact.some((one) => one.equals(node)) ? storedAs(node) : node);
  const renamed = (formula: Formula) =>
    inexact.reduce((all, node) => substitute(all, node.value, storedAs(node)), formula);
  const formula = renamed([...own, ...onward]);
  const patterns = plan({ formula, bound: new Set(), wanted: wanted.map(stored) }, lowering, streaming);
  const exactTerms = inexact.map((node) => bind(exactTerm(storedAs(node), context.dialect), node));
  // A filter applies at the end of its group, and some engines lose rows of an EXISTS that comes after a BIND.
  return exactTerms.length > 0 ? [group(patterns), ...exactTerms] : patterns;
}

/** Where `?item` or `?value` is an `exactTerm`, this variable holds it as the engine does. */
export const storedAs = (node: Variable): Variable => variable(`stored_${node.value}`);
