// Ways around the faults that engines have even without EXISTS. They change no meaning, so every engine gets them.

import { holds, variableNamesIn } from '../../ast/groups.ts';
import * as q from '../../ast/syntax.ts';
import { type AtomOf, edge } from '../../compile/formula.ts';
import type { Lowering } from '../../compile/lowering.ts';
import { noMatch, patternsOf } from '../atom-patterns.ts';
import type { Lookup } from './bindings.ts';

export function lookupPatterns(atom: Lookup, lowering: Lowering): q.Pattern[] {
  if (atom.kind === 'among') return [tableOf(atom)];
  if (atom.kind !== 'edge') return patternsOf(atom, lowering);
  if (!atom.route.trans) return oneStep(atom, lowering);
  const [from, to] = atom.nodes;
  if (!from.equals(to)) return patternsOf(atom, lowering);
  // Some engines overlook that `?x p+ ?x` has the same variable at both ends.
  const next = lowering.fresh();
  const step = { ...atom.route, trans: false };
  const longer = [...oneStep(edge(from, step, next), lowering), ...patternsOf(edge(next, atom.route, to), lowering)];
  return [flatUnion([oneStep(edge(from, step, to), lowering), longer])];
}

/** Some engines write the value of a one-row table into patterns outside its branch, so that row is given twice. */
function tableOf({ nodes: [node], terms }: AtomOf<'among'>): q.Pattern {
  return q.valuesOf(node as q.Variable, terms.length === 1 ? [...terms, ...terms] : terms);
}

/** A path with alternatives becomes a UNION inside the engine, where `flatUnion` could not see it. */
function oneStep({ nodes: [from, to], route }: AtomOf<'edge'>, lowering: Lowering): q.Pattern[] {
  const ways = [{ from, to }, ...(route.both ? [{ from: to, to: from }] : [])];
  const possible = ways.filter((way) => way.from.termType !== 'Literal');
  const branches = possible.flatMap((way) => route.iris.map((name) => [q.triple(way.from, name, way.to)]));
  return branches.length > 1 ? [q.union(branches)] : (branches[0] ?? [noMatch(lowering.fresh(), lowering.fresh())]);
}

/** Some engines fail on a branch that is only a UNION with filters, so those go into the inner branches. */
export function flatUnion(branches: q.Pattern[][]): q.Pattern {
  const innermost = (patterns: q.Pattern[]): q.Pattern[][] => {
    const [only, ...others] = patterns;
    if (only?.type !== 'union' || others.length > 0) return [patterns];
    return q.branchesOf(only).flatMap(innermost);
  };
  return q.union(branches.flatMap((branch) => innermost(q.withFiltersInside(branch))));
}

/**
 * Some engines evaluate a pattern that follows a MINUS first, and then take too little away. No later pattern binds a
 * variable that the MINUS reads, so it can as well come last.
 */
export function withMinusLast(patterns: q.Pattern[]): q.Pattern[] {
  const isMinus = ({ type }: q.Pattern) => type === 'minus';
  return [...patterns.filter((pattern) => !isMinus(pattern)), ...patterns.filter(isMinus)];
}

/** Never has a value. */
const UNBOUND = q.variable('unbound');

/**
 * Beside a MINUS, engines move a filter to where it does not belong.
 *
 * One attaches it to the first pattern that seems to bind all its variables, and fails if that is the MINUS. It
 * leaves a filter with a variable that nothing binds to the end of the group.
 *
 * Another copies it into the right side of the MINUS. So it is made to pass wherever one of its variables has no value.
 */
export function withLooseFilters(patterns: q.Pattern[]): q.Pattern[] {
  const conditions = patterns.flatMap((pattern) => (pattern.type === 'filter' ? [pattern.expression] : []));
  if (conditions.length === 0 || !patterns.some((pattern) => holds(pattern, ['minus']))) return patterns;
  const names = [...variableNamesIn(conditions)];
  // The subquery of a measure has been through this already.
  if (names.includes(UNBOUND.value)) return patterns;
  const isMisplaced = names.map((name) => q.negate(q.call('bound', q.variable(name))));
  const loose = q.some(...isMisplaced, q.all(...conditions), q.call('bound', UNBOUND));
  return [...patterns.filter(({ type }) => type !== 'filter'), q.filter(loose)];
}

/** More rows than any engine could give in time. */
export const ALL_ROWS = 1_000_000_000;

/**
 * Under an outer LIMIT some engines feed a subquery in pieces, and lose rows at random. One with a LIMIT of its own is
 * answered in full, and first.
 */
export function distinctSubquery(variables: readonly q.Variable[], where: q.Pattern[]): q.Pattern {
  return q.subquery(q.select(variables, where, { distinct: true, limit: ALL_ROWS }));
}

/**
 * Some engines overlook that the two sides of a MINUS share a variable which gets its value from BIND, or from a table
 * in a branch of a UNION, unless that variable is selected.
 */
export function minusOn(shared: readonly q.Variable[], right: q.Pattern[]): q.Pattern {
  const mayBeOverlooked = right.some((pattern) => pattern.type !== 'values' && holds(pattern, ['bind', 'values']));
  return q.minus(mayBeOverlooked ? [distinctSubquery(shared, right)] : right);
}
