// Rewrites that decide which atoms stand together in one group of patterns. Each keeps the solutions for the *anchors*:
// the variables that are seen from outside the formula. All other variables are *hidden*. Here ?item is the anchor, a
// comma means "and", and braces mean a subquery:
//
//   splitNegations    not (?item p A or ?item q B)           →  not ?item p A, not ?item q B
//   dropIdleOrs       ?item p A, (true or ?item q ?x)        →  ?item p A
//   probeListedNodes  ?item in (A, B), node(?item)           →  (?item in (A), node(A)) or (?item in (B), node(B))
//   absorbIntoOrs     ?item p ?x, (?x > 5 or ?x q A)         →  (?item p ?x, ?x > 5) or (?item p ?x, ?x q A)
//   nest              ?item p ?a, ?a q ?b, ?b r ?c, ?c s ?d  →  ?item p ?a, { ?a q ?b, ?b r ?c, ?c s ?d }

import { isVariable } from '../../ast/syntax.ts';
import {
  type Atom,
  type AtomOf,
  type Bound,
  components,
  distribute,
  type Formula,
  isNode,
  mentions,
  sharedVariables,
  variablesIn,
  without,
} from '../../compile/formula.ts';
import type { Goal } from '../../compile/rewrites.ts';
import { isExpression, isLookup, looksUp, mayBind, variablesOf } from './bindings.ts';

/** Each hidden variable or UNION can multiply the rows of a join, and adds 1 to its weight. A join may weigh this much. */
const MAX_FLAT_WEIGHT = 3;
/** Up to this many listed terms, each is looked for in the graph on its own. */
const MAX_PROBED_TERMS = 20;

/** An `or` with one branch is written as a subquery, which gives each solution for the anchors once. */
const subquery = (formula: Formula): Atom => ({ kind: 'or', branches: [formula] });

/** `not (A or B)` is `not A and not B`, and neither MINUS then has to bind the variables of the other. */
export function splitNegations(formula: Formula): Formula {
  return formula.flatMap((atom) => {
    const [only, ...others] = atom.kind === 'not' ? atom.body : [];
    if (only?.kind !== 'or' || others.length > 0 || isExpression(only)) return [atom];
    return splitNegations(only.branches.map((body) => ({ kind: 'not', body })));
  });
}

/** `? or C` always holds. It matters only if C can give a value to a variable that is used elsewhere. */
export function dropIdleOrs({ formula, bound, wanted }: Goal): Formula {
  return formula.filter((atom) => {
    if (atom.kind !== 'or' || atom.branches.every((branch) => branch.length > 0)) return true;
    const others = without(formula, atom);
    return sharedVariables(atom, others, wanted).some((name) => !bound.has(name) && !looksUp(others, name));
  });
}

/** One triple proves that a listed term is a node. A join would read all its triples, which can be millions. */
export function probeListedNodes(formula: Formula): Formula {
  for (const list of formula) {
    if (list.kind !== 'among' || list.terms.length > MAX_PROBED_TERMS || !isVariable(list.nodes[0])) continue;
    const check = formula.find((atom) => atom.kind === 'node' && atom.nodes[0].equals(list.nodes[0]));
    if (!check) continue;
    const branches = list.terms.map((term) => [{ ...list, terms: [term] }, isNode(term)]);
    const rest = formula.filter((atom) => atom !== list && atom !== check);
    return probeListedNodes([{ kind: 'or', branches }, ...rest]);
  }
  return formula;
}

/**
 * The formula's one `or`, if a branch of it checks a variable that only the other atoms find. It would have to repeat
 * those atoms anyway, so they may as well move into it. With a second `or` or a negation, that could double at each level.
 */
export function loneDependentOr(formula: Formula): AtomOf<'or'> | undefined {
  const [only, ...others] = formula.filter((atom) => !isLookup(atom) && !isExpression(atom));
  if (only?.kind !== 'or' || others.length > 0) return undefined;
  const rest = without(formula, only);
  const dependsOnRest = (branch: Formula) =>
    variablesOf(branch).some((name) => !looksUp(branch, name) && looksUp(rest, name));
  return only.branches.some(dependsOnRest) ? only : undefined;
}

/** Moves into each dependent `or` the atoms that it alone shares hidden variables with. */
export function absorbIntoOrs(formula: Formula, anchors: Bound): Formula {
  return components(formula, anchors).flatMap((part) => {
    const fork = loneDependentOr(part);
    return fork ? [{ kind: 'or', branches: distribute(part, fork) }] : part;
  });
}

/** Puts into subqueries whatever would make a plain join multiply its rows too often. */
export function nest(formula: Formula, anchors: Bound): Formula {
  const parts = components(formula, anchors);
  let room = MAX_FLAT_WEIGHT;
  // Constants are the best places to start from, and multiply least.
  return parts
    .toSorted((a, b) => Number(hasConstant(b)) - Number(hasConstant(a)))
    .flatMap((part) => {
      const isDetached = parts.length > 1 && !part.some((atom) => touches(atom, anchors)) && !part.every(isCheck);
      if (!isDetached && findsProperties(part, anchors)) return part;
      const weight = weightOf(part, anchors);
      if (isDetached || (weight > room && room < MAX_FLAT_WEIGHT)) return [subquery(part)];
      const isHeavy = weight > MAX_FLAT_WEIGHT;
      // Of a heavy part, only one step stays in this join.
      room -= isHeavy ? 1 : weight;
      return isHeavy ? nestBeyondFirstStep(part, anchors) : part;
    });
}

/** The triple by which facets are counted. As a subquery, it would read the whole graph. */
function findsProperties([only, ...others]: Formula, anchors: Bound): boolean {
  if (only?.kind !== 'triple' || others.length > 0) return false;
  const [, predicate] = only.nodes;
  return isVariable(predicate) && anchors.has(predicate.value);
}

function nestBeyondFirstStep(part: Formula, anchors: Bound): Formula {
  const edges = part.filter((atom) => atom.kind === 'edge' || atom.kind === 'triple');
  const first = edges.find((atom) => touches(atom, anchors)) ?? edges[0];
  if (!first) return part;
  const reached = new Set([...anchors, ...variablesIn(first)]);
  const rest = without(part, first);
  return [first, ...components(rest, reached).flatMap((one) => (weightOf(one, reached) > 0 ? [subquery(one)] : one))];
}

function weightOf(part: Formula, anchors: Bound): number {
  const hidden = variablesOf(part).filter((name) => !anchors.has(name) && mayBind(part, name));
  const unions = part.filter((atom) => atom.kind === 'or' && !isExpression(atom));
  // What stands inside a UNION is weighed when that is planned.
  const outside = part.filter((atom) => atom.kind !== 'or');
  const isShared = (name: string) =>
    mentions(outside, name) || unions.filter((one) => variablesIn(one).has(name)).length > 1;
  return hidden.filter(isShared).length + unions.length;
}

const isCheck = (atom: Atom) => atom.kind === 'not' || isExpression(atom);
const touches = (atom: Atom, anchors: Bound) => [...variablesIn(atom)].some((name) => anchors.has(name));
const hasConstant = (part: Formula) =>
  part.some((atom) => atom.kind === 'among' || (isLookup(atom) && !atom.nodes.every(isVariable)));
