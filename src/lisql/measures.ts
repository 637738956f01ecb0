import {
  type Aggregate,
  ANY,
  type Arithmetic,
  type Comparison,
  type Measure,
  measuresOf,
  nodesOf,
  type Query,
  type Where,
} from './tree.ts';

export const STATISTICS = ['count', 'sum', 'mean', 'min', 'max'] as const satisfies Aggregate['statistic'][];

/** `max(?)`: the number that a node itself stands for. Unlike the plain tests, it reads numbers that are stored as text. */
export const OWN_NUMBER: Measure = { kind: 'aggregate', statistic: 'max', over: { query: ANY, path: [] } };

const PRECEDENCE = { '+': 1, '-': 1, '*': 2, '/': 2 };

/** Operators group to the left. `a + (b + c)` keeps its brackets, as in doubles it may differ from `a + b + c`. */
export function needsBrackets(parent: Arithmetic, side: 'left' | 'right'): boolean {
  const operand = parent[side];
  if (operand.kind !== 'arithmetic') return false;
  const excess = PRECEDENCE[parent.operator] - PRECEDENCE[operand.operator];
  return side === 'left' ? excess > 0 : excess >= 0;
}

/** The statistics of the measured node, from left to right. Those of its marked nodes, after a comma, are not among them. */
export function aggregatesIn(measure: Measure): Aggregate[] {
  if (measure.kind === 'arithmetic') return [...aggregatesIn(measure.left), ...aggregatesIn(measure.right)];
  return measure.kind === 'aggregate' ? [measure] : [];
}

/** The queries of all its statistics, those after commas too. Any `where` inside them is left as it is. */
export const queriesIn = (measure: Measure): Query[] =>
  aggregatesIn(measure).flatMap(({ over, each }) => [over.query, ...(each ? queriesIn(each) : [])]);

/** As `nodesOf`, with the nodes of the queries inside measures, at any depth. */
export function allNodesOf(query: Query): Query[] {
  return nodesOf(query).flatMap((node) =>
    node.kind === 'where' ? [node, ...measuresOf(node).flatMap(queriesIn).flatMap(allNodesOf)] : [node],
  );
}

/** One condition of a `where`: its measure is so to the other. */
export interface Limit {
  readonly operator: Comparison;
  readonly other: Measure;
}

/** A range is two conditions. */
export function limitsOf({ test }: Where): Limit[] {
  if (test.kind === 'compare') return [test];
  return [
    { operator: '>=', other: { kind: 'number', value: test.low } },
    { operator: '<=', other: { kind: 'number', value: test.high } },
  ];
}

/** NaN stands for no measure, and passes through all arithmetic. */
export const OPERATIONS: Readonly<Record<Arithmetic['operator'], (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0 ? Number.NaN : a / b),
};

/** Each is false of NaN. */
export const COMPARERS: Readonly<Record<Comparison, (a: number, b: number) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '=': (a, b) => a === b,
  '>=': (a, b) => a >= b,
  '>': (a, b) => a > b,
};
