import type { Pattern } from '../ast/syntax.ts';
import { type Formula, hasSubquery } from '../compile/formula.ts';
import type { Lowering } from '../compile/lowering.ts';
import type { Goal } from '../compile/rewrites.ts';
import { JoinPlanner } from './joins/join-planner.ts';
import { Planner } from './planner.ts';

/** Patterns that bind a goal's bound variables, and a condition that all their solutions are known to meet. */
export interface Start {
  readonly patterns: Pattern[];
  readonly formula: Formula;
}

export interface Planning {
  /** Keeps duplicates between joins, so that a LIMIT around the patterns bounds the engine's work. */
  readonly streaming?: boolean | undefined;
  readonly start?: Start | undefined;
}

/** Patterns in the context's dialect, whose solutions give the wanted variables all their values. */
export function plan(goal: Goal, lowering: Lowering, { streaming, start }: Planning = {}): Pattern[] {
  const { dialect } = lowering.context;
  // Inside EXISTS a subquery would run again for each row, and engines differ on which of its variables are then bound.
  // An engine without a sound optimizer gets joins wrong more often, so it keeps EXISTS.
  const needsJoins = !dialect.exists || (dialect.soundOptimizer && hasSubquery(goal.formula));
  return needsJoins
    ? new JoinPlanner(lowering.inDialect({ ...dialect, exists: false })).solve(goal, start?.patterns, start?.formula)
    : new Planner(lowering, streaming).solve(goal, start?.patterns);
}
