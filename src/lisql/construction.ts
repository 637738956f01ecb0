import { arrange, branchesFirst, inOrder, waits, withProps } from './construction-plan.ts';
import { atRoot, enclosing, type Focused, focusNumber, focusOn, nodeAt, type Path } from './focus.ts';
import { sameQuery } from './key.ts';
import { applyStep, type Step } from './transform.ts';
import { ANY, childrenOf, nodesOf, type Query, withChildren } from './tree.ts';
import { freshVariable } from './variables.ts';

export interface Move {
  readonly step: Step;
  readonly from: Focused;
  readonly target: Focused;
}

/**
 * Ways to build the query from `?` with the minimum vocabulary, best first, each linear in its size (Theorem 25 of
 * Ferré, Hermann and Ducassé, 2011).
 *
 * A query under construction is never stricter than the finished one at the same focus, so if every focus of that has
 * items, so has every step. That needs three rules: an `or` gets all its alternatives before any grows; a negation is
 * finished before the focus leaves it; one with variables waits until they are bound. The second way serves negations
 * that share an unbound variable, and the third some queries that have an empty focus.
 */
export function* constructions(goal: Focused): Generator<Move[]> {
  yield construct(arrange(goal, inOrder), false);
  if (nodesOf(goal.query).filter(waits).length > 1) yield construct(arrange(goal, inOrder), true);
  yield construct(arrange(goal, branchesFirst), false);
}

function construct(goal: Focused, shielded: boolean): Move[] {
  const { query, props } = withProps(goal.query);
  const construction = new Construction(query, shielded);
  construction.scope([]);
  for (const prop of props) construction.discard((node) => sameQuery(node, prop));
  construction.focus(goal.path);
  return construction.moves;
}

/** Paths here are those of the goal; `locate` finds them in what has been built so far. */
class Construction {
  readonly moves: Move[] = [];
  private current = atRoot(ANY);
  private waiting: Path[] = [];
  private readonly opened = new Set<string>();

  constructor(
    private readonly goal: Query,
    private readonly shielded: boolean,
  ) {}

  /** The whole query or the inside of a negation: first all that binds variables, then the negations that use them. */
  scope(path: Path): void {
    const outer = this.waiting;
    this.waiting = [];
    this.build(path);
    const shields: Query[] = [];
    for (const negation of this.waiting) {
      this.negation(negation);
      if (this.shielded && negation !== this.waiting.at(-1)) shields.push(this.shield(negation));
    }
    for (const shield of shields) this.discard((node) => node === shield);
    this.waiting = outer;
  }

  discard(matches: (node: Query) => boolean): void {
    this.focus(focusOn(this.current.query, nodesOf(this.current.query).findIndex(matches)).path);
    this.take({ kind: 'DELETE' });
  }

  focus(path: Path): void {
    if (path.join() === this.current.path.join()) return;
    this.take({ kind: 'FOCUS', focus: focusNumber({ ...this.current, path }) });
  }

  private build(path: Path, skip = 0): void {
    const node = this.node(path);
    if (node.kind === 'and') for (let i = skip; i < node.operands.length; i++) this.build([...path, i]);
    else if (node.kind === 'or') this.disjunction(path, node.operands);
    else if (waits(node)) this.waiting.push(path);
    else if (node.kind === 'not') this.negation(path);
    else if (node.kind !== 'any') this.leaf(path, node);
  }

  private leaf(path: Path, node: Query): void {
    this.enter(path);
    if (node.kind === 'restriction') {
      this.take({ kind: 'CROSS', feature: withChildren(node, [ANY, ANY]) });
      for (const i of childrenOf(node).keys()) this.build([...path, i]);
    } else if (node.kind === 'variable' && node.name === freshVariable(this.current.query)) this.take({ kind: 'NAME' });
    else this.take({ kind: 'AND', feature: node });
  }

  private negation(path: Path): void {
    this.enter(path);
    this.take({ kind: 'MINUS' });
    this.scope([...path, 0]);
  }

  /** After another conjunct there is no `?` to open the `or` on, so it opens on the start of its first alternative. */
  private disjunction(path: Path, alternatives: readonly Query[]): void {
    const first = [...path, 0];
    const isConjunction = this.node(first).kind === 'and';
    const opensOnLead = path.length > 0 && path.at(-1) !== 0 && this.node(path.slice(0, -1)).kind === 'and';
    if (opensOnLead) this.build(isConjunction ? [...first, 0] : first);
    this.focus(this.locate(path));
    for (let i = 1; i < alternatives.length; i++) this.take({ kind: 'OR' });
    this.opened.add(path.join());
    if (!opensOnLead || isConjunction) this.build(first, Number(opensOnLead));
    for (let i = 1; i < alternatives.length; i++) this.build([...path, i]);
  }

  /** Makes a finished negation `not C or ?`, which excludes nothing while the others are built. */
  private shield(negation: Path): Query {
    const feature = { ...ANY };
    this.focus(this.locate(negation));
    this.take({ kind: 'OR', feature });
    return feature;
  }

  /** Moves into the group to which the node at `path` will be added. */
  private enter(path: Path): void {
    let slot = path;
    while (slot.length > 0 && (this.node(slot.slice(0, -1)).kind === 'and' || this.isUnopened(slot.slice(0, -1)))) {
      slot = slot.slice(0, -1);
    }
    const group = this.locate(slot);
    if (enclosing('and', this.current).path.join() !== group.join()) this.focus(group);
  }

  /** A junction that has one operand so far is not yet a node. */
  private locate(path: Path): Path {
    const found: number[] = [];
    path.forEach((position, depth) => {
      const above = path.slice(0, depth);
      const isSingle = this.node(above).kind === 'and' && nodeAt({ ...this.current, path: found }).kind !== 'and';
      if (!isSingle && !this.isUnopened(above)) found.push(position);
    });
    return found;
  }

  private isUnopened(path: Path): boolean {
    return this.node(path).kind === 'or' && !this.opened.has(path.join());
  }

  private take(step: Step): void {
    const from = this.current;
    this.current = applyStep(from, step);
    this.moves.push({ step, from, target: this.current });
  }

  private node(path: Path): Query {
    return nodeAt({ query: this.goal, path });
  }
}
