// Query hints for Blazegraph. To any other engine a hint is a triple pattern without a match, so a probe comes first.
import { iri, literal } from '../../rdf/terms.ts';
import { holds, mapGroups, variableNamesIn } from '../ast/groups.ts';
import * as q from '../ast/syntax.ts';
import type { KnownEngine } from './engines.ts';

const HINTS = 'http://www.bigdata.com/queryHints#';

const hint = (scope: 'Group' | 'Prior', name: string, value: string): q.Pattern =>
  q.triple(iri(HINTS + scope), HINTS + name, literal(value));

const KEEP_ORDER = hint('Group', 'optimizer', 'None');
const JOIN_AT_ONCE = hint('Prior', 'pipelinedHashJoin', 'false');

const ANSWER = q.variable('x');

export const mayTakeHints = (engine: KnownEngine | undefined): boolean => engine === 'blazegraph';

/** Has one row if the engine reads hints as hints. */
export const HINT_PROBE = q.select([ANSWER], [KEEP_ORDER, q.valuesOf(ANSWER, [q.NOTHING])], { limit: 1 });

export function withHints(query: q.Select): q.Select {
  return { ...query, where: mapGroups(query.where ?? [], (group) => withSafeJoins(inWrittenOrder(group))) };
}

/**
 * The engine runs the triple patterns of a group first, then its UNIONs, and its subqueries last, whatever binds their
 * variables. It would find the properties of a hundred sampled items by reading the whole graph. It also takes a closure
 * to be as small as one step of it, and computes all of it first. Other groups keep the benefit of its statistics.
 */
function inWrittenOrder(group: q.Pattern[]): q.Pattern[] {
  const joined = group.filter(isJoined);
  const wouldBeMisordered = joined.slice(0, -1).some(isPutOff) || joined.slice(1).some(hasClosure);
  // The engine merges a plain inner group into this one, and forgets its hint.
  const hasHintedGroup = group.some((pattern) => pattern.type === 'group' && pattern.patterns.includes(KEEP_ORDER));
  return wouldBeMisordered || hasHintedGroup ? [KEEP_ORDER, ...group] : group;
}

/** A UNION of nothing but plain triple patterns is not put off: it is ordered among them, by its size. */
function isPutOff(pattern: q.Pattern): boolean {
  return holds(pattern, ['query', 'values', 'bind', 'filter', 'minus']) || hasClosure(pattern);
}

/**
 * Under an outer LIMIT the engine feeds a closure or a MINUS its rows in pieces. It then keeps or loses rows at random,
 * unless plain triple patterns bind the shared variables on both sides. Those keep the pieces, and so can stop early.
 */
function withSafeJoins(group: q.Pattern[]): q.Pattern[] {
  const isUnsafe = (pattern: q.Pattern) =>
    pattern.type === 'minus'
      ? !(isRepeatable(pattern.patterns) && isPlainlyJoined(group, pattern.patterns))
      : isClosure(pattern);
  return group.flatMap((pattern) => (isUnsafe(pattern) ? [pattern, JOIN_AT_ONCE] : [pattern]));
}

/** The right side of a MINUS runs once for each piece, and a join in it that is done at once fails the second time. */
function isRepeatable(right: readonly q.Pattern[]): boolean {
  return !right.some((pattern) => holds(pattern, ['minus', 'query']) || hasClosure(pattern));
}

function isPlainlyJoined(group: readonly q.Pattern[], right: readonly q.Pattern[]): boolean {
  const left = group.filter(({ type }) => type !== 'minus' && type !== 'filter');
  const onRight = variableNamesIn(right);
  const shared = [...variableNamesIn(left)].filter((name) => onRight.has(name));
  return shared.every((name) => [left, right].every((side) => side.some((one) => plainlyBinds(one, name))));
}

function plainlyBinds(pattern: q.Pattern, name: string): boolean {
  if (pattern.type === 'union') return pattern.patterns.every((branch) => plainlyBinds(branch, name));
  if (pattern.type === 'group') return pattern.patterns.some((inner) => plainlyBinds(inner, name));
  return pattern.type === 'bgp' && !isClosure(pattern) && variableNamesIn([pattern]).has(name);
}

const isJoined = ({ type }: q.Pattern): boolean => type === 'bgp' || type === 'union' || type === 'group';

function isClosure(pattern: q.Pattern): boolean {
  return pattern.type === 'bgp' && pattern.triples.some(({ predicate }) => 'pathType' in predicate);
}

function hasClosure(pattern: q.Pattern): boolean {
  return pattern.type === 'union' || pattern.type === 'group' ? pattern.patterns.some(hasClosure) : isClosure(pattern);
}
