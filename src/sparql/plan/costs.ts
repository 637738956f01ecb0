import * as q from '../ast/syntax.ts';
import type { Context } from '../compile/context.ts';
import {
  type Atom,
  type AtomOf,
  type Bound,
  COST,
  type Formula,
  isGraphUnion,
  isKnown,
  sharedVariables,
  variablesIn,
  without,
} from '../compile/formula.ts';
import { rewrite } from '../compile/rewrites.ts';

/** The most branches that multiplying out all the alternatives of a formula may give. */
const MAX_FORKED = 24;

const isMoreThanTest = ({ kind }: Atom) => kind !== 'test';

/** Tells the planner which atom to take next. */
export class Costs {
  constructor(private readonly context: Context) {}

  /** Without `nestedUnions`, alternatives are multiplied out while that stays small. */
  earlyFork(formula: Formula): AtomOf<'or'> | undefined {
    if (this.context.dialect.nestedUnions) return undefined;
    const forks = formula.filter(
      (atom): atom is AtomOf<'or'> =>
        atom.kind === 'or' && atom.branches.flat().some(isMoreThanTest) && !isGraphUnion(atom),
    );
    const product = forks.reduce((size, { branches }) => size * branches.length, 1);
    return product <= MAX_FORKED ? forks[0] : forks.find(({ isPath }) => isPath);
  }

  /** The atom that binds a new variable at the least cost. Without `wanted`, for the inside of an EXISTS. */
  cheapest(formula: Formula, bound: Bound, wanted?: readonly q.Variable[]): { atom?: Atom; cost: number } {
    let best: { atom?: Atom; cost: number } = { cost: Number.POSITIVE_INFINITY };
    for (const atom of formula) {
      const cost = isKnown(atom, bound) ? Number.POSITIVE_INFINITY : this.cost(atom, formula, bound, wanted);
      if (cost < best.cost) best = { atom, cost };
    }
    return best;
  }

  private cost(atom: Atom, formula: Formula, bound: Bound, wanted?: readonly q.Variable[]): number {
    const isJoined = [...variablesIn(atom)].some((name) => bound.has(name));
    const hasConstant = 'nodes' in atom && !atom.nodes.every(q.isVariable);
    switch (atom.kind) {
      case 'edge': {
        const extra = Number(Boolean(atom.route.trans || atom.route.opt));
        if (isJoined) return COST.joined + extra;
        if (hasConstant) return (atom.cost ?? COST.constant) + extra;
        if (atom.route.opt) return COST.nodes + 1;
        return atom.route.trans ? COST.closure : COST.property;
      }
      case 'triple':
        if (isJoined) return COST.joined + 2;
        return hasConstant ? COST.class : COST.triples;
      case 'subquery':
        return COST.subquery;
      case 'indexed':
        return COST.constant;
      case 'among':
        if (!this.context.dialect.valueTables) return Number.POSITIVE_INFINITY;
        return wanted ? atom.cost : COST.nodes - 1;
      case 'node':
        return COST.nodes;
      case 'or': {
        if (isGraphUnion(atom)) return isJoined ? COST.joined + 1 : COST.property + 1;
        // A branch of a UNION sees nothing of what is bound outside it, so it must stand alone.
        const shared = wanted ? sharedVariables(atom, without(formula, atom), wanted) : [];
        if (isJoined || shared.length !== 1) return Number.POSITIVE_INFINITY;
        const cost = this.startCost(atom, shared.map(q.variable));
        return cost < COST.nodes ? cost + 1 : Number.POSITIVE_INFINITY;
      }
      default:
        return Number.POSITIVE_INFINITY;
    }
  }

  /** The cost of the costliest alternative. */
  startCost(atom: AtomOf<'or'>, wanted: readonly q.Variable[]): number {
    const ofBranch = (branch: Formula): number =>
      Math.min(
        ...rewrite({ formula: branch, bound: new Set(), wanted }, this.context).map((inner) =>
          inner.kind === 'or' ? this.startCost(inner, wanted) : this.cost(inner, branch, new Set(), wanted),
        ),
      );
    return atom.branches.length > 0 ? Math.max(...atom.branches.map(ofBranch)) : Number.POSITIVE_INFINITY;
  }
}
