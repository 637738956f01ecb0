import type { Pattern } from '../ast/syntax.ts';
import type { Formula } from '../compile/formula.ts';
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
  return lowering.context.dialect.exists
    ? new Planner(lowering, streaming).solve(goal, start?.patterns)
    : new JoinPlanner(lowering).solve(goal, start?.patterns, start?.formula);
}
