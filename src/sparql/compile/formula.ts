import type { LiteralTest, Where } from '../../lisql/tree.ts';
import type { NamedTerm } from '../../rdf/terms.ts';
import { isVariable, type Node, type Pattern, type Variable } from '../ast/syntax.ts';
import type { Leniency } from '../expressions/word-patterns.ts';
import type { Lowering } from './lowering.ts';

/** Steps over any of some properties, forwards or in both directions. */
export interface Route {
  readonly iris: readonly string[];
  readonly both?: boolean;
  readonly opt?: boolean;
  readonly trans?: boolean;
  /** With `trans`: this many steps are known to be enough. */
  readonly depth?: number | undefined;
  /** With `trans`: a plain step and then a property path, for an engine that has no better way. */
  readonly stepThenPath?: boolean;
}

export type Test =
  | LiteralTest
  /** One whose measures read only the node itself. */
  | Where
  | { readonly kind: 'words'; readonly words: readonly string[]; readonly leniency: Leniency }
  | { readonly kind: 'localName'; readonly words: readonly string[] }
  | { readonly kind: 'spelled'; readonly terms: readonly NamedTerm[] }
  /** `amount` holds of a literal that a measure can read as a number. */
  | { readonly kind: 'blank' | 'named' | 'amount' };

/** How few nodes an atom is expected to leave, when nothing else is known. Lower is better. */
export const COST = {
  joined: 1,
  constant: 10,
  subquery: 20,
  class: 30,
  property: 100,
  closure: 200,
  triples: 800,
  nodes: 1000,
};

/** A first-order condition on nodes. An array of atoms is their conjunction. */
export type Atom =
  | { readonly kind: 'edge'; readonly nodes: readonly [Node, Node]; readonly route: Route; readonly cost?: number }
  | { readonly kind: 'triple'; readonly nodes: readonly [Node, Node, Node] }
  | { readonly kind: 'same'; readonly nodes: readonly [Node, Node] }
  | {
      readonly kind: 'among';
      readonly nodes: readonly [Node];
      readonly terms: readonly NamedTerm[];
      readonly cost: number;
    }
  | { readonly kind: 'test'; readonly nodes: readonly [Node]; readonly test: Test }
  | { readonly kind: 'indexed'; readonly nodes: readonly [Node, Node]; readonly words: readonly string[] }
  | { readonly kind: 'node'; readonly nodes: readonly [Node] }
  /** The node is among the rows of a subquery that stands alone. */
  | { readonly kind: 'subquery'; readonly nodes: readonly [Node]; pattern(node: Node, lowering: Lowering): Pattern }
  | {
      readonly kind: 'or';
      readonly branches: readonly Formula[];
      /** The lengths of one path. They are multiplied out first, as else nothing would join its two ends. */
      readonly isPath?: boolean;
    }
  | { readonly kind: 'not'; readonly body: Formula };

/** The names of the variables that have values. */
export type Bound = ReadonlySet<string>;
export type Formula = readonly Atom[];
export type AtomOf<Kind extends Atom['kind']> = Extract<Atom, { kind: Kind }>;

export const NEVER: Atom = { kind: 'or', branches: [] };
export const edge = (from: Node, route: Route, to: Node): AtomOf<'edge'> => ({
  kind: 'edge',
  nodes: [from, to],
  route,
});
export const isNode = (node: Node): Atom => ({ kind: 'node', nodes: [node] });
export const isOneOf = (node: Node, terms: readonly NamedTerm[], cost = COST.constant): Atom => ({
  kind: 'among',
  nodes: [node],
  terms,
  cost,
});
export const passes = (node: Node, test: Test): Atom => ({ kind: 'test', nodes: [node], test });

const mentioned = new WeakMap<Atom, ReadonlySet<string>>();

/** The names of all its variables, at any depth. */
export function variablesIn(atom: Atom): ReadonlySet<string> {
  let names = mentioned.get(atom);
  if (!names) {
    names = new Set(
      'nodes' in atom
        ? atom.nodes.filter(isVariable).map(({ value }) => value)
        : (atom.kind === 'or' ? atom.branches.flat() : atom.body).flatMap((inner) => [...variablesIn(inner)]),
    );
    mentioned.set(atom, names);
  }
  return names;
}

export function hasSubquery(formula: Formula): boolean {
  return formula.some((atom) => {
    if (atom.kind === 'or') return atom.branches.some(hasSubquery);
    return atom.kind === 'not' ? hasSubquery(atom.body) : atom.kind === 'subquery';
  });
}

export const mentions = (formula: Formula, name: string): boolean =>
  formula.some((atom) => variablesIn(atom).has(name));

export const without = (formula: Formula, atom: Atom): Formula => formula.filter((other) => other !== atom);

export function substitute(formula: Formula, name: string, by: Node): Formula {
  return formula.map((atom) => {
    if (!variablesIn(atom).has(name)) return atom;
    if (atom.kind === 'or') return { ...atom, branches: atom.branches.map((branch) => substitute(branch, name, by)) };
    if (atom.kind === 'not') return { ...atom, body: substitute(atom.body, name, by) };
    const nodes: readonly Node[] = atom.nodes.map((node) => (isVariable(node) && node.value === name ? by : node));
    return { ...atom, nodes } as Atom;
  });
}

/** The groups of atoms that unbound variables tie together. Each can be solved without the others. */
export function components(formula: Formula, bound: ReadonlySet<string>): Atom[][] {
  const left = new Set(formula);
  const groups: Atom[][] = [];
  for (const start of left) {
    const members = new Set([start]);
    for (const atom of members) {
      left.delete(atom);
      const free = [...variablesIn(atom)].filter((name) => !bound.has(name));
      for (const other of free.length > 0 ? left : []) {
        if (free.some((name) => variablesIn(other).has(name))) members.add(other);
      }
    }
    groups.push(members.size > 1 ? formula.filter((atom) => members.has(atom)) : [start]);
  }
  return groups;
}

export const isKnown = (atom: Atom, bound: Bound) => [...variablesIn(atom)].every((name) => bound.has(name));

export const isPlain = ({ route }: AtomOf<'edge'>) =>
  route.iris.length === 1 && !route.both && !route.opt && !route.trans;

/** Alternatives that are triple patterns over the same variables can be joined anywhere. */
export function isGraphUnion(atom: AtomOf<'or'>): boolean {
  const isPattern = (inner: Atom) =>
    inner.kind === 'triple' || (inner.kind === 'edge' && isPlain(inner) && inner.nodes[0].termType !== 'Literal');
  const bindsAll = (branch: Formula) => [...variablesIn(atom)].every((name) => mentions(branch, name));
  return (
    atom.branches.length > 0 &&
    atom.branches.every((branch) => branch.length > 0 && branch.every(isPattern) && bindsAll(branch))
  );
}

export function sharedVariables(atom: Atom, others: Formula, wanted: readonly Variable[]): string[] {
  return [...variablesIn(atom)].filter((name) => mentions(others, name) || wanted.some(({ value }) => value === name));
}

/** The node that must be the subject of a triple for the atom to hold, if there is one. */
export function subjectOf(atom: Atom): Node | undefined {
  const isOneWay = atom.kind === 'edge' && !atom.route.opt && !atom.route.both;
  return isOneWay || atom.kind === 'triple' || atom.kind === 'indexed' ? atom.nodes[0] : undefined;
}

/** Whether the formula rules out that the node is a literal. */
export function isResource(node: Variable, formula: Formula): boolean {
  return formula.some((atom) => {
    if (atom.kind === 'or') return atom.branches.every((branch) => isResource(node, branch));
    if (atom.kind === 'test') return atom.test.kind === 'blank' && atom.nodes[0].equals(node);
    return subjectOf(atom)?.equals(node);
  });
}

/** The formula once for each branch of one of its `or`s. */
export function distribute(formula: Formula, fork: AtomOf<'or'>): Formula[] {
  return fork.branches.map((branch) => formula.flatMap((atom) => (atom === fork ? branch : [atom])));
}
