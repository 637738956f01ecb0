import { mapGroups } from '../../ast/groups.ts';
import * as q from '../../ast/syntax.ts';
import {
  type Atom,
  type AtomOf,
  type Bound,
  components,
  distribute,
  type Formula,
  isKnown,
  isNode,
  isOneOf,
  mentions,
  substitute,
  variablesIn,
  without,
} from '../../compile/formula.ts';
import type { Lowering } from '../../compile/lowering.ts';
import { type Goal, Rewriter } from '../../compile/rewrites.ts';
import { testExpression } from '../../expressions/literal-tests.ts';
import { amongExpression, sameExpression } from '../../expressions/term-tests.ts';
import { noMatch } from '../atom-patterns.ts';
import { Costs } from '../costs.ts';
import { isExpression, isLookup, looksUp, mustBind, variablesOf, weakened } from './bindings.ts';
import { absorbIntoOrs, dropIdleOrs, loneDependentOr, nest, probeListedNodes, splitNegations } from './grouping.ts';
import {
  distinctSubquery,
  flatUnion,
  lookupPatterns,
  minusOn,
  withLooseFilters,
  withMinusLast,
} from './safe-shapes.ts';
import { type Given, JoinOrder, type JoinStep } from './schedule.ts';
import { inStages } from './stages.ts';

/** Where a group stands. */
interface Scope {
  /** Holds of the values that the bound variables have in the groups around it. */
  readonly around: Formula;
  /** How many seeds it is inside of. */
  readonly seedDepth: number;
}

/** Deeper seeds leave out alternatives, which could each need a seed again, and so double the query at every level. */
const MAX_SEED_DEPTH = 2;

/**
 * Orders a formula into SPARQL without EXISTS or `sameTerm`: an `or` is a UNION, a `not` is a MINUS, and a variable is
 * the same SPARQL variable wherever it stands:
 *
 *   director : (born : France and not died : ?)
 *   ?x :born :France . ?item :director ?x MINUS { ?x :died ?y }
 *
 * A branch of a UNION and the right side of a MINUS see nothing of the variables outside them. Where such a group
 * checks a variable that it does not find itself, it starts from a *seed*: a subquery for the values that the variable
 * can have outside. A seed may give too many values, as the join with the outside drops them. So it repeats only the
 * outer lookups, never a negation, and no group is written twice. Below, the subquery is the seed for ?x:
 *
 *   director : ?X and not actor : not ?X
 *   ?item :director ?x MINUS { ?item :actor ?y { SELECT DISTINCT ?x ?item { ?item :director ?x } } FILTER(?y != ?x) }
 */
export class JoinPlanner {
  private readonly costs: Costs;
  private readonly rewriter: Rewriter;

  constructor(private readonly lowering: Lowering) {
    this.costs = new Costs(lowering.context);
    this.rewriter = new Rewriter(lowering.context);
  }

  solve(goal: Goal): q.Pattern[] {
    const patterns = this.group(goal, { around: [], seedDepth: 0 });
    return mapGroups(patterns, (group) => withLooseFilters(withMinusLast(group)));
  }

  /** Patterns that stand alone. They bind the wanted variables, and as many of the bound ones as they restrict. */
  private group(given: Goal, scope: Scope): q.Pattern[] {
    const rewritten = { ...given, formula: this.rewriter.rewrite(given) };
    const goal = { ...given, formula: splitNegations(dropIdleOrs(rewritten)) };
    if (goal.formula.some((atom) => atom.kind === 'or' && atom.branches.length === 0)) return [this.nothing()];
    const alias = goal.formula.find(
      (atom): atom is AtomOf<'same'> => atom.kind === 'same' && variablesIn(atom).size > 0,
    );
    if (alias) return this.aliased(goal, alias, scope);

    const schedule = (formula: Formula) => new JoinOrder({ ...goal, formula }, this.costs).schedule();
    const forked = (fork: AtomOf<'or'>) => [
      flatUnion(distribute(goal.formula, fork).map((formula) => this.branch({ ...goal, formula }, scope))),
    ];
    const dependent = loneDependentOr(goal.formula);
    if (dependent) return forked(dependent);
    const plain = schedule(goal.formula);
    if ('fork' in plain) return forked(plain.fork);

    // Forking on a subquery would only undo it, so the grouped formula is used only if it can be ordered as it is.
    const anchors = new Set([...goal.bound, ...goal.wanted.map(({ value }) => value)]);
    const grouped = schedule(probeListedNodes(nest(absorbIntoOrs(goal.formula, anchors), anchors)));
    const { steps } = 'steps' in grouped ? grouped : plain;
    return inStages(goal, steps, (step) => this.patternsFor(step, goal, scope));
  }

  /** A group that is part of a larger query. Not every engine takes one without a pattern for a single empty row. */
  private branch(goal: Goal, scope: Scope): q.Pattern[] {
    const patterns = this.group(goal, scope);
    return patterns.some(({ type }) => type !== 'filter')
      ? patterns
      : [this.oneRow(this.lowering.fresh()), ...patterns];
  }

  /** Two nodes that are the same are solved as one. */
  private aliased(goal: Goal, alias: AtomOf<'same'>, scope: Scope): q.Pattern[] {
    // A constant is kept before a variable, and a variable from outside, which can be seeded, before a new one.
    const rank = (node: q.Node) => (q.isVariable(node) ? Number(goal.bound.has(node.value)) : Number.POSITIVE_INFINITY);
    const [name, kept] = alias.nodes.toSorted((a, b) => rank(a) - rank(b)) as [q.Variable, q.Node];
    const rest = without(goal.formula, alias);
    if (!q.isVariable(kept)) return this.group({ ...goal, formula: [isOneOf(name, [kept]), ...rest] }, scope);
    const wanted = [kept, ...goal.wanted.filter((one) => !one.equals(name) && !one.equals(kept))];
    const patterns = this.group({ ...goal, wanted, formula: substitute(rest, name.value, kept) }, scope);
    return [...patterns, q.bind(kept, name)];
  }

  private patternsFor(step: JoinStep, goal: Goal, scope: Scope): q.Pattern[] {
    const inside = ({ before }: Given) => ({ ...scope, around: [...scope.around, ...weakened(before)] });
    switch (step.kind) {
      case 'lookup':
        return lookupPatterns(step.atom, this.lowering);
      case 'check':
        return this.check(step.atom, step.given.known, inside(step.given));
      case 'union':
        return [this.union(step, inside(step.given))];
      case 'seed':
        return [this.seed(step.finds, goal, scope)];
    }
  }

  private union({ atom, given, shared, nodes }: Extract<JoinStep, { kind: 'union' }>, scope: Scope): q.Pattern {
    const checks = nodes.map((name) => isNode(q.variable(name)));
    const wanted = shared.map(q.variable);
    const branches = atom.branches.map((branch) =>
      this.branch({ formula: [...branch, ...checks], bound: given.known, wanted }, scope),
    );
    const [patterns] = branches;
    if (!patterns || branches.length > 1) return flatUnion(branches);
    if (shared.length > 0) return distinctSubquery(wanted, patterns);
    const marker = this.lowering.fresh();
    return q.subquery(q.select([marker], [this.oneRow(marker), ...patterns], { limit: 1 }));
  }

  private check(atom: Atom, known: Bound, scope: Scope): q.Pattern[] {
    const condition = this.expression(atom, known);
    if (condition === q.TRUE) return [];
    if (condition) return [condition === q.FALSE ? this.nothing() : q.filter(condition)];
    if (atom.kind !== 'not') throw new Error(`A "${atom.kind}" was checked before its variables were known.`);
    const wanted = variablesOf(atom.body).filter((name) => known.has(name));
    const right = this.branch({ formula: atom.body, bound: known, wanted: wanted.map(q.variable) }, scope);
    if (wanted.length > 0) return [minusOn(wanted.map(q.variable), right)];
    // MINUS removes nothing unless its two sides share a variable.
    const shared = this.oneRow(this.lowering.fresh());
    return [shared, q.minus([shared, ...right])];
  }

  /** Undefined if deciding the atom takes more than the values of the known variables. */
  private expression(atom: Atom, known: Bound): q.Expression | undefined {
    const { dialect } = this.lowering.context;
    const conjunction = (formula: Formula) => {
      const atoms = this.rewriter.rewrite({ formula, bound: known, wanted: [] });
      const conditions = atoms.map((inner) => this.expression(inner, known));
      return combined(conditions, q.all);
    };
    if (!isExpression(atom)) return undefined;
    if (atom.kind === 'not') return combined([conjunction(atom.body)], q.negate);
    if (!isKnown(atom, known)) return undefined;
    if (atom.kind === 'or') return combined(atom.branches.map(conjunction), q.some);
    if (atom.kind === 'same') return sameExpression(...atom.nodes, dialect);
    if (atom.kind === 'among') return amongExpression(atom.nodes[0], atom.terms, dialect);
    return atom.kind === 'test' ? testExpression(atom.nodes[0], atom.test, dialect) : undefined;
  }

  private seed(finds: readonly string[], goal: Goal, { around, seedDepth }: Scope): q.Pattern {
    const outer = finds.filter((name) => goal.bound.has(name));
    const lookups = around.filter(isLookup);
    // A variable that the group only passes on needs no close fit, which would repeat all the alternatives before it.
    const isPassedOn = (name: string) => !mentions(goal.formula, name) && looksUp(lookups, name);
    const usable = seedDepth >= MAX_SEED_DEPTH || outer.every(isPassedOn) ? lookups : around;
    const related = components(usable, new Set())
      .filter((part) => outer.some((name) => mentions(part, name)))
      .flat();
    // With the other variables that tie it to this group, the seed makes a join and no cross product.
    const ties = variablesOf(goal.formula).filter((name) => goal.bound.has(name) && mustBind(related, name));
    const wanted = [...new Set([...finds, ...ties])].map(q.variable);
    const anyNodes = finds.filter((name) => !mustBind(related, name)).map((name) => isNode(q.variable(name)));
    const inner = { formula: [...related, ...anyNodes], bound: new Set<string>(), wanted };
    const patterns = this.group(inner, { around: [], seedDepth: seedDepth + 1 });
    return distinctSubquery(wanted, patterns);
  }

  private oneRow(marker: q.Variable): q.Pattern {
    return q.valuesOf(marker, [q.NOTHING]);
  }

  private nothing(): q.Pattern {
    return noMatch(this.lowering.fresh(), this.lowering.fresh());
  }
}

function combined(
  operands: readonly (q.Expression | undefined)[],
  combine: (first: q.Expression, ...others: q.Expression[]) => q.Expression,
): q.Expression | undefined {
  return operands.includes(undefined) ? undefined : combine(...(operands as [q.Expression, ...q.Expression[]]));
}
