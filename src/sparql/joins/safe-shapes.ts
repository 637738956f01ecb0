// Ways around the faults that engines have even without EXISTS; "it" is Blazegraph. They change no meaning, so
// every engine gets them.
import { noMatch, patternsOf } from '../atom-patterns.ts';
import { type AtomOf, edge } from '../formula.ts';
import type { Lowering } from '../lowering.ts';
import * as q from '../syntax.ts';
import type { Lookup } from './bindings.ts';

export function lookupPatterns(atom: Lookup, lowering: Lowering): q.Pattern[] {
  if (atom.kind === 'among') return [tableOf(atom)];
  if (atom.kind !== 'edge') return patternsOf(atom, lowering);
  if (!atom.route.trans) return oneStep(atom, lowering);
  const [from, to] = atom.nodes;
  if (!from.equals(to)) return patternsOf(atom, lowering);
  // It overlooks that `?x p+ ?x` has the same variable at both ends.
  const next = lowering.fresh();
  const step = { ...atom.route, trans: false };
  const longer = [...oneStep(edge(from, step, next), lowering), ...patternsOf(edge(next, atom.route, to), lowering)];
  return [flatUnion([oneStep(edge(from, step, to), lowering), longer])];
}

/** RDF4J writes the value of a table with one row into patterns outside its branch, so that row is given twice. */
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

/** It fails on a branch that is only a UNION with filters, so those go into the inner branches. */
export function flatUnion(branches: q.Pattern[][]): q.Pattern {
  const innermost = (patterns: q.Pattern[]): q.Pattern[][] => {
    const [only, ...others] = patterns;
    if (only?.type !== 'union' || others.length > 0) return [withLooseFilters(patterns)];
    return only.patterns.flatMap((branch) => innermost(branch.type === 'group' ? branch.patterns : [branch]));
  };
  return q.union(branches.flatMap((branch) => innermost(q.withFiltersInside(branch))));
}

/** Never has a value. */
const UNBOUND = q.variable('unbound');

/**
 * It attaches a filter to the first pattern that seems to bind all its variables, and fails if that is a MINUS. A filter
 * with a variable that nothing binds is left to the end of the group.
 */
export function withLooseFilters(patterns: q.Pattern[]): q.Pattern[] {
  if (!patterns.some(({ type }) => type === 'minus')) return patterns;
  const conditions = patterns.flatMap((pattern) => (pattern.type === 'filter' ? [pattern.expression] : []));
  if (conditions.length === 0) return patterns;
  const others = patterns.filter(({ type }) => type !== 'filter');
  return [...others, q.filter(q.some(q.all(...conditions), q.call('bound', UNBOUND)))];
}

/** More rows than any engine could give in time. */
const ALL_ROWS = 1_000_000_000;

/**
 * Under an outer LIMIT it feeds a subquery in pieces, and loses rows at random. One with a LIMIT of its own is answered
 * whole, and first.
 */
export function distinctSubquery(variables: readonly q.Variable[], where: q.Pattern[]): q.Pattern {
  return q.subquery(q.select(variables, where, { distinct: true, limit: ALL_ROWS }));
}

/**
 * It overlooks that the two sides of a MINUS share a variable which gets its value from BIND, or from a table in a
 * branch of a UNION, unless that variable is selected.
 */
export function minusOn(shared: readonly q.Variable[], right: q.Pattern[]): q.Pattern {
  const assigns = (pattern: q.Pattern): boolean =>
    pattern.type === 'bind' || pattern.type === 'values' || isNestedAssignment(pattern);
  const isNestedAssignment = (pattern: q.Pattern): boolean =>
    (pattern.type === 'union' || pattern.type === 'group') && pattern.patterns.some(assigns);
  const mayBeOverlooked = right.some((pattern) => pattern.type === 'bind' || isNestedAssignment(pattern));
  return q.minus(mayBeOverlooked ? [distinctSubquery(shared, right)] : right);
}
