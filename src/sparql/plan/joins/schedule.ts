import { variable } from '../../ast/syntax.ts';
import {
  type Atom,
  type AtomOf,
  type Bound,
  COST,
  type Formula,
  isKnown,
  mentions,
  variablesIn,
  without,
} from '../../compile/formula.ts';
import type { Goal } from '../../compile/rewrites.ts';
import type { Costs } from '../costs.ts';
import { isExpression, isLookup, type Lookup, mayBind, mustBind } from './bindings.ts';

/** What a step can rely on. */
export interface Given {
  /** The variables that have values, here or in a group around this one. */
  readonly known: Bound;
  /** The atoms of the steps before it. */
  readonly before: Formula;
}

export type JoinStep =
  | { readonly kind: 'lookup'; readonly atom: Lookup }
  | { readonly kind: 'check'; readonly atom: Atom; readonly given: Given }
  | {
      readonly kind: 'union';
      readonly atom: AtomOf<'or'>;
      readonly given: Given;
      /** Every branch must bind these variables: some engines' hash join drops a row that leaves one of them unbound. */
      readonly shared: readonly string[];
      /** Those of them for which a branch must make sure that they are nodes. */
      readonly nodes: readonly string[];
    }
  /** Finds variables that the group needs, and has no atom of its own for. */
  | { readonly kind: 'seed'; readonly finds: readonly string[] };

/** With `fork`, there is no order: whether some variable has a value depends on the branch that this atom takes. */
export type Schedule = { readonly steps: readonly JoinStep[] } | { readonly fork: AtomOf<'or'> };

/** Between a joined edge and a joined triple of unknown property. */
const JOINED_UNION_COST = COST.joined + 1;

/**
 * Orders a conjunction, cheapest atom first, with each check as early as it can stand. A negation waits for every atom
 * that could bind its variables, which is LISQL's rule of scope.
 *
 *   ?item director ?x, not ?x died ?y, ?x born France
 *   1. look up ?x born France   2. check not ?x died ?y   3. look up ?item director ?x
 */
export class JoinOrder {
  private readonly steps: JoinStep[] = [];
  private readonly before: Atom[] = [];
  private rest: Formula;
  /** The variables that the patterns so far bind. Unlike a known one, such a variable can be read by a filter. */
  private readonly found = new Set<string>();

  constructor(
    private readonly goal: Goal,
    private readonly costs: Costs,
  ) {
    this.rest = goal.formula;
  }

  schedule(): Schedule {
    do this.takeChecks();
    while (this.takeCheapest());
    const waiting = this.rest.filter((atom) => this.isUnion(atom));
    const fork = waiting.find((atom) => this.mayBindShared(atom)) ?? waiting[0];
    if (fork) return { fork };
    const read = this.rest.flatMap((atom) => [...variablesIn(atom)].filter((name) => !this.isLocal(name, atom)));
    const needed = new Set([...this.goal.wanted.map(({ value }) => value), ...read]);
    const finds = [...needed].filter((name) => !this.found.has(name));
    if (finds.length > 0) this.steps.push({ kind: 'seed', finds });
    for (const name of finds) this.found.add(name);
    this.takeChecks();
    return { steps: this.steps };
  }

  private get known(): Bound {
    return new Set([...this.goal.bound, ...this.found]);
  }

  private get given(): Given {
    return { known: this.known, before: [...this.before] };
  }

  private isUnion(atom: Atom): atom is AtomOf<'or'> {
    return atom.kind === 'or' && !(isExpression(atom) && isKnown(atom, this.known));
  }

  private isWanted(name: string): boolean {
    return this.goal.wanted.some(({ value }) => value === name);
  }

  /** Whether the variable stands in the atom for some node of the atom's own choosing. */
  private isLocal(name: string, atom: Atom): boolean {
    if (atom.kind !== 'not' && atom.kind !== 'or') return false;
    if (this.goal.bound.has(name) || this.found.has(name) || this.isWanted(name)) return false;
    const others = without(this.rest, atom);
    return mayBind([atom], name) ? !mentions(others, name) : !mayBind(others, name);
  }

  private mayBindShared(atom: Atom): boolean {
    const { known } = this;
    return [...variablesIn(atom)].some(
      (name) => !known.has(name) && !this.isLocal(name, atom) && mayBind([atom], name),
    );
  }

  private take(atom: Atom, step: JoinStep, finds: Iterable<string>): void {
    this.steps.push(step);
    this.before.push(atom);
    this.rest = without(this.rest, atom);
    for (const name of finds) this.found.add(name);
  }

  private takeChecks(): void {
    for (const atom of this.rest) {
      const isReady = [...variablesIn(atom)].every((name) => this.found.has(name) || this.isLocal(name, atom));
      if (!isReady || this.isUnion(atom)) continue;
      const isPattern = isLookup(atom) && (atom.kind !== 'among' || variablesIn(atom).size > 0);
      this.take(atom, isPattern ? { kind: 'lookup', atom } : { kind: 'check', atom, given: this.given }, []);
    }
  }

  /** False if no atom is left that can be taken. */
  private takeCheapest(): boolean {
    const lookup = this.costs.cheapest(this.rest.filter(isLookup), this.found, this.goal.wanted);
    const [union] = this.rest
      .flatMap((atom) => (this.isUnion(atom) && this.isReady(atom) ? [{ atom, cost: this.costOf(atom) }] : []))
      .sort((a, b) => a.cost - b.cost);
    if (union && union.cost < lookup.cost) this.takeUnion(union.atom);
    else if (lookup.atom)
      this.take(lookup.atom, { kind: 'lookup', atom: lookup.atom as Lookup }, variablesIn(lookup.atom));
    return Boolean(union ?? lookup.atom);
  }

  private nodeCheckOf(name: string): Atom | undefined {
    return this.rest.find((atom) => atom.kind === 'node' && variablesIn(atom).has(name));
  }

  private canFind(name: string, atom: Atom): boolean {
    return mustBind([atom], name) || this.nodeCheckOf(name) !== undefined;
  }

  private sharedBy(atom: Atom): string[] {
    return [...variablesIn(atom)].filter((name) => !this.isLocal(name, atom));
  }

  private isReady(atom: AtomOf<'or'>): boolean {
    const { known } = this;
    return this.sharedBy(atom).every((name) => known.has(name) || this.canFind(name, atom));
  }

  private costOf(atom: AtomOf<'or'>): number {
    const shared = this.sharedBy(atom);
    if (shared.some((name) => this.found.has(name))) return JOINED_UNION_COST;
    // A seed for a variable from outside is still better than a look at every node.
    const worst = shared.some((name) => this.goal.bound.has(name)) ? COST.triples : COST.nodes;
    return Math.min(this.costs.startCost(atom, shared.map(variable)), worst) + 1;
  }

  private takeUnion(atom: AtomOf<'or'>): void {
    const shared = this.sharedBy(atom);
    const nodes = shared.filter((name) => !this.found.has(name) && this.nodeCheckOf(name));
    const checks = nodes.map((name) => this.nodeCheckOf(name));
    this.take(atom, { kind: 'union', atom, given: this.given, shared, nodes }, shared);
    this.rest = this.rest.filter((other) => !checks.includes(other));
  }
}
