import { uniqueBy } from '../../collections.ts';
import { GatewayError } from '../../errors.ts';
import * as q from '../ast/syntax.ts';
import {
  type Atom,
  type AtomOf,
  type Bound,
  COST,
  components,
  distribute,
  type Formula,
  isGraphUnion,
  isKnown,
  isNode,
  isOneOf,
  isPlain,
  mentions,
  sharedVariables,
  substitute,
  variablesIn,
  without,
} from '../compile/formula.ts';
import type { Lowering } from '../compile/lowering.ts';
import { type Goal, Rewriter } from '../compile/rewrites.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { negation, opaque, testExpression } from '../expressions/literal-tests.ts';
import { amongExpression, sameExpression } from '../expressions/term-tests.ts';
import { type GraphAtom, noMatch, patternsOf } from './atom-patterns.ts';
import { Costs } from './costs.ts';
import { distinctSubquery } from './joins/safe-shapes.ts';

/**
 * Orders a formula into SPARQL. It joins from the most selective atom to the wanted variables; whatever hangs off that
 * route becomes an EXISTS test, so that it cannot multiply rows. Here it starts from France:
 *
 *   director : (born : France and not died : ?)
 *   { SELECT DISTINCT ?x { ?x :born :France FILTER NOT EXISTS { ?x :died ?y } } } ?item :director ?x
 *
 * A negation is written only once no atom is left that could bind its variables, which is LISQL's rule of scope.
 */
export class Planner {
  private readonly rewriter: Rewriter;
  private readonly costs: Costs;
  private readonly dialect: Dialect;

  /** For `streaming`, see `plan`. */
  constructor(
    private readonly lowering: Lowering,
    private readonly streaming = false,
  ) {
    this.dialect = lowering.context.dialect;
    this.costs = new Costs(lowering.context);
    this.rewriter = new Rewriter(lowering.context);
  }

  /** Patterns whose solutions give the wanted variables all their values. */
  solve(goal: Goal): q.Pattern[] {
    const formula = this.rewriter.rewrite(goal);
    const alias = formula.find((atom): atom is AtomOf<'same'> => atom.kind === 'same' && !isKnown(atom, goal.bound));
    if (alias) return this.solveAliased({ ...goal, formula }, alias);
    const needsScan =
      goal.bound.size === 0 && this.costs.cheapest(formula, goal.bound, goal.wanted).cost >= COST.triples;
    const fork =
      this.costs.earlyFork(formula) ??
      formula.find(
        (atom): atom is AtomOf<'or'> =>
          needsScan && atom.kind === 'or' && this.costs.startCost(atom, goal.wanted) < COST.triples,
      );
    if (fork) return [q.union(distribute(formula, fork).map((branch) => this.solve({ ...goal, formula: branch })))];
    const patterns = this.joinWithSubqueries({ ...goal, formula });
    return this.dialect.nestedUnions ? patterns : q.withFiltersInside(patterns);
  }

  /** A wanted variable that equals another node is solved as that node. */
  private solveAliased(goal: Goal, alias: AtomOf<'same'>): q.Pattern[] {
    const [a, b] = alias.nodes;
    const [name, other] = (q.isVariable(b) && !goal.bound.has(b.value) ? [b, a] : [a, b]) as [q.Variable, q.Node];
    const rest = without(goal.formula, alias);
    if (!q.isVariable(other)) return this.solve({ ...goal, formula: [isOneOf(name, [other]), ...rest] });
    const wanted = goal.wanted.filter((one) => !one.equals(name));
    const patterns = this.solve({ ...goal, wanted, formula: substitute(rest, name.value, other) });
    return [...patterns, q.bind(other, name)];
  }

  /**
   * Some engines lose rows of an EXISTS that follows a subquery with groups, or crash at it. So the rest of the formula
   * is solved in a subquery of its own, and the two are joined. The groups come first, as they are wrong in a later place.
   */
  private joinWithSubqueries(goal: Goal): q.Pattern[] {
    const { formula, bound, wanted } = goal;
    const isTable = (atom: Atom): atom is AtomOf<'subquery'> => atom.kind === 'subquery' && q.isVariable(atom.nodes[0]);
    const tables = formula.filter(isTable);
    if (tables.length === 0) return this.join(goal);
    const rest = formula.filter((atom) => !isTable(atom));
    const measured = tables.map(({ nodes: [node] }) => node as q.Variable);
    const isFoundByRest = ({ value }: q.Variable) => mentions(rest, value) || !mentions(tables, value);
    const columns = uniqueBy([...wanted, ...measured], ({ value }) => value).filter(isFoundByRest);
    const others = this.solve({ formula: rest, bound, wanted: columns });
    const joined = tables.flatMap((table) => patternsOf(table, this.lowering));
    // A step in both directions is a UNION. Beside groups, no shape of it that was tried comes out right.
    if (rest.some((atom) => atom.kind === 'edge' && atom.route.both)) {
      throw new GatewayError(
        'ENDPOINT_ERROR',
        'This endpoint gets "where" wrong beside "with". Write "p : ? or p of ?" for "p with ?", or use the index.',
      );
    }
    return [...joined, ...(columns.length > 0 ? [distinctSubquery(columns, others)] : others)];
  }

  private join({ formula, bound: given, wanted }: Goal): q.Pattern[] {
    const bound = new Set(given);
    let patterns: q.Pattern[] = [];
    let rest = formula;
    let visible = [...given];
    for (;;) {
      const isOpen = (part: Formula) => wanted.some(({ value }) => !bound.has(value) && mentions(part, value));
      const parts = components(rest, bound);
      const checks = parts.filter((part) => !isOpen(part)).flatMap((part) => this.check(part, bound));
      patterns = [...patterns, ...checks];
      rest = parts.filter(isOpen).flat();
      if (rest.length === 0) return patterns;
      const live = visible.filter((name) => mentions(rest, name) || wanted.some(({ value }) => value === name));
      const mayHaveDuplicates = live.length < visible.length || checks.length > 0;
      if (mayHaveDuplicates && live.length > 0 && !this.streaming && this.dialect.isolatedSubqueries) {
        patterns = [q.subquery(q.select(live.map(q.variable), patterns, { distinct: true }))];
        visible = live;
      }
      const open = wanted.find(({ value }) => !bound.has(value) && mentions(rest, value)) as q.Variable;
      const { atom = isNode(open) } = this.costs.cheapest(rest, bound, wanted);
      const step = this.generate(atom, rest, bound, wanted);
      patterns = [...patterns, ...step.patterns];
      rest = step.rest;
      visible.push(...step.binds);
      for (const name of step.binds) bound.add(name);
    }
  }

  /** Patterns that keep the solutions in which a component holds. */
  private check(part: Formula, bound: Bound): q.Pattern[] {
    const [atom] = part;
    const isTriple = part.length === 1 && atom?.kind === 'edge' && isPlain(atom);
    if (isTriple && isKnown(atom, bound) && variablesIn(atom).size > 0) return patternsOf(atom, this.lowering);
    return this.filters(this.component(part, bound));
  }

  private filters(condition: q.Expression): q.Pattern[] {
    if (condition === q.FALSE) return [noMatch(this.lowering.fresh(), this.lowering.fresh())];
    return condition === q.TRUE ? [] : [q.filter(condition)];
  }

  private condition(formula: Formula, bound: Bound): q.Expression {
    const parts = components(this.rewriter.rewrite({ formula, bound, wanted: [] }), bound);
    return q.all(...parts.map((part) => this.component(part, bound)));
  }

  private component(part: Formula, bound: Bound): q.Expression {
    const early = this.costs.earlyFork(part);
    const { atom } = this.costs.cheapest(part, bound);
    if (atom && !early) {
      // One step to each EXISTS: given several, an engine may start from the wrong end for every row.
      const step = this.generate(atom, part, bound);
      const inner = new Set([...bound, ...step.binds]);
      const conditions = components(step.rest, inner).map((one) => this.component(one, inner));
      return q.exists([...step.patterns, ...conditions.flatMap((one) => this.filters(one))]);
    }
    const fork = early ?? part.find((atom) => atom.kind === 'or');
    if (fork) return q.some(...distribute(part, fork).map((branch) => this.condition(branch, bound)));
    return q.all(...part.map((atom) => this.expression(atom, bound)));
  }

  private expression(atom: Atom, bound: Bound): q.Expression {
    switch (atom.kind) {
      case 'not':
        return negation(this.condition(atom.body, bound), this.dialect);
      case 'or':
        return this.component([atom], bound);
      case 'same':
        return sameExpression(...atom.nodes, this.dialect);
      case 'test':
        return testExpression(atom.nodes[0], atom.test, this.dialect);
      case 'among':
        return amongExpression(atom.nodes[0], atom.terms, this.dialect);
      default:
        return q.exists(this.lookUp(atom, bound));
    }
  }

  private generate(atom: Atom, formula: Formula, bound: Bound, wanted: readonly q.Variable[] = []) {
    const others = without(formula, atom);
    const free = [...variablesIn(atom)].filter((name) => !bound.has(name));
    const binds = atom.kind === 'or' ? sharedVariables(atom, others, wanted).filter((name) => !bound.has(name)) : free;
    if (atom.kind === 'among')
      return { patterns: [q.valuesOf(atom.nodes[0] as q.Variable, atom.terms)], binds, rest: others };
    const rest = others.filter(
      (other) => !(other.kind === 'node' && binds.some((name) => variablesIn(other).has(name))),
    );
    if (atom.kind === 'or') return { patterns: [this.union(atom, binds.map(q.variable))], binds, rest };
    if (atom.kind === 'same' || atom.kind === 'test' || atom.kind === 'not')
      throw new Error(`"${atom.kind}" binds nothing.`);
    return { patterns: this.lookUp(atom, bound), binds, rest };
  }

  /** Inside EXISTS, some engines lose the tie between a subquery's variable and the outer one, so a filter ties them. */
  private lookUp(atom: GraphAtom, bound: Bound): q.Pattern[] {
    const [node] = atom.nodes;
    if (atom.kind !== 'subquery' || !q.isVariable(node) || !bound.has(node.value))
      return patternsOf(atom, this.lowering);
    const own = this.lowering.fresh();
    const isSame = opaque(sameExpression(node, own, this.dialect), this.dialect);
    return [atom.pattern(own, this.lowering), q.filter(isSame)];
  }

  private union(atom: AtomOf<'or'>, wanted: q.Variable[]): q.Pattern {
    const branches = atom.branches.map((branch) =>
      isGraphUnion(atom)
        ? branch.flatMap((inner) => patternsOf(inner as AtomOf<'edge'>, this.lowering))
        : this.solve({ formula: [...branch, ...wanted.map(isNode)], bound: new Set(), wanted }),
    );
    return q.union(branches);
  }
}
