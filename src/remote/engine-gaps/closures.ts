import { getOrCreate } from '../../collections.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import { queryKey } from '../../lisql/key.ts';
import {
  ANY,
  named,
  not,
  oneStep,
  or,
  type Property,
  type Query,
  type Restriction,
  restriction,
} from '../../lisql/tree.ts';
import { hasVariables } from '../../lisql/variables.ts';
import { termKey, termOfKey } from '../../rdf/terms.ts';
import type { Select } from '../../sparql/ast/syntax.ts';
import type { Context } from '../../sparql/compile/context.ts';
import { itemsQuery, pairsQuery } from '../../sparql/queries/item-queries.ts';
import { COSTLY, unlessTooLarge } from '../bounds.ts';
import { itemKeysIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';

const MAX_EDGES = 9000;
/** Beyond these, a closure that is written out step by step is too long a query, or too much work for the engine. */
const MAX_PATTERNS = 120;
const MAX_WALKS = 1_000_000;
/** The most terms that a query lists in place of a closure. */
const MAX_REACHED = 2000;
const MAX_BLANKS_IN_A_ROW = 8;

const routeKey = ({ iri, direction }: Property) => `${direction === 'both'} ${iri}`;

/**
 * For an engine that gets `p+` wrong. One-step queries find two ways to write each closure among `steps` without it. If
 * the only links are `a p b` and `b p c`:
 *
 *   by its depth, which is 2   trans p : ?X  →  p : ?X or p : p : ?X
 *   by its members             trans p : c   →  a or b
 *
 * `steps` has the outermost restriction first. Inner closures are walked first, as the outer ones' queries hold them.
 */
export async function walkClosures(session: Session, steps: readonly Restriction[], given: Context): Promise<Context> {
  const depths = new Map<string, number | undefined>();
  const equivalents = new Map<string, Query | undefined>();
  const context: Context = {
    ...given,
    walked: {
      depthOf: (property) => depths.get(routeKey(property)),
      equivalentOf: (closure) => equivalents.get(queryKey(closure)),
    },
  };
  for (const closure of steps.filter(({ property }) => property.trans).toReversed()) {
    const route = routeKey(closure.property);
    const key = queryKey(closure);
    const depth = await session.memo(`depth ${route}`, () => depthOf(session, closure.property, context));
    depths.set(route, depth);
    if (depth === 1 || hasVariables(closure) || closure.operand.kind === 'any') continue;
    equivalents.set(key, await session.memo(`walk ${key}`, () => walkBack(session, closure, context)));
  }
  return context;
}

/** The rows of one step of a walk. Undefined if they reach the query's LIMIT, or do not come in time. */
export async function stepRows(session: Session, query: Select): Promise<Row[] | undefined> {
  const answer = await unlessTooLarge(session, session.allRows(query, { ...COSTLY, family: 'walk' }));
  return answer?.complete ? answer.rows : undefined;
}

/** The length of the longest shortest path along the property; undefined if that many steps cannot be written out. */
async function depthOf(session: Session, property: Property, context: Context): Promise<number | undefined> {
  const isBoth = property.direction === 'both';
  const chain = [restriction({ ...oneStep(property), direction: 'forward' })];
  const rows = await stepRows(session, pairsQuery({ items: ANY, chain }, context, MAX_EDGES));
  if (!rows) return undefined;
  const next = new Map<string, string[]>();
  for (const { item, value } of rows) {
    if (!item || !value) continue;
    getOrCreate(next, termKey(item), () => []).push(termKey(value));
    if (isBoth) getOrCreate(next, termKey(value), () => []).push(termKey(item));
  }
  const patternsAt = (depth: number) => (depth * (depth + 1) * (isBoth ? 2 ** depth : 1)) / 2;
  const onward = (nodes: readonly string[]) => nodes.flatMap((node) => next.get(node) ?? []);
  let depth = 1;
  let walks = 0;
  for (const start of next.keys()) {
    const seen = new Set<string>();
    // The engine follows every path, not only the shortest, so the repeats are kept and counted.
    let front = onward([start]);
    for (let steps = 1; front.some((node) => !seen.has(node)); steps++) {
      for (const node of front) seen.add(node);
      depth = Math.max(depth, steps);
      walks += front.length;
      if (walks > MAX_WALKS || patternsAt(depth) > MAX_PATTERNS) return undefined;
      front = onward(front);
    }
  }
  return depth;
}

/** Gathers the members of a closure from its operand backwards, a step at a time, until no more come. */
async function walkBack(
  session: Session,
  { property, operand }: Restriction,
  context: Context,
): Promise<Query | undefined> {
  let reached: Query[] = [];
  let blanks = 0;
  let levels = 1;
  // Blank nodes cannot be listed, so each level of the query takes one more step through them.
  const within = (level: number): Query =>
    restriction(oneStep(property), or(operand, ...reached, ...(level > 1 ? [within(level - 1)] : [])));
  while (levels <= MAX_BLANKS_IN_A_ROW) {
    const rows = await stepRows(session, itemsQuery({ items: within(levels) }, context, MAX_REACHED));
    if (!rows) return undefined;
    const keys = itemKeysIn(rows);
    const distinct = [...new Set(keys)].sort();
    const unnamed = rows.length - keys.length;
    if (distinct.length > reached.length) {
      reached = distinct.map((key) => named(termOfKey(key)));
    } else if (unnamed > blanks) {
      blanks = unnamed;
      levels += 1;
    } else {
      const parts = [...(property.opt ? [operand] : []), ...reached, ...(blanks > 0 ? [within(levels - 1)] : [])];
      return parts.length > 0 ? or(...parts) : not(ANY);
    }
  }
  return undefined;
}
