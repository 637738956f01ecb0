import type { Pattern } from '../ast/syntax.ts';
import { hasSubquery } from '../compile/formula.ts';
import type { Lowering } from '../compile/lowering.ts';
import type { Goal } from '../compile/rewrites.ts';
import { JoinPlanner } from './joins/join-planner.ts';
import { Planner } from './planner.ts';

/**
 * Patterns in the context's dialect, whose solutions give the wanted variables all their values. `streaming` keeps
 * duplicates between joins, so that a LIMIT around the patterns bounds the engine's work.
 */
export function plan(goal: Goal, lowering: Lowering, streaming = false): Pattern[] {
  const { dialect } = lowering.context;
  // Inside EXISTS a subquery would run again for each row, and engines differ on which of its variables are then bound.
  const needsJoins = !dialect.exists || (dialect.joinsForExists && hasSubquery(goal.formula));
  return needsJoins
    ? new JoinPlanner(lowering.inDialect({ ...dialect, exists: false })).solve(goal)
    : new Planner(lowering, streaming).solve(goal);
}
